//! Reading what `lua/check/recorder.lua` has printed about one run.

use super::machine::InstalledLua;
use crate::base::error::{Error, Result};
use crate::base::platform;
use crate::exec::engine::{self, Execution};
use bstr::{BString, ByteSlice};
use luareq_check::{
    Code, Entry, Failure, Finder, Load, Outcome, Part, Reach, Require, Site, Trace, syntax_failure,
};

const MARK: &str = "luareq-record ";
const MAX_LINES_SHOWN: usize = 5;

/// A script or a `require` that has begun.
#[derive(Clone, Copy)]
struct Begun {
    load: usize,
    /// The index of the `require` in the trace; None for the entry.
    require: Option<usize>,
}

struct Reader<'a, 'r> {
    part: &'r Part<'a>,
    is_bundler: bool,
    trace: &'r mut Trace<'a>,
    entry: Begun,
    /// The requires that have begun and not ended.
    open: Vec<Begun>,
    /// The requires that have failed, each with its error.
    errors: Vec<(Begun, BString)>,
}

/// What the program itself has printed, from its first error on.
fn last_words(output: &[u8]) -> String {
    let lines: Vec<&[u8]> =
        output.lines().filter(|line| !line.contains_str(MARK) && !line.is_empty()).collect();
    // A tool may go on for pages after its error, with a stack or a dump.
    let first_error = lines.iter().position(|line| line.to_ascii_lowercase().contains_str("error"));
    let first = first_error.unwrap_or(lines.len().saturating_sub(MAX_LINES_SHOWN));
    bstr::join("\n", lines[first..].iter().take(MAX_LINES_SHOWN)).to_str_lossy().into_owned()
}

/// Adds one run of an entry to a trace.
pub fn read_run<'a>(
    part: &Part<'a>,
    entry: &Entry<'a>,
    lua: &InstalledLua,
    execution: &Execution,
    trace: &mut Trace<'a>,
) -> Result<()> {
    let begun = Begun { load: trace.loads.len(), require: None };
    trace.loads.push(Load {
        name: entry.file.shown.as_str().into(),
        file: Some(entry.file),
        is_script: true,
        ..Load::default()
    });
    let mut reader = Reader {
        part,
        is_bundler: lua.is_bundler(),
        trace,
        entry: begun,
        open: Vec::new(),
        errors: Vec::new(),
    };
    let (mut has_started, mut has_ended, mut previous_event) = (false, false, "");
    for line in execution.output.lines().filter_map(|line| Some(line.split_once_str(MARK)?.1)) {
        let mut words = line.to_str().unwrap_or_default().split(' ');
        let event = words.next().unwrap_or_default();
        let mut argument = || {
            BString::from(words.next().and_then(|word| hex::decode(word).ok()).unwrap_or_default())
        };
        match event {
            "start" => has_started = true,
            "begin" => reader.begin(argument(), &argument(), &argument()),
            "found" => reader.found(&argument()),
            "ran" => reader.ran(&argument()),
            "end" => reader.end(None),
            "failed" => reader.end(Some(argument())),
            "stopped" => reader.stop(&argument()),
            "exit" if !argument().is_empty() && !has_ended => {
                reader.exit_with_failure(&execution.output, previous_event)
            }
            _ => {}
        }
        has_ended |= matches!(event, "finished" | "stopped" | "exit");
        previous_event = event;
    }
    if has_ended {
        return Ok(());
    }
    let (ending, said) = (
        execution.failure.as_ref().map_or("ended", engine::Failure::describe),
        last_words(&execution.output),
    );
    let (code, cause) = match &execution.failure {
        _ if !has_started && lua.is_bundler() => {
            (Code::Bundle, format!("the target {ending}\n{said}"))
        }
        _ if !has_started => {
            return Err(Error::target(
                lua.name(),
                format!("{ending} before the entry ran\n{said}"),
            ));
        }
        Some(engine::Failure::TimedOut) => (Code::Unfinished, format!("it {ending}")),
        _ => (Code::Raises, format!("the Lua {ending}\n{said}")),
    };
    reader.fail(reader.innermost(), Failure { code, cause: cause.trim_end().into(), site: None });
    Ok(())
}

impl<'a> Reader<'a, '_> {
    fn innermost(&self) -> Begun {
        self.open.last().copied().unwrap_or(self.entry)
    }

    fn begin(&mut self, name: BString, caller: &[u8], line: &[u8]) {
        let from = self.innermost().load;
        let line = line.to_str().ok().and_then(|line| line.parse().ok());
        let site = match self.part.file_at(&platform::path_of(caller)) {
            Some(file) => Site { file, span: line.map(|line| file.span_in_line(line, &name)) },
            // A tail call leaves no caller to see.
            None => {
                let mut open_files = self
                    .open
                    .iter()
                    .rev()
                    .chain([&self.entry])
                    .filter_map(|begun| self.trace.loads[begun.load].file);
                Site { file: open_files.next().expect("the entry has a file"), span: None }
            }
        };
        let begun =
            Begun { load: self.trace.loads.len(), require: Some(self.trace.requires.len()) };
        self.trace.loads.push(Load { name: name.clone(), ..Load::default() });
        self.trace.requires.push(Require::recorded(
            from,
            site,
            name,
            Outcome::Loaded(begun.load, Finder::Path),
        ));
        self.open.push(begun);
    }

    fn found(&mut self, path: &[u8]) {
        if let Some(begun) = self.open.last() {
            self.trace.loads[begun.load].file = self.part.file_at(&platform::path_of(path));
        }
    }

    fn ran(&mut self, path: &[u8]) {
        if let Some(file) = self.part.file_at(&platform::path_of(path)) {
            *self.trace.bundled_runs.entry(file).or_default() += 1;
        }
    }

    fn end(&mut self, error: Option<BString>) {
        if let (Some(begun), Some(error)) = (self.open.pop(), error) {
            // Until the program stops because of it, the error counts as caught.
            self.set_reach(begun, Reach::Optional);
            self.errors.push((begun, error));
        }
    }

    fn set_reach(&mut self, begun: Begun, reach: Reach) {
        if let Some(require) = begun.require {
            self.trace.requires[require].reach = reach;
        }
    }

    fn fail(&mut self, begun: Begun, failure: Failure<'a>) {
        self.trace.loads[begun.load].failure = Some(failure);
    }

    /// A program may catch an error only to print it and exit.
    fn exit_with_failure(&mut self, output: &[u8], previous_event: &str) {
        let was_printed = |error: &&BString| {
            error.lines().next().is_some_and(|opening| output.contains_str(opening))
        };
        let mut errors = self.errors.iter().rev().map(|(_, error)| error);
        let cause =
            if previous_event == "failed" { errors.next() } else { errors.find(was_printed) };
        if let Some(error) = cause.cloned() {
            return self.stop(&error);
        }
        let cause =
            format!("it called os.exit with a status that means failure\n{}", last_words(output));
        self.fail(
            self.innermost(),
            Failure { code: Code::Unfinished, cause: cause.trim_end().into(), site: None },
        );
    }

    /// Puts the error that has ended the program down to the innermost `require` that raised it.
    fn stop(&mut self, error: &[u8]) {
        let has_raised_it = |(_, raised): &&(Begun, BString)| error.contains_str(raised);
        let latest_first = self.errors.iter().rev().skip_while(|failed| !has_raised_it(failed));
        let raisers: Vec<Begun> =
            latest_first.take_while(has_raised_it).map(|(begun, _)| *begun).collect();
        for &begun in &raisers {
            self.set_reach(begun, Reach::Always);
        }
        let culprit = raisers.last().copied().unwrap_or(self.entry);
        let error = error.to_str_lossy();
        let opening = error.lines().next().unwrap_or_default();
        let says = |words: &str| error.contains(words);
        let is_not_found = opening.contains("not found");
        let (code, cause) = if is_not_found && self.is_bundler {
            // A bundle has a `require` of its own, which the recorder may not see.
            let message = &opening[opening.find("module ").unwrap_or_default()..];
            (Code::Bundle, format!("{}: it is not in the bundle", message.trim_end_matches(':')))
        } else if let Some(require) =
            culprit.require.map(|require| &mut self.trace.requires[require])
            && is_not_found
            && opening.contains(&*require.name.to_str_lossy())
        {
            require.outcome = Outcome::Missing;
            return;
        } else if says("error loading module") && (says(".so'") || says(".dll'")) {
            (Code::CLibrary, error.to_string())
        } else if says("loop or previous error")
            || says("C stack overflow")
            || says("too many C levels")
        {
            return self.fail_in_cycle(&raisers);
        } else if says("error loading module") {
            return self.fail_to_compile(culprit, error.rsplit("\n\t").next().unwrap_or(&error));
        } else if says("global 'module'") {
            (Code::NoModuleFunction, error.to_string())
        } else {
            (Code::Raises, error.to_string())
        };
        self.fail(culprit, Failure { code, cause, site: None });
    }

    /// Lua 5.2 and later go round a cycle until their stack overflows, so only its first turn is kept.
    fn fail_in_cycle(&mut self, raisers: &[Begun]) {
        let mut names: Vec<String> = Vec::new();
        let mut culprit = self.entry;
        for &begun in raisers {
            let name = self.trace.loads[begun.load].name.to_string();
            if names.contains(&name) {
                break;
            }
            names.push(name);
            culprit = begun;
        }
        let cause = format!("{} requires a module that is still loading", names.join(" > "));
        self.fail(culprit, Failure { code: Code::Cycle, cause, site: None });
    }

    /// `message` is the compiler's, and starts with the file's path.
    fn fail_to_compile(&mut self, culprit: Begun, message: &str) {
        let mut splits = message.match_indices(':').map(|(colon, _)| message.split_at(colon));
        let located =
            splits.find_map(|(path, rest)| Some((self.part.file_at(path.as_ref())?, rest)));
        let failure = match located {
            Some((file, rest)) => {
                self.trace.loads[culprit.load].file = Some(file);
                syntax_failure(file, rest)
            }
            None => Failure { code: Code::DoesNotCompile, cause: message.into(), site: None },
        };
        self.fail(culprit, failure);
    }
}
