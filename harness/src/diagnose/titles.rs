//! Saying what was seen in one sentence, and what to change.

use super::witness::Witness;
use crate::base::text::and_list;
use crate::exec::engine::Failure;
use crate::exec::library::Part;
use crate::exec::observation::{Observation, Piece, Shown, render};
use crate::judge::{Evidence, Mild, Proof, Seen, Shape, case_for_lack};
use crate::target::Target;
use luareq_cases::Feature;
use luareq_reports::{Aspect, Cause};

/// The most characters in a title.
pub const MAX_TITLE: usize = 120;

/// A cause, and what to change.
#[derive(Clone)]
pub struct Explanation {
    pub cause: Cause,
    pub fix: String,
}

/// The sentences go from the most particular to the most general; those that are too long are left out.
fn explanation(id: String, clause: Option<&str>, sentences: Vec<String>, fix: &str) -> Explanation {
    let mut fitting = sentences.into_iter().filter(|title| title.chars().count() <= MAX_TITLE);
    let title = fitting.next().unwrap_or_else(|| "A case goes otherwise than in Lua.".into());
    let clause = clause.map(str::to_owned);
    let cause = Cause { id, title, broader: fitting.collect(), clause, unexplained: false };
    Explanation { cause, fix: fix.into() }
}

fn slug(words: &str) -> String {
    let words = words.split(|character: char| !character.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-").to_lowercase()
}

/// The start of an error's words, up to the first that are particular to a case.
fn opening(words: &str) -> &str {
    let ends = words.match_indices(" ...").chain(words.match_indices(':')).map(|(end, _)| end);
    let says_enough =
        |end: &usize| words[..*end].split(' ').filter(|word| *word != "...").count() > 1;
    &words[..ends.filter(says_enough).min().unwrap_or(words.len())]
}

pub fn where_to_look(part: Part) -> &'static str {
    match part {
        Part::Require => {
            "\nIt goes away with luareq's `require` over your searchers, so look in `require`."
        }
        Part::Loader => {
            "\nIt goes away only if luareq also reads the file, so look at how a file is loaded."
        }
        Part::Search | Part::All => {
            "\nIt goes away with luareq's searcher over your loadfile, so look in the Lua searcher."
        }
    }
}

#[rustfmt::skip]
fn of_mild(mild: &Mild) -> Explanation {
    let (part, title, fix): (&str, &str, &str) = match mild {
        Mild::Header => ("", "The error for a missing module opens with other words than in Lua.", "Open it with `module 'NAME' not found:`; programs look for that."),
        Mild::Indent => ("", "A miss has other line breaks or indents than in Lua.", "Put one new line and one tab before each place that was tried."),
        Mild::ExtraLines => ("/extra", "A miss has more lines than in Lua.", "List each place once, and no other."),
        Mild::MissingLines => ("/missing", "A miss lacks lines that it has in Lua.", "Have each searcher list every place that it tried."),
        Mild::OtherFiles => ("/files", "A miss names other files than in Lua.", "Name each file just as the template makes it."),
        Mild::OtherLines => ("", "A miss lists what was tried in other words, or in another order.", "Write `no field package.preload['NAME']`, then `no file 'FILE'` for each file."),
        Mild::Class => ("", "The error for a missing module does not say that it was not found.", "Raise `module 'NAME' not found:` with what each searcher said."),
        Mild::Wrapped => ("", "An error comes out of require with more around it, or as another type of value.", "Let the error pass as it is; do not catch and wrap it."),
        Mild::ChunkName => ("", "An error in a module names another file than in Lua, or none.", "Compile a module under `@` and the name of its file, and call it with no function of Lua between."),
        Mild::Line(shift) => return of_line(*shift),
        Mild::Position => ("", "An error that require raises starts with another position than in Lua, or with none.", "Raise the library's own errors as `luaL_error` does, and pass all others on unchanged."),
        Mild::Wording => ("", "A message of the package library has other words than in Lua.", "Use upstream's words."),
        Mild::VmWording => ("/vm", "An error that Lua's VM raises inside the package library has other words.", "Let the call or index itself fail, or use the VM's words."),
        Mild::BadArgument => ("", "A wrong argument is reported in other words than in Lua.", "Check arguments as `luaL_checkstring` does."),
        Mild::SpareNil => ("", "A function of the package library returns more or fewer nils at the end.", "Return just as many values as upstream does."),
        Mild::StraySemicolon => ("", "A path starts out with more or fewer empty templates than in Lua.", "Put semicolons around the default path as upstream does."),
        Mild::StrayGlobal(None) => ("/module-global", "Loading a module also sets a global that is named after it.", "Store the module in package.loaded alone."),
        Mild::StrayGlobal(Some(name)) => return of_stray(name),
        Mild::Mark => ("", "package.loaded holds another value than in Lua for a module that is loading or has failed.", "5.1 and LuaJIT put a userdata there before the loader runs; later versions nothing."),
        Mild::StrayEntry => ("/stray-entry", "package.loaded gains an entry that it does not gain in Lua.", "Store a module under its name alone, and keep other records elsewhere."),
    };
    explanation(format!("{}{part}", mild.clause()), Some(mild.clause()), vec![title.into()], fix)
}

fn of_line(shift: i64) -> Explanation {
    let (clause, way) = (Mild::Line(shift).clause(), if shift > 0 { "high" } else { "low" });
    let sentences = vec![
        format!("An error in a module gives a line that is {} too {way}.", shift.unsigned_abs()),
        "An error in a module gives another line than in Lua.".into(),
    ];
    let fix = "Hand the compiler every line of the file, and no other.";
    explanation(format!("{clause}/line"), Some(clause), sentences, fix)
}

fn of_stray(name: &str) -> Explanation {
    let clause = Mild::StrayEntry.clause();
    let sentences = vec![
        format!("The package library sets the global `{name}`."),
        "The package library sets globals of its own.".into(),
    ];
    explanation(format!("{clause}/stray-global"), Some(clause), sentences, "Keep it in a local.")
}

fn of_lack(lack: Feature) -> Explanation {
    let title = match lack {
        Feature::LUA_FILES => {
            "A plain require of a Lua file fails; the suite goes no further.".into()
        }
        Feature::EXECUTABLE_MARK => {
            "A ! in a start-up path does not become the folder of the executable.".into()
        }
        Feature::BACKSLASH => {
            "The folder separator is not a backslash; it is judged with its own.".into()
        }
        Feature::PACKAGE_LOADED => {
            "A bundle does not keep its modules in package.loaded; it is judged on the rest.".into()
        }
        Feature::CHUNK_NAMES => {
            "An error in a bundle has another chunk name or line than in the module's file.".into()
        }
        _ => {
            format!("The target lacks {}, so the cases that need it are skipped.", lack.title())
        }
    };
    let clause = case_for_lack(lack).and_then(|case| case.clause_of(0));
    let fix = format!("Add it, or say in a target file that it is left out: `lacks: [{lack}]`.");
    explanation(format!("lacks/{lack}"), clause, vec![title], &fix)
}

fn of_proof(target: &Target, proof: &Proof, shape: &Shape) -> Option<Explanation> {
    let plain = |id: &str, title: &str, fix: &str| {
        explanation(id.into(), id.split('/').next(), vec![title.into()], fix)
    };
    Some(match proof {
        Proof::Mild => of_mild(shape.mild()?),
        Proof::Lack(lack) => of_lack(*lack),
        Proof::Switch(behaviour) => {
            let (change, dialects) = (proof.change()?, proof.dialects(target));
            let [sentence, _] =
                if target.settings.has(*behaviour) { &change.without } else { &change.with };
            let sentence = sentence.trim_end_matches('.');
            let titles =
                vec![format!("{sentence}, as in {}.", and_list(&dialects)), format!("{sentence}.")];
            let (name, other) = (behaviour.name(), dialects.first()?);
            let fix = format!(
                "Do as {} does, or say so in a target file: `overrides: {{ {name}: \"{other}\" }}`.",
                target.dialect()
            );
            explanation(change.clause.clone(), Some(&change.clause), titles, &fix)
        }
        Proof::AddedSearcher => {
            let mut added = plain(
                "searchers.count",
                "A searcher that is added to the standard four changes what require does or says.",
                "None is needed if it is meant. It should leave alone the names that are not its own, and never raise for them.",
            );
            if shape.mild().is_some() || *shape == Shape::Count {
                let lines =
                    "A searcher that is added to the standard four changes what a miss says.";
                added.cause.broader.push(std::mem::replace(&mut added.cause.title, lines.into()));
            }
            added
        }
        Proof::Locale => {
            let (name, value) = Proof::LOCALE;
            let fix = format!(
                "Pass names on as bytes, or put `env: {{ {name}: {value} }}` in a target file."
            );
            plain("name.non-ascii/locale", "Text beyond ASCII works only in a UTF-8 locale.", &fix)
        }
    })
}

/// `gives 1, where Lua gives 2`, of the first value that differs, if that is plain to see.
fn contrast(evidence: &Evidence, seen: &Seen) -> Option<String> {
    let values = |side: &'_ Observation| -> Option<Vec<Shown>> {
        let step = side.steps.get(seen.spot.step)?;
        (seen.spot.aspect == Aspect::Results).then(|| step.values.clone())
    };
    let (ours, theirs) = (values(&evidence.expected)?, values(&evidence.observed)?);
    let Some((ours, theirs)) = ours.iter().zip(&theirs).find(|(ours, theirs)| ours != theirs)
    else {
        let count = |values: &[Shown]| crate::base::text::count(values.len(), "value");
        return Some(format!("gives {}, where Lua gives {}", count(&theirs), count(&ours)));
    };
    let show = |value: &Shown| match (value, value.label()) {
        (_, Some(label)) => format!("a {}", label.split('@').next().unwrap_or(label)),
        (Shown::Text(text), _) => render(&[Piece::Text(text)], <[u8]>::to_vec),
        (Shown::Word(word) | Shown::Table(word, _), _) => word.trim_matches(['<', '>']).into(),
    };
    let (ours, theirs) = (show(ours), show(theirs));
    let is_plain = ours != theirs && !ours.contains("step ") && !theirs.contains("step ");
    is_plain.then(|| format!("gives {theirs}, where Lua gives {ours}"))
}

/// What the target does, as the rest of a sentence; the most particular first.
fn predicates(evidence: &Evidence, seen: &Seen) -> Vec<String> {
    let quoting = |verb: &str, words: &str, otherwise: &str| {
        let mut all =
            vec![format!("{verb} \"{words}\""), format!("{verb} \"{} ...\"", opening(words))];
        all.truncate(usize::from(!words.is_empty()) + usize::from(opening(words) != words));
        all.into_iter().chain([otherwise.to_owned()]).collect()
    };
    match &seen.shape {
        Shape::NotFound => vec!["is not found".into()],
        Shape::Raises(words) => quoting("fails with", words, "fails with an error"),
        Shape::Returns => vec!["gives no error, where Lua does".into()],
        Shape::Ends(what, words) => {
            let failure = evidence.observed.failure.as_ref();
            let effect = failure.map_or("stops the target", |failure| failure.as_effect());
            let mut all: Vec<String> = quoting(&format!("{effect} with"), words, effect);
            let is_told = words.is_empty() && effect == "stops the target";
            all.splice(0..0, is_told.then(|| format!("{effect}: it {what}")));
            all
        }
        _ => contrast(evidence, seen)
            .into_iter()
            .chain(["goes otherwise than in Lua".into()])
            .collect(),
    }
}

/// What a difference is, going by itself alone.
pub fn of_difference(target: &Target, evidence: &Evidence, seen: &Seen) -> Explanation {
    if let Some(proven) = seen.proof.as_ref().and_then(|proof| of_proof(target, proof, &seen.shape))
    {
        return proven;
    }
    let (case, predicates) = (&evidence.case, predicates(evidence, seen));
    let clause = case.clause_of(seen.spot.step).and_then(luareq_cases::clause);
    let of_case = |predicate: &String| match case.title.as_str() {
        "" => {
            let lua = case.steps[seen.spot.step].lua.trim();
            (!lua.contains('\n') && !lua.contains("note(")).then(|| format!("`{lua}` {predicate}."))
        }
        title => Some(format!("The case \"{title}\" {predicate}.")),
    };
    let with_subject =
        |subject: &str| predicates.iter().map(|rest| format!("{subject} {rest}.")).collect();
    let (id, general): (String, Vec<String>) = match &seen.shape {
        Shape::Ends(what, words) => (
            format!("run.completes/{}", slug(&format!("{what} {}", opening(words)))),
            with_subject("A case"),
        ),
        Shape::Raises(words) => {
            (format!("raises/{}", slug(opening(words))), with_subject("A case"))
        }
        Shape::NotFound => {
            ("unexplained/not-found".into(), with_subject("A module that Lua finds"))
        }
        Shape::Type(_, wrong) if wrong.starts_with('a') => (
            format!("unexplained/{}", slug(wrong)),
            vec![format!("A case gives {wrong} where Lua does not.")],
        ),
        _ => {
            let quoted = clause
                .map(|own| format!("A case of \"{}\" fails.", own.text.trim_end_matches('.')));
            let named = clause
                .map(|own| format!("A case of the clause {} goes otherwise than in Lua.", own.id));
            let id = clause.map_or("value", |clause| &clause.id);
            (format!("unexplained/{id}"), quoted.into_iter().chain(named).collect())
        }
    };
    let particular: Vec<String> = match &seen.shape {
        Shape::NotFound => of_case(&"does not find its module".into()).into_iter().collect(),
        // The words say more than the case does, if there is no room for both.
        Shape::Ends(..) | Shape::Raises(_) => of_case(&predicates[0]).into_iter().collect(),
        _ => predicates.iter().filter_map(of_case).collect(),
    };
    let fix = match seen.shape {
        Shape::Ends(..) if evidence.observed.failure == Some(Failure::BuildTimedOut) => {
            "If the build is only slow, raise --timeout: a build gets six times that."
        }
        Shape::Ends(..)
            if evidence.observed.failure.as_ref().is_some_and(Failure::is_of_the_build) =>
        {
            "Lua runs this program, so build it into a bundle that does."
        }
        Shape::Ends(..) => "Whatever a script does, raise a Lua error at worst.",
        _ => "Make the step below give what is expected; `luareq repro` cuts the case down.",
    };
    let sentences =
        [particular, general, vec!["A case goes otherwise than in Lua.".into()]].concat();
    let mut own = explanation(id, clause.map(|clause| clause.id.as_str()), sentences, fix);
    own.cause.unexplained = true;
    own
}

/// What a target's failure in a witness shows.
pub fn of_witness(
    target: &Target,
    witness: &Witness,
    evidence: &Evidence,
    seen: &Seen,
) -> Explanation {
    let own = of_difference(target, evidence, seen);
    if let Some(lack) = witness.lack {
        return of_lack(lack);
    } else if seen.proof.is_some() {
        return own;
    }
    let predicates = predicates(evidence, seen);
    let mut sentences: Vec<_> =
        predicates.iter().map(|predicate| format!("{} {predicate}.", witness.subject)).collect();
    // The same words are evidence of the same bug, so all that have them come together.
    let id = match &seen.shape {
        // But a bundler opens every refusal alike.
        Shape::Ends(..)
            if evidence.observed.failure.as_ref().is_some_and(Failure::is_of_the_build) =>
        {
            sentences.drain(..sentences.len() - 1);
            witness.id.clone()
        }
        Shape::Ends(..) | Shape::Raises(_) => {
            sentences.truncate(predicates.len().saturating_sub(1).max(1));
            sentences.extend(predicates.iter().map(|predicate| format!("A case {predicate}.")));
            own.cause.id
        }
        Shape::NotFound => {
            if !witness.subject.split(' ').take(3).any(|word| word.ends_with("module")) {
                sentences = vec![format!("{} finds no module, where Lua does.", witness.subject)];
            }
            witness.id.clone()
        }
        _ => {
            sentences.splice(0..0, witness.title.clone());
            witness.id.clone()
        }
    };
    explanation(id, Some(witness.clause()), sentences, &witness.fix)
}
