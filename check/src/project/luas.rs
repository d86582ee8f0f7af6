//! The Luas that a project declares.

use crate::host::Host;
use crate::lua::Promise;
use crate::rock::manifest::Rock;
use crate::settings;
use luareq_reference::Dialect;
use std::path::Path;

/// The Luas to check on, with the reason to give the user.
pub struct DeclaredLuas {
    pub list: Vec<(Dialect, Promise)>,
    pub reason: String,
}

impl DeclaredLuas {
    pub fn all_of(dialects: &[Dialect], promise: Promise, reason: impl Into<String>) -> Self {
        let chosen = Dialect::ALL.iter().filter(|dialect| dialects.contains(dialect));
        Self { list: chosen.map(|&dialect| (dialect, promise)).collect(), reason: reason.into() }
    }

    /// A host limits the choice, and a rockspec or else `.luarc.json` chooses within that.
    pub fn of(folder: &Path, host: Option<&Host>, rock: Option<&Rock<'_>>) -> Self {
        let possible = host.map_or(Dialect::ALL, |host| &host.luas);
        let mut luas = match host {
            Some(host) => {
                Self::all_of(possible, Promise::None, format!("as {} is built", host.name))
            }
            None => Self::all_of(possible, Promise::None, "it declares none"),
        };
        if let Some(usual) = host.and_then(|host| host.usual_lua) {
            luas.list.retain(|&(dialect, _)| {
                dialect == usual || rock.is_none_or(|rock| rock.allows(dialect))
            });
            for (dialect, promise) in &mut luas.list {
                if *dialect == usual {
                    *promise = Promise::Declared;
                }
            }
        } else if let Some((rock, range)) = rock.and_then(|rock| Some((rock, rock.lua_range()?))) {
            let allowed: Vec<Dialect> =
                possible.iter().copied().filter(|&dialect| rock.allows(dialect)).collect();
            luas = Self::all_of(&allowed, Promise::Declared, range);
        } else if let Some(file) = settings::editor_settings(folder) {
            match settings::editor_lua(&folder.join(file)) {
                Ok(Some(dialect)) if possible.contains(&dialect) => {
                    luas = Self::all_of(&[dialect], Promise::Declared, format!("from {file}"));
                }
                Ok(_) => {}
                // The file belongs to an editor, so it does not stop the check.
                Err(cause) => luas.reason += &format!("; {file} cannot be read: {cause}"),
            }
        }
        luas
    }
}
