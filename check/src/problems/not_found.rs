//! A name that some Lua, or every one, does not find.

use crate::code::Code;
use crate::lua::{Promise, needs_luajit};
use crate::problems::finding::{Finding, Proof};
use crate::problems::hints::{Hints, remarks_on_paths};
use crate::problems::missing::Missing;
use crate::problems::survey::{Method, Seen, Survey};
use crate::project::absence::Absence;
use crate::settings;
use crate::trace::Reach;
use luareq_cases::lua::quote;
use std::cell::LazyCell;

struct Finder<'s, 'a> {
    survey: &'s Survey<'a>,
    hints: LazyCell<Hints<'a>, Box<dyn FnOnce() -> Hints<'a> + 'a>>,
}

pub fn find<'a>(survey: &Survey<'a>, missing: &[Missing<'a>]) -> Vec<Finding<'a>> {
    let part = survey.part;
    let finder = Finder { survey, hints: LazyCell::new(Box::new(move || Hints::new(part))) };
    let of_name = |missing: &Missing<'a>| match survey.is_about_this_machine() {
        true => finder.on_this_machine(missing),
        false => finder.in_the_project(missing).into_iter().collect(),
    };
    missing.iter().flat_map(of_name).collect()
}

impl<'a> Finder<'_, 'a> {
    /// The finding for the requires of the first group that has any.
    fn first_of(
        &self,
        missing: &Missing<'a>,
        groups: &[(Proof, &dyn Fn(Seen<'a>) -> bool)],
    ) -> Option<Finding<'a>> {
        groups.iter().find_map(|(proof, counts)| {
            self.finding(missing, *proof, &missing.missed_where(counts))
        })
    }

    fn in_the_project(&self, missing: &Missing<'a>) -> Option<Finding<'a>> {
        let (survey, part) = (self.survey, self.survey.part);
        let is_asked = |seen: Seen<'a>| survey.luas[seen.lua].promise == Promise::Asked;
        let is_used = |seen: Seen<'a>| survey.reach(seen) <= Reach::Conditional;
        let is_found_on_its_lua =
            |seen: &Seen<'a>| missing.found.iter().any(|found| found.lua == seen.lua);
        if missing.absence != Absence::Built
            && missing.is_own_elsewhere(survey)
            && !missing.missed.iter().all(is_found_on_its_lua)
        {
            // Only the Lua's default path differs, which whoever starts the script can change.
            return self.first_of(
                missing,
                &[
                    (Proof::OnTheseLuas, &|seen| is_used(seen) && is_asked(seen)),
                    (Proof::Doubtful, &is_used),
                ],
            );
        }
        match missing.absence {
            Absence::OtherCase(_) | Absence::OtherCaseInRock { .. } | Absence::Own => {
                self.of_own_module(missing)
            }
            Absence::BuiltInElsewhere if part.rock().is_none() || part.host().is_some() => {
                let is_at_load = |seen: Seen<'a>| survey.reach(seen) == Reach::Always;
                let cannot_be_installed = needs_luajit(&missing.dotted) || part.is_self_contained();
                let is_promised = |seen: Seen<'a>| survey.luas[seen.lua].promise > Promise::None;
                self.first_of(
                    missing,
                    &[
                        (Proof::OnTheseLuas, &|seen| {
                            is_at_load(seen) && (cannot_be_installed || is_asked(seen))
                        }),
                        (Proof::Doubtful, &|seen| is_at_load(seen) && !missing.found.is_empty()),
                        (Proof::Doubtful, &|seen| {
                            is_used(seen)
                                && is_promised(seen)
                                && (cannot_be_installed || is_asked(seen))
                        }),
                    ],
                )
            }
            Absence::GitIgnored(_) => self.first_of(missing, &[(Proof::Doubtful, &is_used)]),
            Absence::NotShipped => self.of_module_not_shipped(missing),
            _ => None,
        }
    }

    fn of_own_module(&self, missing: &Missing<'a>) -> Option<Finding<'a>> {
        let (survey, part) = (self.survey, self.survey.part);
        let is_a_slip =
            missing.absence != Absence::Own || part.intended_module(&missing.dotted).is_some();
        let counts = |seen: Seen<'a>| {
            let is_sound_name = !seen.require.is_guess || is_a_slip;
            seen.require.site.file.is_own && is_sound_name && seen.require.reach <= Reach::Guarded
        };
        // A copied library often lacks the parts that the project does not use.
        let is_unused_copy = |seen: Seen<'a>| {
            survey.is_left_out(seen.require.site.file) && survey.reach(seen) > Reach::Always
        };
        // A program with plug-ins may put the folder of each on the path as it loads them.
        let may_mean_its_neighbour = |seen: Seen<'a>| {
            let neighbour =
                seen.require.site.file.path.with_file_name(format!("{}.lua", missing.dotted));
            part.roots.iter().all(|root| root.is_inferred)
                && part.tree().listed(&neighbour).is_some()
        };
        self.first_of(
            missing,
            &[
                (Proof::Certain, &|seen| {
                    counts(seen) && !is_unused_copy(seen) && !may_mean_its_neighbour(seen)
                }),
                (Proof::Doubtful, &counts),
                (Proof::Doubtful, &|seen| seen.require.reach == Reach::Optional && is_a_slip),
            ],
        )
    }

    fn of_module_not_shipped(&self, missing: &Missing<'a>) -> Option<Finding<'a>> {
        let (survey, part) = (self.survey, self.survey.part);
        // Such a host still searches the folders of the system, where a well-known rock may be installed.
        let may_be_installed = part.project.is_well_known(&missing.dotted, None);
        let is_followed =
            |seen: Seen<'a>| seen.require.search_change.is_none() && !seen.require.is_guess;
        let is_needed = |seen: Seen<'a>| {
            let (trace, arrivals) = (&survey.traces[seen.lua], &survey.main_arrivals[seen.lua]);
            // A file that uses the game's own modules is part of the game, whatever computed name loads it.
            let uses_the_game = survey.graphs[seen.lua].outgoing[seen.require.from].iter().any(
                |&(require, target)| {
                    trace.requires[require].reach == Reach::Always
                        && arrivals[target].reach <= Reach::Conditional
                },
            );
            let is_loaded_by_name = arrivals[seen.require.from].via.is_none()
                && (uses_the_game || survey.main_reach(seen) == Reach::Guarded);
            let reach =
                if is_loaded_by_name { seen.require.reach } else { survey.main_reach(seen) };
            // A debugger or profiler is often required under a flag.
            let is_a_copy = survey.is_left_out(seen.require.site.file);
            reach == Reach::Always || reach == Reach::Later && !is_a_copy
        };
        self.first_of(
            missing,
            &[
                (Proof::Certain, &|seen| is_followed(seen) && is_needed(seen) && !may_be_installed),
                (Proof::Doubtful, &|seen| {
                    is_followed(seen) && survey.main_reach(seen) <= Reach::Guarded
                }),
            ],
        )
    }

    fn on_this_machine(&self, missing: &Missing<'a>) -> Vec<Finding<'a>> {
        let survey = self.survey;
        if missing.absence == Absence::External(Some(settings::FILE_NAME)) {
            return Vec::new();
        }
        let is_own = missing.is_own_elsewhere(survey)
            || matches!(missing.absence, Absence::Own | Absence::OtherCase(_));
        let is_installed_elsewhere =
            !is_own && missing.absence != Absence::BuiltInElsewhere && !missing.found.is_empty();
        let proof_of = |seen: Seen<'a>| {
            let (reach, installed) =
                (survey.reach(seen), survey.luas[seen.lua].installed.as_ref()?);
            let is_needed = reach == Reach::Always || is_own && seen.require.site.file.is_own;
            let is_path_unknown =
                seen.require.search_change.is_some_and(|change| change.is_while_loading || !is_own);
            if reach >= Reach::Optional || installed.is_bundler {
                None
            } else if is_needed && is_path_unknown && !needs_luajit(&missing.dotted) {
                Some(Proof::NotChecked)
            } else if is_needed && (installed.is_present || !is_installed_elsewhere) {
                Some(Proof::OnTheseLuas)
            } else {
                Some(Proof::Doubtful)
            }
        };
        let mut findings: Vec<Finding<'a>> = Vec::new();
        for proof in [Proof::OnTheseLuas, Proof::NotChecked, Proof::Doubtful] {
            let is_new =
                |seen: Seen<'a>| findings.iter().all(|finding| !finding.luas.contains(&seen.lua));
            let requires =
                missing.missed_where(|seen| proof_of(seen) == Some(proof) && is_new(seen));
            findings.extend(self.finding(missing, proof, &requires));
        }
        findings
    }

    fn finding(
        &self,
        missing: &Missing<'a>,
        proof: Proof,
        requires: &[Seen<'a>],
    ) -> Option<Finding<'a>> {
        let (survey, name, first) = (self.survey, missing.name, *requires.first()?);
        let at_requires = |code, title| Finding::at_requires(survey, code, proof, requires, title);
        if let (Proof::NotChecked, Some(change)) = (proof, first.require.search_change) {
            let finding = at_requires(
                Code::UnknownPath,
                format!("cannot tell whether module `{name}` is found"),
            );
            let cause =
                format!("{} {} in a way that only a run can follow", change.site, change.action);
            return Some(
                finding
                    .because(cause)
                    .with_fix("Give the paths with --path and --cpath, or use --run.")
                    .harmless(),
            );
        }
        let wrong_case = format!("module `{name}` is spelt in the wrong letter case");
        if let Absence::OtherCaseInRock { module, rock } = missing.absence {
            let finding = at_requires(Code::LetterCase, wrong_case)
                .because(format!("the rock {rock} spells it `{module}`"));
            return Some(finding.with_fix(format!(
                "Require {}. Only a disk that ignores case finds it now.",
                quote(module.as_bytes())
            )));
        }
        let finding = match missing.absence {
            Absence::OtherCase(_) => at_requires(Code::LetterCase, wrong_case),
            _ => at_requires(Code::NotFound, format!("module `{name}` is not found")),
        };
        let (mut causes, fix) = self.explanation(missing, first);
        let lua = &survey.luas[first.lua];
        if proof == Proof::Doubtful && survey.method == Method::Reading {
            match survey.reach(first) {
                Reach::Always if lua.installed.is_some() => causes.push(
                    "this Lua is not on PATH, so nothing is expected to be installed for it".into(),
                ),
                Reach::Always => {}
                Reach::Optional => causes.push(
                    "the program goes on without it, so the mistake would not be noticed".into(),
                ),
                _ => causes.push("it is required only in a function or under a condition".into()),
            }
        }
        Some(finding.because(causes.join("\n")).with_fix(fix))
    }

    /// The causes and the fix.
    fn explanation(&self, missing: &Missing<'a>, first: Seen<'a>) -> (Vec<String>, String) {
        let (survey, part, lua) = (self.survey, self.survey.part, &self.survey.luas[first.lua]);
        let elsewhere: Vec<Seen<'a>> =
            missing.found.iter().copied().filter(|seen| seen.lua != first.lua).collect();
        let mut causes = survey.sources(&elsewhere);
        if missing.absence == Absence::BuiltInElsewhere {
            if causes.is_empty() {
                causes.push("only other versions of Lua have it built in".into());
            }
            return (
                causes,
                format!("Use `pcall(require, {})`, and provide a fallback.", quote(missing.name)),
            );
        }
        if !elsewhere.is_empty() && !missing.is_own_elsewhere(survey) {
            return (causes, "Install it for this Lua too.".into());
        }
        let hints = self.hints.for_name(lua, missing.name);
        causes.extend(hints.iter().map(|hint| hint.what.clone()));
        let expected_file = format!("{}.lua", missing.dotted.replace('.', "/"));
        let (cause, fix) = match (&missing.absence, part.host()) {
            (Absence::Own, _) if !missing.name.starts_with(b".") => (
                format!("the project has no {expected_file}"),
                "Fix the name, or add the file.".into(),
            ),
            (Absence::Own, _) => {
                ("no file lies at that path".into(), "Fix the path, or add the file.".into())
            }
            (Absence::GitIgnored(pattern), _) => (
                format!("the line `{pattern}` of .gitignore keeps {expected_file} out of git"),
                "Narrow that line and commit the file. If the build makes the file, add its own \
                 path to .gitignore."
                    .into(),
            ),
            (Absence::NotShipped, Some(host)) => (
                format!(
                    "the project has no {expected_file}, and {} does not provide the module",
                    host.name
                ),
                format!(
                    "Fix the name, or ship the module. If it comes from elsewhere, list it under \
                     `provided` in {}.",
                    settings::FILE_NAME
                ),
            ),
            (absence, _) => {
                let fix = match absence {
                    Absence::Built => "Build the project first.",
                    Absence::External(Some(_)) if part.rock().is_some() => {
                        "Install the rock's dependencies: luarocks install --only-deps."
                    }
                    _ => {
                        "Install the module, or fix its name. If a host provides it, name that \
                         with --host or --target."
                    }
                };
                (
                    "no template of package.path or package.cpath leads to a file".into(),
                    fix.to_owned(),
                )
            }
        };
        if causes.is_empty() {
            causes.push(cause);
        }
        causes.extend(remarks_on_paths(part, lua));
        (causes, hints.into_iter().next().map_or(fix, |hint| hint.fix))
    }
}
