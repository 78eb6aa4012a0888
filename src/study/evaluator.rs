//! What every response model does: turn scenarios into each probe's readings and mixture.

use super::criterion::{Criterion, Measure, Probe};
use super::progress::{Progress, Stage};
use crate::error::Result;
use crate::sampling::{Scenario, Scenarios};
use crate::statistics::{Mixture, MixtureBuilder, Part};

/// Scenarios that are read at once.
pub const BATCH: usize = 1 << 15;
/// An ordered table of up to this many peaks keeps each as it is.
const MOST_EXACT_PEAKS: u64 = 1_000_000;

/// A run of up to this many scenarios is written out whole. A larger hypercube is looked at through as many.
pub const SMALL_RUN: u64 = 100_000;

pub type Task<'a> = (&'a Criterion, &'a Probe);

/// What one scenario gives one probe.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub value: f64,
    /// What the scenario's weight is multiplied by.
    pub factor: f64,
    /// Cycles per second, if the probe needs them.
    pub rate: f64,
}

pub trait Evaluator {
    /// By probe and scenario, for the probes of these numbers. `indices` are the scenarios' own numbers.
    fn read(&self, probes: &[usize], indices: &[u64], scenarios: &[Scenario]) -> Result<Vec<Vec<Reading>>>;

    /// Every probe's mixture, if there is a faster way to it than reading each scenario.
    fn tallied(&self, _progress: Progress) -> Result<Option<Vec<Mixture>>> {
        Ok(None)
    }
}

/// The evaluators of one study. Probes are numbered through all of them.
pub struct Evaluators<'a> {
    pub tasks: &'a [Task<'a>],
    /// Each with the numbers of its probes, in its own order.
    pub members: Vec<(Box<dyn Evaluator + 'a>, Vec<usize>)>,
}

impl Evaluators<'_> {
    /// By probe and scenario.
    pub fn read(&self, probes: &[usize], indices: &[u64], scenarios: &[Scenario]) -> Result<Vec<Vec<Reading>>> {
        let mut readings = vec![Vec::new(); probes.len()];
        for (evaluator, own) in &self.members {
            let place = |(at, probe): (usize, &usize)| Some((at, own.iter().position(|own| own == probe)?));
            let (places, wanted): (Vec<usize>, Vec<usize>) = probes.iter().enumerate().filter_map(place).unzip();
            if !wanted.is_empty() {
                places
                    .into_iter()
                    .zip(evaluator.read(&wanted, indices, scenarios)?)
                    .for_each(|(at, found)| readings[at] = found);
            }
        }
        Ok(readings)
    }

    /// One for each probe.
    pub fn mixtures(&self, scenarios: &Scenarios, progress: Progress) -> Result<Vec<Mixture>> {
        let mut all = Vec::new();
        for (evaluator, own) in &self.members {
            let mixtures =
                evaluator.tallied(progress)?.map_or_else(|| self.one_by_one(own, scenarios, progress), Ok)?;
            all.extend(
                own.iter()
                    .zip(mixtures)
                    .map(|(&at, mixture)| (at, mixture.with_gain(self.tasks[at].1.allowances.gain))),
            );
        }
        all.sort_by_key(|numbered| numbered.0);
        Ok(all.into_iter().map(|numbered| numbered.1).collect())
    }

    fn one_by_one(&self, probes: &[usize], scenarios: &Scenarios, progress: Progress) -> Result<Vec<Mixture>> {
        let count = scenarios.count();
        let replicates = scenarios.replicate_of(count - 1).map_or(1, |last| last + 1);
        let start = |&at: &usize| {
            MixtureBuilder::new(replicates, self.tasks[at].0.measure == Measure::Weight && count <= MOST_EXACT_PEAKS)
        };
        let mut builders: Vec<MixtureBuilder> = probes.iter().map(start).collect();
        for first in (0..count).step_by(BATCH) {
            let indices: Vec<u64> = (first..count).take(BATCH).collect();
            let batch = scenarios.batch(&indices);
            for ((builder, readings), &at) in builders.iter_mut().zip(self.read(probes, &indices, &batch)?).zip(probes)
            {
                let probe = self.tasks[at].1;
                for ((scenario, Reading { value, factor, rate }), &index) in batch.iter().zip(readings).zip(&indices) {
                    let (offset, replicate) =
                        (probe.allowances.offset(scenario.speed_kn), scenarios.replicate_of(index).unwrap_or(0));
                    let part = Part { value, rate, offset, weight: scenario.weight * factor, replicate };
                    builder.add(part);
                    if probe.keel_depth.is_some() {
                        builder.add(Part { value: 0.0, weight: scenario.weight * (rate - factor), ..part });
                    }
                }
            }
            progress(Stage::Scenarios, batch.len() as u64, count);
        }
        Ok(builders.into_iter().map(MixtureBuilder::finish).collect())
    }

    /// Shows `look` one probe's reading of every scenario; of a large hypercube, those of a smaller one.
    pub fn look_again(
        &self,
        probe: usize,
        scenarios: &Scenarios,
        mut look: impl FnMut(&Scenario, Reading),
    ) -> Result<()> {
        let smaller = scenarios.thinned_to(SMALL_RUN);
        let scenarios = smaller.as_ref().unwrap_or(scenarios);
        for first in (0..scenarios.count()).step_by(BATCH) {
            let indices: Vec<u64> = (first..scenarios.count()).take(BATCH).collect();
            let batch = scenarios.batch(&indices);
            batch
                .iter()
                .zip(self.read(&[probe], &indices, &batch)?.concat())
                .for_each(|(scenario, reading)| look(scenario, reading));
        }
        Ok(())
    }
}
