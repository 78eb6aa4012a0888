//! The four steps of every study: transfer functions, scenarios, tallies, criteria.

use std::num::NonZeroUsize;
use std::time::Instant;

use super::evaluator::Evaluator;
use super::{Measure, Outcome, Progress, Rarity, Study, Timing, contributions, verdict};
use crate::engine::{Backend, Engine};
use crate::error::{Error, Result};
use crate::hydro::TransferFunction;
use crate::statistics::Exceedance;

/// Where a study is run. No option changes its figures by more than rounding.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// What evaluates the scenarios.
    pub backend: Backend,
    /// How many threads work on the CPU; one for each core if `None`.
    pub threads: Option<NonZeroUsize>,
}

impl Study {
    /// Computes the transfer functions, evaluates the scenarios and answers the criteria.
    pub fn run(&self, options: &RunOptions) -> std::result::Result<Outcome, Error> {
        self.run_with_progress(options, &|_, _, _| ())
    }

    pub(crate) fn run_with_progress(&self, options: &RunOptions, progress: Progress) -> Result<Outcome> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads.map_or(0, NonZeroUsize::get)).build();
        let pool = pool.map_err(|error| {
            Error::failed(format!("threads could not be started: {error}"), "ask for fewer with `--threads`")
        })?;
        pool.install(|| self.steps(options.backend, progress))
    }

    fn steps(&self, backend: Backend, progress: Progress) -> Result<Outcome> {
        let lacks = |what: &str, remedy: &str| {
            Error::input(format!("the study has no {what}"), remedy).at(&self.inputs[0].file)
        };
        let seas = self.seas.as_ref().ok_or_else(|| {
            lacks("sea", "add a [sea] table with scatter = \"iacs-rec34-rev1\", or with `hs_m` and `tz_s`")
        })?;
        if self.criteria.is_empty() {
            return Err(lacks(
                "criterion",
                "add a [[criterion]] table, such as response = \"vbm_0.50\" with probability = 1e-8",
            ));
        }
        let started = Instant::now();
        let engine = Engine::new(backend)?;
        let mut warnings = self.warnings.clone();

        let solving = Instant::now();
        let names = self.responses();
        let transfer_functions = self.hydrodynamics.for_seas(names.clone(), seas, progress, &mut warnings)?;
        let by_name: std::collections::HashMap<&String, &TransferFunction> =
            names.iter().zip(&transfer_functions).collect();
        let responses: Vec<&TransferFunction> =
            self.criteria.iter().map(|criterion| by_name[&criterion.response]).collect();

        let sampling = Instant::now();
        let evaluator = Evaluator::new(&engine, seas, &self.criteria, &responses)?;
        let mixtures = evaluator.mixtures(progress)?;

        let judging = Instant::now();
        let exceedance = |(criterion, mixture): (&super::Criterion, _)| {
            let per_unit_time =
                matches!(criterion.rarity, Some(Rarity::ReturnPeriodYears(_))) && criterion.measure == Measure::Cycles;
            Exceedance::new(mixture, criterion.tail(seas.model.regular, seas.uses_phases()), per_unit_time)
        };
        let exceedances: Vec<Exceedance> = self.criteria.iter().zip(mixtures).map(exceedance).collect();
        let levels: Vec<(&Exceedance, f64)> = exceedances
            .iter()
            .zip(&self.criteria)
            .map(|(curve, criterion)| (curve, verdict::level(criterion, curve)))
            .collect();
        let (breakdowns, rows) = contributions::gather(&evaluator, seas, &levels)?;
        let judged = |(at, breakdown): (usize, _)| {
            verdict::judge(&self.criteria[at], responses[at].kind.unit(), levels[at], breakdown, seas, &mut warnings)
        };
        let criteria = breakdowns.into_iter().enumerate().map(judged).collect();

        let speeds = &seas.scenarios.axes.speed.nodes;
        Ok(Outcome {
            study: self.clone(),
            model: seas.model,
            device: engine.device(),
            scenarios: seas.scenarios.count(),
            timing: Timing {
                hydrodynamics: (sampling - solving).as_secs_f64(),
                scenarios: (judging - sampling).as_secs_f64(),
                total: started.elapsed().as_secs_f64(),
            },
            transfer_functions,
            typical_speed_kn: speeds[speeds.len() / 2],
            criteria,
            rows,
            warnings,
        })
    }
}
