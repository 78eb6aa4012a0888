//! Packs the criteria's channels into the engine's tables, and turns scenarios into each probe's mixture.

use super::progress::{Progress, Stage};
use super::seas::Seas;
use crate::engine::{Answer, Channel, Counting, Engine, LANES, Table};
use crate::error::Result;
use crate::hydro::TransferFunction;
use crate::sampling::{Plan, Scenario};
use crate::statistics::{Mixture, MixtureBuilder};

/// Listed scenarios that go to the engine at once.
pub const BATCH: usize = 1 << 15;

/// A table, and a lane of it.
type Lane = (usize, usize);

/// What one scenario gives one probe.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub value: f64,
    /// What the scenario's weight is multiplied by.
    pub factor: f64,
    /// Cycles per second, if the probe needs them.
    pub rate: f64,
}

pub struct Evaluator<'a> {
    engine: &'a Engine,
    seas: &'a Seas,
    tables: Vec<Table>,
    /// For each probe, the lane of each of its countings.
    lanes: Vec<Vec<Lane>>,
    /// For each probe, whether it counts only some of its cycles.
    gated: Vec<bool>,
}

impl<'a> Evaluator<'a> {
    /// Takes each probe's transfer function and countings. Probes that count the same thing share a lane.
    pub fn new(engine: &'a Engine, seas: &'a Seas, probes: &[(&TransferFunction, Vec<Counting>)]) -> Result<Self> {
        let mut channels: Vec<Channel> = Vec::new();
        let mut lanes = Vec::new();
        for &(response, ref countings) in probes {
            let lane = |&counting: &Counting| {
                let known = channels
                    .iter()
                    .position(|channel| std::ptr::eq(channel.response, response) && channel.counting == counting);
                let at = known.unwrap_or_else(|| {
                    channels.push(Channel { response, counting });
                    channels.len() - 1
                });
                (at / LANES, at % LANES)
            };
            lanes.push(countings.iter().map(lane).collect());
        }
        let gated = probes.iter().map(|(_, countings)| matches!(countings[0], Counting::CyclesBeyond(_))).collect();
        let tables = channels
            .chunks(LANES)
            .map(|channels| engine.tabulate(&seas.model, channels, &seas.scenarios.axes))
            .collect::<Result<_>>()?;
        Ok(Self { engine, seas, tables, lanes, gated })
    }

    /// For these probes alone, in this order.
    pub fn narrowed_to(mut self, probes: &[usize]) -> Self {
        self.lanes = probes.iter().map(|&probe| self.lanes[probe].clone()).collect();
        self.gated = probes.iter().map(|&probe| self.gated[probe]).collect();
        self
    }

    /// By probe and scenario.
    pub fn read(&self, scenarios: &[Scenario]) -> Result<Vec<Vec<Reading>>> {
        let evaluate = |(at, table)| match self.lanes.iter().flatten().any(|lane| lane.0 == at) {
            true => self.engine.evaluate(table, &self.seas.scenarios.axes, scenarios),
            false => Ok(Vec::new()),
        };
        let answers: Vec<Vec<[Answer; LANES]>> = self.tables.iter().enumerate().map(evaluate).collect::<Result<_>>()?;
        let of_probe = |lanes: &Vec<Lane>| {
            let (own, last) = (lanes[0], lanes[lanes.len() - 1]);
            let reading = |(tallied, counted): (&[Answer; LANES], &[Answer; LANES])| Reading {
                value: tallied[own.1].value,
                factor: tallied[own.1].rate,
                rate: counted[last.1].rate,
            };
            answers[own.0].iter().zip(&answers[last.0]).map(reading).collect()
        };
        Ok(self.lanes.iter().map(of_probe).collect())
    }

    /// One for each probe.
    pub fn mixtures(&self, progress: Progress) -> Result<Vec<Mixture>> {
        let scenarios = &self.seas.scenarios;
        if let Plan::Hypercube(space, hypercube) = &scenarios.plan {
            let total = scenarios.count() * self.tables.len() as u64;
            let tally =
                |table| self.engine.tally(table, space, hypercube, &|done| progress(Stage::Scenarios, done, total));
            let tallies: Vec<_> = self.tables.iter().map(tally).collect::<Result<_>>()?;
            let of_lane = |&(table, lane): &Lane| &tallies[table][lane];
            let mixture = |(lanes, &gated): (&Vec<Lane>, &bool)| match (of_lane(&lanes[0]), lanes.get(1).map(of_lane)) {
                (own, Some(all)) if gated => Mixture::from_tally(own, None).out_of(all),
                (own, cycles) => Mixture::from_tally(own, cycles),
            };
            return Ok(self.lanes.iter().zip(&self.gated).map(mixture).collect());
        }
        let mut builders = vec![MixtureBuilder::default(); self.lanes.len()];
        for first in (0..scenarios.count()).step_by(BATCH) {
            let batch: Vec<Scenario> =
                (first..scenarios.count()).take(BATCH).map(|index| scenarios.get(index)).collect();
            for ((builder, readings), &gated) in builders.iter_mut().zip(self.read(&batch)?).zip(&self.gated) {
                for (scenario, reading) in batch.iter().zip(readings) {
                    builder.add(reading.value, reading.rate, scenario.weight * reading.factor);
                    if gated {
                        builder.add(0.0, reading.rate, scenario.weight * (reading.rate - reading.factor));
                    }
                }
            }
            progress(Stage::Scenarios, batch.len() as u64, scenarios.count());
        }
        Ok(builders.into_iter().map(MixtureBuilder::finish).collect())
    }
}
