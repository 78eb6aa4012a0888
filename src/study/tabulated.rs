//! The linear models: packs the probes' channels into the engine's tables, and reads scenarios off them.

use super::evaluator::{Evaluator, Reading};
use super::progress::{Progress, Stage};
use super::seas::Seas;
use crate::engine::{Answer, Channel, Counting, Engine, LANES, Table};
use crate::error::Result;
use crate::hydro::TransferFunction;
use crate::sampling::{Plan, Scenario};
use crate::statistics::Mixture;

/// A table, and a lane of it.
type Lane = (usize, usize);

pub struct Tabulated<'a> {
    engine: &'a Engine,
    seas: &'a Seas,
    tables: Vec<Table>,
    /// For each probe, the lane of each of its countings.
    lanes: Vec<Vec<Lane>>,
    /// For each probe, whether it counts only some of its cycles.
    gated: Vec<bool>,
}

impl<'a> Tabulated<'a> {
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
}

impl Evaluator for Tabulated<'_> {
    fn read(&self, probes: &[usize], _: &[u64], scenarios: &[Scenario]) -> Result<Vec<Vec<Reading>>> {
        let lanes = || probes.iter().map(|&probe| &self.lanes[probe]);
        let evaluate = |(at, table)| match lanes().flatten().any(|lane| lane.0 == at) {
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
        Ok(lanes().map(of_probe).collect())
    }

    fn tallied(&self, progress: Progress) -> Result<Option<Vec<Mixture>>> {
        let Plan::Hypercube(space, hypercube) = &self.seas.scenarios.plan else { return Ok(None) };
        let total = hypercube.count() * self.tables.len() as u64;
        let tally = |table| self.engine.tally(table, space, hypercube, &|done| progress(Stage::Scenarios, done, total));
        let tallies: Vec<_> = self.tables.iter().map(tally).collect::<Result<_>>()?;
        let of_lane = |&(table, lane): &Lane| &tallies[table][lane];
        let mixture = |(lanes, &gated): (&Vec<Lane>, &bool)| match (of_lane(&lanes[0]), lanes.get(1).map(of_lane)) {
            (own, Some(all)) if gated => Mixture::from_tally(own, None).out_of(all),
            (own, cycles) => Mixture::from_tally(own, cycles),
        };
        Ok(Some(self.lanes.iter().zip(&self.gated).map(mixture).collect()))
    }
}
