//! Target files, which `docs/targets.md` describes.

mod searcher;

use super::spec::{Bundler, NO_PRELUDE, TargetSpec, Version, read_prelude};
use super::{Pattern, words};
use crate::base::error::Result;
use crate::exec::engine::{
    Adapter, Bundling, Engine, OneProcessEach, PLACEHOLDERS, PlainAdapter, Program,
};
use crate::exec::layout::LibraryForm;
use crate::exec::translation::Bundle;
use luareq_cases::yaml::{self, Outline, Scalar};
use luareq_cases::{Dialect, Feature, InputError};
use luareq_reference::Behaviour;
use luareq_reports::{About, Gap, Group};
use schemars::JsonSchema;
use searcher::SearcherFields;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The newest version of the format.
const FORMAT: u32 = 1;

/// An implementation of Lua for luareq to test. Give either `command` or `adapter`.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct TargetFile {
    /// The version of the format.
    #[schemars(range(min = 1, max = FORMAT))]
    format: Option<u32>,
    /// The name in results and baselines. Default: the file's name.
    pub(super) name: Option<String>,
    /// A command line that runs one script; `{}` stands for the script. After a `build` it may be `{out}`.
    command: Option<CommandLine>,
    /// A command line that starts an adapter.
    adapter: Option<CommandLine>,
    /// What the adapter speaks.
    protocol: Option<Protocol>,
    /// The dialect to hold it to. Default: the one it claims.
    dialect: Option<Dialect>,
    /// Its version, for reports.
    #[schemars(with = "Option<Scalar>")]
    version: Option<String>,
    /// A command line whose first line of output is its version.
    version_command: Option<CommandLine>,
    /// The targets that a report ranks it with. Default: by its `build`, `prelude` or `searcher`.
    group: Option<Group>,
    /// The language that it is written in, for reports.
    language: Option<String>,
    /// The address of its home page, for reports.
    link: Option<String>,
    /// Behaviours that it takes from another dialect on purpose.
    overrides: BTreeMap<Behaviour, Dialect>,
    /// What it leaves out on purpose.
    lacks: BTreeSet<Feature>,
    /// Lua that its VM gets wrong, each piece with how. A case that holds one is skipped.
    gaps: BTreeMap<String, String>,
    /// Accepts the differences in a clause, while a witness gets this answer. Prefer a baseline.
    meant: BTreeMap<String, String>,
    /// Cases to leave out: a glob of ids or a topic, and the reason.
    skip: BTreeMap<String, String>,
    /// Environment variables that it needs.
    #[serde(deserialize_with = "yaml::variables")]
    #[schemars(with = "Option<BTreeMap<String, Option<Scalar>>>")]
    env: BTreeMap<String, String>,
    /// A Lua file to run before each case.
    prelude: Option<String>,
    /// What kind of target it is. Default: `bundle` with a `build`, or else `library`.
    profile: Option<Kind>,
    /// A command line that bundles the Lua file `{entry}` with its modules into the file `{out}`.
    /// A word with `{modules}` or `{files}` is repeated for each module's name, or for its file.
    build: Option<CommandLine>,
    /// What the bundler wants before each module's name, such as `./`.
    prefix: Option<String>,
    /// The form in which the bundler takes C modules, if it does.
    c_modules: Option<LibraryForm>,
    /// The added searcher to test.
    searcher: Option<SearcherFields>,
}

/// A kind of target.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
enum Kind {
    /// A `require` that finds its modules at run time.
    Library,
    /// A bundler.
    Bundle,
}

/// A form of the adapter protocol.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
enum Protocol {
    /// A line of JSON each way. The default.
    Json,
    /// A script's path in, what it prints out.
    Plain,
}

/// A command line, as one text or as a list of words.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "a command line, or a list of words in quotes")]
enum CommandLine {
    Line(String),
    Words(Vec<String>),
}

impl CommandLine {
    fn words(&self) -> Result<Vec<String>, String> {
        match self {
            Self::Line(line) => words::split(line),
            Self::Words(words) => Ok(words.clone()),
        }
    }
}

/// Expands `${DIR}`, `${NAME}` from luareq's environment, and `$$`.
fn expand(text: &str, folder: &Path) -> Result<String, String> {
    let mut out = String::new();
    for (index, mut rest) in text.split("$$").enumerate() {
        out.extend((index > 0).then_some('$'));
        while let Some((before, after)) = rest.split_once("${") {
            let (name, after) = after.split_once('}').ok_or("has a `${` that is not closed")?;
            let value = match name {
                "DIR" => folder.to_string_lossy().into_owned(),
                _ => std::env::var(name)
                    .map_err(|_| format!("uses ${{{name}}}, which is not set"))?,
            };
            out.extend([before, &value]);
            rest = after;
        }
        out.push_str(rest);
    }
    Ok(out)
}

/// A target file that has been read, and where it is.
struct Opened {
    file: TargetFile,
    outline: Outline,
    path: PathBuf,
    folder: PathBuf,
}

impl Opened {
    fn read(path: &Path) -> Result<Self> {
        let (file, outline) = yaml::read::<TargetFile>(path, FORMAT)?;
        let absolute = std::path::absolute(path).unwrap_or_default();
        let folder = absolute.parent().unwrap_or(Path::new("/")).to_owned();
        Ok(Self { file, outline, path: path.to_owned(), folder })
    }

    fn program(&self, field: &str, line: &CommandLine) -> Result<Program, InputError> {
        let expanded = |words: Vec<String>| {
            words.iter().map(|word| expand(word, &self.folder)).collect::<Result<Vec<_>, _>>()
        };
        let resolved = |mut words: Vec<String>| {
            if field == "command" && self.file.build.is_some() {
                words.iter_mut().for_each(|word| *word = word.replace(PLACEHOLDERS[1], "{}"));
                if words.first().is_some_and(|first| first == "{}") {
                    return Ok(Program { words });
                }
            }
            words::resolve(&words, &[&self.folder])
        };
        (line.words().and_then(expanded).and_then(resolved))
            .map_err(|cause| self.outline.error(&[field], format!("the {field} {cause}")))
    }

    /// Gives a spec all that the file says, apart from how to run scripts.
    fn describe(&self, spec: &mut TargetSpec) -> Result<(), InputError> {
        let Self { file, outline, path, folder } = self;
        spec.files.push(path.clone());
        if let Some(name) = file.name.as_ref().filter(|name| !name.is_empty()) {
            spec.name.clone_from(name);
        }
        spec.dialect = file.dialect.or(spec.dialect);
        if file.link.as_deref().is_some_and(|link| !About::is_link(link)) {
            return Err(outline.error(
                &["link"],
                "a link starts with https:// or http://, and has no spaces, quotes or brackets",
            ));
        }
        spec.about.group = file.group.or(spec.about.group);
        spec.about.language = file.language.clone().unwrap_or_default();
        spec.about.link = file.link.clone().unwrap_or_default();
        spec.overrides.extend(&file.overrides);
        spec.lacks.extend(&file.lacks);
        for id in file.meant.keys() {
            if luareq_cases::clause(id.split('/').next().unwrap_or(id)).is_none() {
                return Err(outline.error(&["meant", id], format!("`{id}` is of no clause")));
            }
        }
        spec.meant.extend(file.meant.clone());
        let whole = |field, key: &str, text: &String| {
            outline.uncut(&[field, key], text).unwrap_or_else(|| text.clone())
        };
        for (lua, reason) in &file.gaps {
            let reason = whole("gaps", lua, reason);
            if lua.trim().is_empty() || matches!(reason.trim(), "" | "~" | "null") {
                return Err(outline
                    .error(&["gaps", lua], "a gap is a piece of Lua, and what is wrong with it"));
            }
            let (feature, observed) = (format!("`{lua}`"), reason.trim().to_owned());
            spec.gaps.push(Gap { feature, lua: lua.clone(), observed, ..Gap::default() });
        }
        for (glob, reason) in &file.skip {
            let reason = whole("skip", glob, reason);
            let refuse = |cause: String| outline.error(&["skip", glob], cause);
            if matches!(reason.trim(), "" | "~" | "null") {
                return Err(refuse(format!("say why `{glob}` is skipped")));
            }
            let pattern = Pattern::new(glob).map_err(|error| refuse(error.to_string()))?;
            spec.skips.push((pattern, format!("left out by the target file: {}", reason.trim())));
        }
        spec.version = match (&file.version, &file.version_command) {
            (Some(version), _) => Some(Version::Given(version.clone())),
            (None, Some(line)) => Some(Version::Asked(self.program("version_command", line)?)),
            (None, None) => spec.version.take(),
        };
        for (name, value) in &file.env {
            let refuse = |cause| outline.error(&["env", name], format!("{name} {cause}"));
            if name.starts_with("LUA_PATH") || name.starts_with("LUA_CPATH") {
                let cause = "is for cases to set; extend package.path in a prelude instead";
                return Err(refuse(cause.into()));
            }
            spec.env.insert(name.clone(), expand(value, folder).map_err(refuse)?);
        }
        if let Some(prelude) = &file.prelude {
            let refuse = |cause| outline.error(&["prelude"], format!("the prelude {cause}"));
            let prelude = expand(prelude, folder).map_err(refuse)?;
            let found = words::locate(&prelude, &[folder])
                .ok_or_else(|| refuse(format!("{prelude} does not exist")))?;
            spec.prelude = Some(read_prelude(&found)?);
            spec.files.push(found);
        }
        if let Some(searcher) = &file.searcher {
            spec.searcher = Some(searcher.checked(outline)?);
        }
        spec.bundler = self.bundler()?;
        if let Some((engine, _)) = spec.bundler.as_ref().filter(|(own, _)| own.host.is_the_script())
        {
            // The probe has no other way to its Lua.
            spec.engine = Arc::new(Bundling { only_carries: true, ..engine.clone() });
        }
        let lines = [&file.command, &file.adapter, &file.build, &file.version_command];
        for program in lines.into_iter().flatten().flat_map(|line| self.program("command", line)) {
            spec.files.extend(words::files_in(&program));
        }
        spec.files
            .extend(words::files_in(&Program { words: spec.env.values().cloned().collect() }));
        Ok(())
    }

    fn bundler(&self) -> Result<Option<Bundler>, InputError> {
        let file = &self.file;
        let refuse = |field, cause: &str| Err(self.outline.error(&[field], cause));
        let (build, host) = match (&file.build, &file.command, file.profile) {
            (None, _, Some(Kind::Bundle)) => return refuse("profile", "a bundler needs a `build`"),
            (None, ..) if file.prefix.is_some() => {
                return refuse("prefix", "`prefix` goes with `build`");
            }
            (None, ..) if file.c_modules.is_some() => {
                return refuse("c_modules", "`c_modules` goes with `build`");
            }
            (None, ..) => return Ok(None),
            (_, _, Some(Kind::Library)) => {
                return refuse("profile", "`build` goes with `profile: bundle`");
            }
            (_, None, _) => {
                return refuse("build", "`build` needs a `command` to run what it writes");
            }
            _ if file.prelude.is_some() => return refuse("prelude", NO_PRELUDE),
            _ if file.searcher.is_some() => return refuse("searcher", "a bundle asks no searcher"),
            (Some(build), Some(host), _) => {
                (self.program("build", build)?, self.program("command", host)?)
            }
        };
        let is_missing = |mark: &&&str| !build.words.iter().any(|word| word.contains(**mark));
        if let Some(mark) = PLACEHOLDERS.iter().find(is_missing) {
            return refuse("build", &format!("the build does not say where {mark} goes"));
        }
        let prefix = file.prefix.clone().unwrap_or_default();
        if !prefix
            .chars()
            .all(|character| character.is_ascii_graphic() && !"\"'\\]".contains(character))
        {
            return refuse(
                "prefix",
                "a prefix is ASCII without spaces, quotes, `]` or backslashes",
            );
        }
        let form = Bundle { prefix, c_modules: file.c_modules };
        Ok(Some((Bundling { build, host, only_carries: false }, form)))
    }
}

impl TargetSpec {
    /// Takes over what a target file says, such as `lacks` and `overrides`. The file must have
    /// neither `command` nor `adapter`.
    pub fn with_file(mut self, path: impl AsRef<Path>) -> Result<Self> {
        let opened = Opened::read(path.as_ref())?;
        let lines = [("command", &opened.file.command), ("adapter", &opened.file.adapter)];
        if let Some((field, _)) = lines.iter().find(|(_, line)| line.is_some()) {
            let cause = format!("`{}` already has a way to run, so leave out `{field}`", self.name);
            return Err(opened.outline.error(&[field], cause).into());
        }
        opened.describe(&mut self)?;
        Ok(self)
    }
}

impl TargetFile {
    pub(super) fn read(spelling: &str) -> Result<TargetSpec> {
        let path = Path::new(spelling);
        let opened = Opened::read(path)?;
        let (field, line) = match (&opened.file.command, &opened.file.adapter) {
            (Some(line), None) => ("command", line),
            (None, Some(line)) => ("adapter", line),
            _ => {
                let cause = "a target file has either `command` or `adapter`";
                return Err(opened.outline.error(&["adapter"], cause).into());
            }
        };
        let program = opened.program(field, line)?;
        let engine: Arc<dyn Engine> = match (field, opened.file.protocol) {
            ("command", None) => Arc::new(OneProcessEach(program)),
            ("command", Some(_)) => {
                return Err(opened
                    .outline
                    .error(&["protocol"], "`protocol` goes with `adapter`")
                    .into());
            }
            (_, None | Some(Protocol::Json)) => Arc::new(Adapter::new(program)),
            (_, Some(Protocol::Plain)) => Arc::new(PlainAdapter::new(program)),
        };
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let mut spec = TargetSpec::new(spelling, stem, engine);
        opened.describe(&mut spec)?;
        Ok(spec)
    }

    /// Gives a target this known host's arguments and variables, with its own program.
    pub(super) fn lend_to(&self, spec: &mut TargetSpec, program: &str) {
        let with_program = |line: &CommandLine| {
            let arguments = line.words().ok()?.into_iter().skip(1);
            Some(Program { words: std::iter::once(program.to_owned()).chain(arguments).collect() })
        };
        if let Some(program) = self.command.as_ref().and_then(with_program) {
            spec.engine = Arc::new(OneProcessEach(program));
        }
        spec.version = self.version_command.as_ref().and_then(with_program).map(Version::Asked);
        spec.env.extend(self.env.clone());
    }
}
