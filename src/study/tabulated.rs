//! The linear models: packs the probes' channels into the engine's tables, and reads scenarios off them.

use std::borrow::Cow;

use super::evaluator::{Evaluator, Reading, Task};
use super::ledger::Yield;
use super::progress::Stage;
use super::runner::Runner;
use super::seas::Seas;
use crate::engine::{Answer, Channel, Counts, Engine, LANES, Table, Tally};
use crate::error::Result;
use crate::hydro::TransferFunction;
use crate::sampling::{Hypercube, Plan, Scenario, ScenarioSpace};
use crate::statistics::Mixture;

/// Scenarios that are tallied at once, at the least: under a second's worth on the slowest device.
const GRAIN: u64 = 1 << 22;

/// For each of a probe's countings, the number of its channel.
type Channels = Vec<usize>;

pub struct Tabulated<'a> {
    engine: &'a Engine,
    seas: &'a Seas,
    tasks: Vec<Task<'a>>,
    tables: Vec<Table>,
    channels: Vec<Channels>,
    /// For each probe, the parts that are tallied apart because their offsets differ, each with that offset.
    parts: Vec<Vec<(Channels, f64)>>,
}

impl<'a> Tabulated<'a> {
    /// With each task's transfer function. Probes that count the same thing share a channel.
    pub fn new(
        engine: &'a Engine,
        seas: &'a Seas,
        tasks: Vec<Task<'a>>,
        responses: &[&TransferFunction],
    ) -> Result<Self> {
        let responses: Vec<Cow<_>> =
            tasks.iter().zip(responses).map(|((_, probe), response)| probe.allowances.magnified(response)).collect();
        let (mut all, mut channels, mut parts): (Vec<Channel>, _, _) = (Vec::new(), Vec::new(), Vec::new());
        let speeds = &seas.scenarios.axes.speed.nodes;
        for ((criterion, probe), response) in tasks.iter().zip(&responses) {
            let mut at_speed = |only_speed: Option<usize>| -> Channels {
                let number = |counting| {
                    let same = |known: &Channel| {
                        std::ptr::eq(known.response, &**response)
                            && (known.counting, known.only_speed) == (counting, only_speed)
                    };
                    all.iter().position(same).unwrap_or_else(|| {
                        all.push(Channel { response, counting, only_speed });
                        all.len() - 1
                    })
                };
                criterion.countings(probe, seas).into_iter().map(number).collect()
            };
            channels.push(at_speed(probe.only_speed));
            let apart = probe.allowances.depends_on_speed()
                && speeds.len() > 1
                && matches!(seas.scenarios.plan, Plan::Hypercube(..));
            let nodes: Vec<_> = if apart && probe.only_speed.is_none() {
                (0..speeds.len()).map(Some).collect()
            } else {
                vec![probe.only_speed]
            };
            parts.push(
                nodes
                    .into_iter()
                    .map(|node| (at_speed(node), probe.allowances.offset(speeds[node.unwrap_or(0)])))
                    .collect(),
            );
        }
        let tables = all
            .chunks(LANES)
            .map(|channels| engine.tabulate(&seas.model, channels, &seas.scenarios.axes))
            .collect::<Result<_>>()?;
        Ok(Self { engine, seas, tasks, tables, channels, parts })
    }
}

impl Evaluator for Tabulated<'_> {
    fn read(&self, probes: &[usize], _: &[u64], scenarios: &[Scenario]) -> Result<Vec<Vec<Reading>>> {
        let channels = || probes.iter().map(|&probe| &self.channels[probe]);
        let evaluate = |(at, table)| match channels().flatten().any(|channel| channel / LANES == at) {
            true => self.engine.evaluate(table, &self.seas.scenarios.axes, scenarios),
            false => Ok(Vec::new()),
        };
        let answers: Vec<Vec<[Answer; LANES]>> = self.tables.iter().enumerate().map(evaluate).collect::<Result<_>>()?;
        let of_probe = |channels: &Channels| {
            let (own, last) = (channels[0], channels[channels.len() - 1]);
            let reading = |(tallied, counted): (&[Answer; LANES], &[Answer; LANES])| Reading {
                value: tallied[own % LANES].value,
                factor: tallied[own % LANES].rate,
                rate: counted[last % LANES].rate,
            };
            answers[own / LANES].iter().zip(&answers[last / LANES]).map(reading).collect()
        };
        Ok(channels().map(of_probe).collect())
    }

    fn tabulated(&self) -> Option<&Tabulated<'_>> {
        Some(self)
    }
}

impl Yield for Counts {
    fn absorb(&mut self, later: Self) {
        self.add(later);
    }
}

impl Tabulated<'_> {
    /// The table of a probe's own channel, and its lane there.
    pub fn lane(&self, probe: usize) -> (&Table, usize) {
        (&self.tables[self.channels[probe][0] / LANES], self.channels[probe][0] % LANES)
    }

    /// One for each probe; `None` for a shard.
    pub fn tally(&self, space: &ScenarioSpace, hypercube: &Hypercube, runner: &Runner) -> Result<Option<Vec<Mixture>>> {
        let mut tallies: Vec<Tally> = Vec::new();
        for (number, table) in self.tables.iter().enumerate() {
            let (stage, steps) = ((Stage::Tallies, number, self.tables.len()), (hypercube.count(), GRAIN));
            let counts = runner.complete(stage, steps, |points| self.engine.tally(table, space, hypercube, points))?;
            tallies.extend(counts.iter().flat_map(Counts::tallies));
        }
        if tallies.is_empty() {
            return Ok(None);
        }
        let mixture = |((_, probe), parts): (&Task, &Vec<(Channels, f64)>)| {
            let part = |(channels, offset): &(Channels, f64)| match (
                &tallies[channels[0]],
                channels.get(1).map(|&at| &tallies[at]),
            ) {
                (own, Some(all)) if probe.keel_depth.is_some() => (Mixture::from_tally(own, None).out_of(all), *offset),
                (own, cycles) => (Mixture::from_tally(own, cycles), *offset),
            };
            Mixture::joined(parts.iter().map(part).collect())
        };
        Ok(self.tasks.iter().zip(&self.parts).map(mixture).collect())
    }
}
