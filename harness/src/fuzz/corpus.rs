//! The inputs on which the reference did something new, from which further inputs are bred.

use super::generate::{Generator, numbered_input};
use crate::base::error::{Doing, Error, Result};
use crate::base::output::{create_folder, write_file};
use crate::exec::observation::{Observation, Shown, StepObservation};
use crate::judge::Judge;
use crate::oracle::Trial;
use luareq_reference::Event;
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::mem::discriminant;
use std::path::{Path, PathBuf};

/// Most of a scenario is decided by the first bytes of its input.
const DECIDING_BYTES: usize = 96;
/// The two empty lines at the start of an input stay.
const FIRST_CHOICE: usize = 2;

#[derive(Default)]
pub(crate) struct Corpus {
    /// Where each input is kept as a file, named by its generator and its digest.
    folder: Option<PathBuf>,
    /// How many inputs of earlier runs were there.
    pub inherited: usize,
    inputs: BTreeMap<Generator, Vec<Vec<u8>>>,
    seen: HashSet<u64>,
}

fn magnitude(count: usize) -> u32 {
    (count + 1).ilog2()
}

fn shape_of_event(event: &Event) -> impl Hash {
    let (found, size) = match event {
        Event::File { path, found } => (*found, magnitude(path.len() / 16)),
        Event::Preload { found, .. } | Event::Symbol { found, .. } => (*found, 0),
        _ => (false, 0),
    };
    (discriminant(event), found, size)
}

fn shape_of_step(step: &StepObservation) -> impl Hash {
    let kind = |value: &Shown| match value {
        Shown::Word(word) => word.bytes().next().filter(u8::is_ascii_alphabetic),
        Shown::Text(_) => Some(b'"'),
        Shown::Table(..) => Some(b'{'),
    };
    let sizes = [step.notes.len(), step.loaded.len(), step.globals.len()].map(magnitude);
    (step.raised, step.values.first().map(kind), sizes)
}

fn digest(feature: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(feature)
}

/// Each run of three lookups in the trace, and what each step did.
pub(super) fn features(observation: &Observation) -> Vec<u64> {
    let events: Vec<_> = observation.trace.iter().map(shape_of_event).collect();
    let steps = observation.steps.iter().map(shape_of_step).map(digest);
    events.windows(3).map(digest).chain(steps).collect()
}

impl Corpus {
    /// Takes up the inputs in a folder, which need not exist yet. The reference runs them again, since
    /// another release or target makes other cases of them.
    pub(super) fn open(folder: &Path, judge: &Judge<'_>, generators: &[Generator]) -> Result<Self> {
        create_folder(folder)?;
        let entries = fs::read_dir(folder).doing(|| format!("read {}", folder.display()))?;
        let mut stored = Vec::new();
        for path in BTreeSet::from_iter(entries.flatten().map(|entry| entry.path())) {
            let is_its =
                |own: &&Generator| path.extension().is_some_and(|ending| ending == own.name());
            let Some(&generator) = generators.iter().find(is_its) else { continue };
            let reading = || format!("read {}", path.display());
            if path.metadata().doing(reading)?.len() != numbered_input(0, 0).len() as u64 {
                return Err(Error::Usage(format!(
                    "{} is no input of luareq's fuzzer; remove it",
                    path.display()
                )));
            }
            let input = fs::read(&path).doing(reading)?;
            let case = generator.scenario(&input, &judge.target.has).to_case("fuzz");
            stored.extend(
                case.filter(|case| judge.target.can_run(case)).map(|case| (generator, input, case)),
            );
        }
        let shown = stored.par_iter().map(|(.., case)| {
            Trial::new(judge.reference, case).expected(&judge.target.settings).map(features)
        });
        let (shown, mut corpus) = (shown.collect::<Result<Vec<_>>>()?, Self::default());
        for ((generator, input, _), features) in stored.into_iter().zip(shown) {
            corpus.seen.extend(features);
            corpus.inputs.entry(generator).or_default().push(input);
        }
        Ok(Self { folder: Some(folder.to_owned()), inherited: corpus.size(), ..corpus })
    }

    /// How many inputs it holds.
    pub fn size(&self) -> usize {
        self.inputs.values().map(Vec::len).sum()
    }

    /// Keeps the input if one of its features is new.
    pub(super) fn offer(
        &mut self,
        generator: Generator,
        input: Vec<u8>,
        features: Vec<u64>,
    ) -> Result<()> {
        let known = self.seen.len();
        self.seen.extend(features);
        if self.seen.len() > known {
            if let Some(folder) = &self.folder {
                write_file(&folder.join(format!("{:016x}.{generator}", digest(&input))), &input)?;
            }
            self.inputs.entry(generator).or_default().push(input);
        }
        Ok(())
    }

    /// The input with this number: a new one, or one time in three a kept one with a few changes.
    pub fn input(&self, generator: Generator, seed: u64, number: u64) -> Vec<u8> {
        let fresh = numbered_input(seed, number);
        let mut dice =
            fresh.rchunks(2).map(|pair| usize::from(u16::from_le_bytes([pair[0], pair[1]])));
        let mut roll = |sides: usize| dice.next().unwrap_or_default() % sides;
        let Some(kept) = self.inputs.get(&generator).filter(|_| roll(3) == 0) else { return fresh };
        let mut bred = kept[roll(kept.len())].clone();
        for _ in 0..=roll(6) {
            let place = FIRST_CHOICE + roll(DECIDING_BYTES);
            bred[place] = fresh[place];
        }
        bred
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_input_that_showed_something_new_is_bred_from() {
        let mut corpus = Corpus::default();
        corpus.offer(Generator::Names, vec![1; 200], vec![7]).unwrap();
        corpus.offer(Generator::Names, vec![2; 200], vec![7]).unwrap();
        let last_bytes = |generator| {
            let inputs = (0..300).map(|number| corpus.input(generator, 1, number));
            inputs.filter(|input| input.len() == 200).map(|input| input[199]).collect::<Vec<_>>()
        };
        let bred = last_bytes(Generator::Names);
        assert!((60..140).contains(&bred.len()) && bred.iter().all(|&byte| byte == 1), "{bred:?}");
        assert!(last_bytes(Generator::Files).is_empty());
    }
}
