//! Packs the criteria's channels into the engine's tables, and turns scenarios into each criterion's mixture.

use super::criterion::Criterion;
use super::progress::{Progress, Stage};
use super::seas::Seas;
use crate::engine::{Answer, Channel, Engine, LANES, Table};
use crate::error::Result;
use crate::hydro::TransferFunction;
use crate::sampling::{Plan, Scenario};
use crate::statistics::{Mixture, MixtureBuilder};

/// Listed scenarios that go to the engine at once.
pub const BATCH: usize = 1 << 15;

/// A table, and a lane of it.
type Lane = (usize, usize);

/// What one scenario gives one criterion.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub value: f64,
    /// What the scenario's weight is multiplied by.
    pub factor: f64,
    /// Cycles per second, if the criterion needs them.
    pub rate: f64,
}

pub struct Evaluator<'a> {
    engine: &'a Engine,
    seas: &'a Seas,
    tables: Vec<Table>,
    /// For each criterion, the lane of each of its countings.
    lanes: Vec<Vec<Lane>>,
}

impl<'a> Evaluator<'a> {
    /// `responses` holds each criterion's transfer function. Criteria that count the same thing share a lane.
    pub fn new(
        engine: &'a Engine,
        seas: &'a Seas,
        criteria: &[Criterion],
        responses: &[&TransferFunction],
    ) -> Result<Self> {
        let mut channels: Vec<Channel> = Vec::new();
        let mut lanes = Vec::new();
        for (criterion, &response) in criteria.iter().zip(responses) {
            let lane = |counting| {
                let known = channels
                    .iter()
                    .position(|channel| std::ptr::eq(channel.response, response) && channel.counting == counting);
                let at = known.unwrap_or_else(|| {
                    channels.push(Channel { response, counting });
                    channels.len() - 1
                });
                (at / LANES, at % LANES)
            };
            lanes.push(criterion.countings(seas.uses_phases()).into_iter().map(lane).collect());
        }
        let tables = channels
            .chunks(LANES)
            .map(|channels| engine.tabulate(&seas.model, channels, &seas.scenarios.axes))
            .collect::<Result<_>>()?;
        Ok(Self { engine, seas, tables, lanes })
    }

    /// By criterion and scenario.
    pub fn read(&self, scenarios: &[Scenario]) -> Result<Vec<Vec<Reading>>> {
        let evaluate = |table| self.engine.evaluate(table, &self.seas.scenarios.axes, scenarios);
        let answers: Vec<Vec<[Answer; LANES]>> = self.tables.iter().map(evaluate).collect::<Result<_>>()?;
        let of_criterion = |lanes: &Vec<Lane>| {
            let (own, last) = (lanes[0], lanes[lanes.len() - 1]);
            let reading = |(tallied, counted): (&[Answer; LANES], &[Answer; LANES])| Reading {
                value: tallied[own.1].value,
                factor: tallied[own.1].rate,
                rate: counted[last.1].rate,
            };
            answers[own.0].iter().zip(&answers[last.0]).map(reading).collect()
        };
        Ok(self.lanes.iter().map(of_criterion).collect())
    }

    /// One for each criterion.
    pub fn mixtures(&self, progress: Progress) -> Result<Vec<Mixture>> {
        let scenarios = &self.seas.scenarios;
        if let Plan::Hypercube(space, hypercube) = &scenarios.plan {
            let total = scenarios.count() * self.tables.len() as u64;
            let tally =
                |table| self.engine.tally(table, space, hypercube, &|done| progress(Stage::Scenarios, done, total));
            let tallies: Vec<_> = self.tables.iter().map(tally).collect::<Result<_>>()?;
            let of_lane = |&(table, lane): &Lane| &tallies[table][lane];
            return Ok(self
                .lanes
                .iter()
                .map(|lanes| Mixture::from_tally(of_lane(&lanes[0]), lanes.get(1).map(of_lane)))
                .collect());
        }
        let mut builders = vec![MixtureBuilder::default(); self.lanes.len()];
        for first in (0..scenarios.count()).step_by(BATCH) {
            let batch: Vec<Scenario> =
                (first..scenarios.count()).take(BATCH).map(|index| scenarios.get(index)).collect();
            for (builder, readings) in builders.iter_mut().zip(self.read(&batch)?) {
                batch.iter().zip(readings).for_each(|(scenario, reading)| {
                    builder.add(reading.value, reading.rate, scenario.weight * reading.factor)
                });
            }
            progress(Stage::Scenarios, batch.len() as u64, scenarios.count());
        }
        Ok(builders.into_iter().map(MixtureBuilder::finish).collect())
    }
}
