//! A trace as a graph of loads, with a `require` for each edge.

use crate::trace::{Load, Outcome, Reach, Trace};
use std::collections::VecDeque;

/// How surely a load is reached.
#[derive(Clone, Copy)]
pub struct Arrival {
    pub reach: Reach,
    /// The index of the `require` that leads there; None for a start.
    pub via: Option<usize>,
}

pub struct Graph<'a> {
    trace: &'a Trace<'a>,
    /// For each load, the index of each `require` that it makes and the load which that leads to.
    pub outgoing: Vec<Vec<(usize, usize)>>,
}

impl<'a> Graph<'a> {
    pub fn new(trace: &'a Trace<'a>) -> Self {
        let mut outgoing = vec![Vec::new(); trace.loads.len()];
        for (index, require) in trace.requires.iter().enumerate() {
            if let Outcome::Loaded(target, _) = require.outcome {
                outgoing[require.from].push((index, target));
            }
        }
        Self { trace, outgoing }
    }

    /// The surest way to each load. A way is as sure as its least sure step.
    pub fn arrivals(&self, start_reach: impl Fn(&Load<'a>) -> Reach) -> Vec<Arrival> {
        let mut arrivals: Vec<Arrival> = self
            .trace
            .loads
            .iter()
            .map(|load| Arrival { reach: start_reach(load), via: None })
            .collect();
        for level in
            [Reach::Always, Reach::Later, Reach::Conditional, Reach::Guarded, Reach::Optional]
        {
            let mut due: VecDeque<usize> =
                (0..arrivals.len()).filter(|&load| arrivals[load].reach == level).collect();
            while let Some(load) = due.pop_front() {
                for &(require, target) in &self.outgoing[load] {
                    let reach = level.max(self.trace.requires[require].reach);
                    if reach < arrivals[target].reach {
                        arrivals[target] = Arrival { reach, via: Some(require) };
                        if reach == level {
                            due.push_back(target);
                        }
                    }
                }
            }
        }
        arrivals
    }

    /// For each load, whether it fails: because it is one of `culprits`, or always requires one that fails.
    pub fn failing(&self, culprits: impl Iterator<Item = usize>) -> Vec<bool> {
        let mut fails = vec![false; self.outgoing.len()];
        let mut due: Vec<usize> = culprits.collect();
        let mut requirers = vec![Vec::new(); if due.is_empty() { 0 } else { fails.len() }];
        for require in self
            .trace
            .requires
            .iter()
            .filter(|require| require.reach == Reach::Always && !due.is_empty())
        {
            if let Outcome::Loaded(target, _) = require.outcome {
                requirers[target].push(require.from);
            }
        }
        while let Some(load) = due.pop() {
            if !std::mem::replace(&mut fails[load], true) {
                due.extend(&requirers[load]);
            }
        }
        fails
    }
}
