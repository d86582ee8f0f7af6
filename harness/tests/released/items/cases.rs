//! The public items of `luareq-cases`.

use super::hold::{Data, Key, Stored};
use luareq_cases::yaml::{self, OneOrMany, Outline, Scalar};
use luareq_cases::{Case, CaseFile, Clause, Dialect, Erratum, Expect, File, InputError, Level};
use luareq_cases::{Library, Need, Origin, Returns, Stated, Step, lua, text};
use luareq_cases::{clause, clauses, load, parse, suite, to_yaml};
use schemars::JsonSchema;
use serde::de::{Deserialize, DeserializeOwned, Deserializer};
use std::collections::{BTreeMap, BTreeSet};
use std::convert::identity;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;

fields! { InputError { file: String, line: Option<usize>, cause: String, .. } }
fields! { Case {
    id: String, title: String, clauses: Vec<String>, dialects: Option<Vec<Dialect>>,
    needs: Vec<Need>, witness: Option<Need>, erratum: Option<Erratum>,
    env: Option<BTreeMap<String, String>>, ignore_env: bool, files: BTreeMap<String, File>,
    steps: Vec<Step>, origin: Option<Origin>, ..
} }
fields! { CaseFile { format: u32, cases: Vec<Case>, .. } }
fields! { Erratum { source: String, claim: String, truth: String, .. } }
fields! { Origin { file: Arc<str>, line: usize, step_lines: Vec<usize>, .. } }
fields! { Clause {
    id: String, text: String, section: String, dialects: Vec<Dialect>, level: Level,
    level_on: BTreeMap<Dialect, Level>, not_shown: Option<String>, ..
} }
fields! { Expect {
    dialects: Vec<Dialect>, returns: Option<Vec<Stated>>, first: Option<Stated>,
    raises: Option<String>, contains: Option<String>, notes: Option<Vec<Vec<Stated>>>, ..
} }
fields! { Library {
    functions: Vec<String>, returns: Returns, imports: Option<String>,
    embeds: Option<(String, String)>, ..
} }
fields! { Step { lua: String, clause: Option<String>, expect: Vec<Expect>, .. } }

variants! { OneOrMany<u8> { One(held: u8), Many(held: Vec<u8>) } }
variants! { Scalar { Text(held: String), Number(held: f64), Boolean(held: bool) } }
variants! { Level { Manual, ReliedOn, Exact } }
variants! { Stated { Nil, Boolean(held: bool), Integer(held: i64), Text(held: String) } }
variants! { File {
    Text(held: String), Bytes(held: Vec<u8>), Folder, Symlink(held: String), Unreadable,
    Compiled(held: String), Library(held: Library),
} }
variants! { Returns { Label, Arguments, Count, Nothing, Error } }
variants! { Need {
    CModules, Environment, Searchers, Preload, Config, Loadlib, Searchpath, Module, IgnoreEnv,
    Coroutines, Io, Os, Debug, Registry, Load, Bytecode, Symlinks, UnreadableFiles,
} else _ }

traits! {
    InputError: Error;
    OneOrMany<u8>: JsonSchema;
    Scalar: JsonSchema;
    Outline: Debug;
    Case: Data, Default, Stored;
    CaseFile: Clone, Debug, Stored;
    Erratum: Data, Stored;
    Origin: Data;
    Clause: Data, Stored;
    Level: Key, Display, FromStr<Err = &'static str>, Stored;
    Expect: Data, Default, Stored;
    Stated: Data, Stored;
    File: Data, Stored;
    Library: Data, Default;
    Returns: Data, Copy, Default, Stored;
    Need: Key, Display, Stored;
    Step: Data, Default, From<String>, Stored;
}

values! {
    lua::quote: fn(&[u8]) -> String;
    lua::to_ascii: fn(&str) -> String;
    text::read: fn(&Path, u64) -> Result<String, InputError>;
    text::to_hex: fn(&[u8]) -> String;
    text::from_hex: fn(&[u8]) -> Option<Vec<u8>>;
    Outline::comments: fn(&Outline) -> &[(usize, String)];
    Outline::line: fn(&Outline, &[&str]) -> usize;
    Case::topic: fn(&Case) -> &str;
    Case::is_for: fn(&Case, Dialect) -> bool;
    Case::clause_of: fn(&Case, usize) -> Option<&str>;
    Case::size: fn(&Case) -> usize;
    Case::environment: fn(&Case, &str) -> BTreeMap<String, String>;
    Case::check: fn(&Case) -> Result<(), String>;
    Case::all_needs: fn(&Case) -> BTreeSet<Need>;
    Clause::level_for: fn(&Clause, Dialect) -> Level;
    Level::ALL: [Level; 3];
    Level::name: fn(Level) -> &'static str;
    clause: fn(&str) -> Option<&'static Clause>;
    clauses: fn() -> &'static [Clause];
    File::source: fn(&File) -> Option<&str>;
    File::source_to_compile: fn(&File) -> Option<&str>;
    File::describe: fn(&File) -> String;
    Library::MAX_FUNCTIONS: usize;
    Library::MAX_SYMBOL: usize;
    load: fn(&[PathBuf]) -> Result<Vec<Case>, InputError>;
    parse: fn(&str, &str) -> Result<Vec<Case>, InputError>;
    to_yaml: fn(&[Case]) -> String;
    Need::name: fn(Need) -> &'static str;
    Need::describe: fn(Need) -> &'static str;
    Need::is_package_library: fn(Need) -> bool;
    suite: fn() -> &'static [Case];
}

// One type under two paths.
values! {
    identity: fn(text::InputError) -> InputError;
    identity: fn(luareq_reference::Dialect) -> Dialect;
}

fn one_or_many_schema<T: JsonSchema>() -> impl JsonSchema {
    OneOrMany::<T>::Many(Vec::new())
}

fn case_new<S: Into<Step>>(id: &str, steps: impl IntoIterator<Item = S>) -> Case {
    Case::new::<S>(id, steps)
}

fn case_cited(case: &Case) -> impl Iterator<Item = &str> {
    Case::cited(case)
}

fn step_expectations(step: &Step, dialect: Dialect) -> impl Iterator<Item = &Expect> {
    Step::expectations(step, dialect)
}

fn step_from(lua: &str) -> Step {
    <Step as From<&str>>::from(lua)
}

fn need_all() -> impl Iterator<Item = Need> {
    Need::all()
}

fn library_exporting<S: Into<String>>(functions: impl IntoIterator<Item = S>) -> Library {
    Library::exporting::<S>(functions)
}

fn input_error_new(file: impl Display, line: Option<usize>, cause: impl Display) -> InputError {
    InputError::new(file, line, cause)
}

fn outline_error(outline: &Outline, keys: &[&str], cause: impl Display) -> InputError {
    Outline::error(outline, keys, cause)
}

fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    text::nearest(word, candidates)
}

fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    text::suggestion(word, candidates)
}

fn readers<T: DeserializeOwned>() {
    let _: fn(&Path, u32) -> Result<(T, Outline), InputError> = yaml::read::<T>;
    let _: fn(&str, &str, u32) -> Result<(T, Outline), InputError> = yaml::parse::<T>;
}

fn deserializers<'de, D: Deserializer<'de>, T: Deserialize<'de>>() {
    let _: fn(D) -> Result<Vec<T>, D::Error> = yaml::one_or_many::<D, T>;
    let _: fn(D) -> Result<BTreeMap<String, String>, D::Error> = yaml::variables::<D>;
}
