//! What every response model does: turn scenarios into each probe's readings and mixture.

use super::criterion::{Criterion, Measure, Probe};
use super::progress::{Progress, Stage};
use crate::error::Result;
use crate::sampling::{Scenario, Scenarios};
use crate::statistics::{Mixture, MixtureBuilder};

/// Scenarios that are read at once.
pub const BATCH: usize = 1 << 15;
/// An ordered table of up to this many peaks keeps each as it is.
const MOST_EXACT_PEAKS: u64 = 1_000_000;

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

/// One for each probe.
pub fn mixtures(
    evaluator: &dyn Evaluator,
    scenarios: &Scenarios,
    probes: &[(&Criterion, &Probe)],
    progress: Progress,
) -> Result<Vec<Mixture>> {
    if let Some(mixtures) = evaluator.tallied(progress)? {
        return Ok(mixtures);
    }
    let (count, all): (u64, Vec<usize>) = (scenarios.count(), (0..probes.len()).collect());
    let start = |(criterion, _): &(&Criterion, &Probe)| {
        MixtureBuilder::new(criterion.measure == Measure::Weight && count <= MOST_EXACT_PEAKS)
    };
    let mut builders: Vec<MixtureBuilder> = probes.iter().map(start).collect();
    for first in (0..count).step_by(BATCH) {
        let indices: Vec<u64> = (first..count).take(BATCH).collect();
        let batch = scenarios.batch(&indices);
        for ((builder, readings), (_, probe)) in
            builders.iter_mut().zip(evaluator.read(&all, &indices, &batch)?).zip(probes)
        {
            for (scenario, reading) in batch.iter().zip(readings) {
                builder.add(reading.value, reading.rate, scenario.weight * reading.factor);
                if probe.keel_depth.is_some() {
                    builder.add(0.0, reading.rate, scenario.weight * (reading.rate - reading.factor));
                }
            }
        }
        progress(Stage::Scenarios, batch.len() as u64, count);
    }
    Ok(builders.into_iter().map(MixtureBuilder::finish).collect())
}
