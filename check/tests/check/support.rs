//! A project in a temporary folder, and short forms of its report.

use luareq_check::{
    Facts, Installed, Lua, Project, Promise, Report, Request, Result, on_large_stacks,
};
use luareq_reference::{Dialect, PathKind};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

pub struct Folder(TempDir);

pub fn folder(files: &[(&str, &str)]) -> Folder {
    let folder = Folder(tempfile::tempdir().unwrap());
    for (name, text) in files {
        folder.write(name, text);
    }
    folder
}

/// Where `just ports` installs a program.
pub fn port(path: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../.ports").join(path);
    assert!(path.exists(), "{} is missing; run .ci/install", path.display());
    path
}

/// A rockspec of format 3.0 for the rock `demo`, with more fields.
pub fn rockspec(fields: &str) -> String {
    format!(
        "rockspec_format = '3.0'\npackage = 'demo'\nversion = 'dev-1'\nsource = {{ url = 'file:///none' }}\n{fields}\n"
    )
}

/// A stock interpreter that has nothing installed.
fn bare_interpreter(dialect: Dialect) -> Lua {
    let mut facts = Facts::built_in(dialect).unwrap();
    facts.set_path(PathKind::Lua, b"./?.lua".into());
    let installed = Installed {
        program: PathBuf::new(),
        is_present: true,
        why_no_libraries: None,
        searcher_positions: [1, 2, 3, 4],
        variables: Vec::new(),
        start_up_code: None,
        target: None,
        is_bundler: false,
    };
    Lua {
        facts,
        installed: Some(installed),
        ..Lua::declared(dialect, Promise::Asked, None).unwrap()
    }
}

impl Folder {
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: impl AsRef<[u8]>) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
        self
    }

    pub fn request(&self, path: &str) -> Request {
        Request { working_folder: self.path(""), paths: vec![path.into()], ..Request::default() }
    }

    pub fn try_check(&self, request: Request) -> Result<Report> {
        let project = Project::open(request)?;
        on_large_stacks(|| {
            Report::of(&project, |part| {
                if !project.has_named_scripts() {
                    return part.check(&part.declared_luas()?);
                }
                let luas: Vec<Lua> =
                    part.luas().iter().map(|(dialect, _)| bare_interpreter(*dialect)).collect();
                part.check(&luas)
            })
        })
    }

    /// `luareq check PATH`.
    pub fn check_path(&self, path: &str) -> Report {
        self.try_check(self.request(path)).unwrap()
    }

    /// `luareq check`.
    pub fn check(&self) -> Report {
        self.check_path(".")
    }

    /// `luareq check --dialect all`.
    pub fn check_on_all(&self) -> Report {
        self.try_check(Request { dialects: Dialect::ALL.into(), ..self.request(".") }).unwrap()
    }

    pub fn refusal(&self) -> String {
        self.try_check(self.request(".")).unwrap_err().to_string()
    }
}

/// Each problem as `error not-found app.x`, followed by its Luas unless those are all.
pub fn problems(report: &Report) -> Vec<String> {
    let mut lines = Vec::new();
    for problem in report.all_problems() {
        let severity = format!("{:?}", problem.severity).to_lowercase();
        let mut line = format!("{severity} {} {}", problem.kind.name(), problem.module);
        if problem.luas != report.luas {
            line += &format!(" on {}", problem.luas.join(" "));
        }
        lines.push(line);
    }
    lines
}

pub fn external(report: &Report) -> Vec<&str> {
    report.external.iter().map(|external| external.module.as_str()).collect()
}

pub fn modules(report: &Report) -> Vec<&str> {
    report.modules.keys().map(String::as_str).collect()
}

#[track_caller]
pub fn assert_clean(report: &Report) {
    assert_eq!(problems(report), [""; 0], "{report:#?}");
}
