//! Times each kind of kernel on a ship that is built in, with the figure that it gives.

use super::cache::Cache;
use super::document::Document;
use super::files::Files;
use super::runner::Runner;
use super::{Outcome, Study};
use crate::error::Result;

const SHIP: &str = "ship = { lpp_m = 286, breadth_m = 48.2, depth_m = 25, draught_m = 14, cb = 0.69, cw = 0.88, girder.two_node_frequency_hz = 0.5 }
sea = { scatter = 'iacs-rec34-rev1', cells = 'spread' }
operation.speed_kn = 5
criterion = [{ response = 'vbm_0.50', side = 'sagging', probability = 1e-8 }]";

/// A kind of work, as the overrides that ask for it.
#[derive(Clone, Copy)]
pub struct Trial {
    pub name: &'static str,
    /// Of its rate.
    pub unit: &'static str,
    /// How far two devices' figures may differ.
    pub tolerance: f64,
    overrides: &'static [&'static str],
    /// Of scenarios, at the usual size.
    count: f64,
    work: fn(&Outcome) -> (f64, f64),
}

impl Trial {
    pub const ALL: [Self; 3] = [Self::SPECTRAL, Self::TIME_DOMAIN, Self::PANELS];
    const PANELS: Self = Self {
        name: "Panel method",
        unit: "hulls a minute",
        tolerance: 1e-3,
        overrides: &["hydrodynamics.method=panel"],
        count: 1e4,
        work: |outcome| (60.0, outcome.timing.hydrodynamics),
    };
    pub const SPECTRAL: Self = Self {
        name: "Spectral tally",
        unit: "million scenarios/s",
        tolerance: 1e-3,
        overrides: &[],
        count: 1e8,
        work: |outcome| (1e-6 * outcome.scenarios as f64, outcome.timing.scenarios),
    };
    pub const TIME_DOMAIN: Self = Self {
        name: "Time domain",
        unit: "ship-hours/s",
        tolerance: 5e-3,
        overrides: &[
            "scenarios.model=time-domain",
            "time_domain={conditioned=false,duration_s=600}",
            "operation.heading_deg=180",
            "criterion.0.probability=1e-3",
        ],
        count: 1024.0,
        work: |outcome| (outcome.criteria[0].time_domain[0].ship_hours, outcome.timing.scenarios),
    };

    /// Its rate, and its level.
    pub fn run(self, size: f64, runner: &Runner) -> Result<(f64, f64)> {
        let (path, count) = ("bench.toml", format!("scenarios.count={}", (self.count * size).ceil().max(32.0)));
        let panels = format!("hydrodynamics.panels={}", (900.0 * size.sqrt()).clamp(100.0, 900.0).round());
        let document = Document::load(
            path.as_ref(),
            &[self.overrides, &[&count, &panels]].concat(),
            Files::sealed([(path.into(), SHIP.into())].into()),
        )?;
        let outcome = Study::from_document(&document, "bench")?.answer(&Runner {
            brief: true,
            cache: &Cache::forgetful(),
            ..runner.within(self.name)
        })?;
        let (work, seconds) = (self.work)(&outcome);
        Ok((work / seconds, outcome.criteria[0].level))
    }
}
