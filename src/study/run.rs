//! The four steps of every study: transfer functions, scenarios, tallies, criteria.

use std::num::NonZeroUsize;
use std::time::Instant;

use rayon::prelude::*;

use super::evaluator::Evaluator;
use super::verdict::{self, Answer};
use super::{Hydrodynamics, Outcome, Progress, Study, Timing, contributions};
use crate::engine::{Backend, Engine};
use crate::error::{Error, Result};
use crate::hydro::{Mode, ResponseKind, TransferFunction};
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
        let names = super::responses(&self.criteria);
        let transfer_functions = self.hydrodynamics.for_seas(names.clone(), seas, progress, &mut warnings)?;
        let by_name: std::collections::HashMap<&String, &TransferFunction> =
            names.iter().zip(&transfer_functions).collect();
        let probes =
            || self.criteria.iter().flat_map(|criterion| criterion.probes.iter().map(move |probe| (criterion, probe)));

        let sampling = Instant::now();
        let counted: Vec<_> = probes()
            .map(|(criterion, probe)| (by_name[&probe.response], criterion.countings(probe, seas.uses_phases())))
            .collect();
        let evaluator = Evaluator::new(&engine, seas, &counted)?;
        let mixtures = evaluator.mixtures(progress)?;

        let judging = Instant::now();
        let probed: Vec<_> = probes().zip(mixtures).collect();
        let answers: Vec<Answer> = probed
            .into_par_iter()
            .map(|((criterion, probe), mixture)| Answer::new(criterion, probe, mixture, seas))
            .collect();
        let families: Vec<&[Answer]> = answers.chunk_by(|a, b| std::ptr::eq(a.criterion, b.criterion)).collect();
        let worst: Vec<usize> = families
            .iter()
            .scan(0, |first, family| Some(std::mem::replace(first, *first + family.len()) + verdict::worst(family)))
            .collect();
        let levels: Vec<(&Exceedance, f64)> =
            worst.iter().map(|&at| (&answers[at].exceedance, answers[at].point.level)).collect();
        let (breakdowns, rows) = contributions::gather(&evaluator.narrowed_to(&worst), seas, &levels)?;
        let mut criteria = Vec::new();
        for ((family, &at), breakdown) in families.into_iter().zip(&worst).zip(breakdowns) {
            let (answer, response) = (&answers[at], counted[at].0);
            let unit = if answer.probe.keel_depth.is_some() { "m/s" } else { response.unit };
            if let (Hydrodynamics::Solved(solved), ResponseKind::Motion(Mode::Roll)) =
                (&self.hydrodynamics, &response.kind)
            {
                solved.warn_of_roll_level(&answer.criterion.name, answer.point.level, &mut warnings);
            }
            criteria.push(verdict::judge(answer, family, unit, breakdown, seas, &mut warnings));
        }
        let shown: indexmap::IndexSet<&String> = worst.iter().map(|&at| &answers[at].probe.response).collect();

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
            transfer_functions: shown.into_iter().map(|name| by_name[name].clone()).collect(),
            typical_speed_kn: speeds[speeds.len() / 2],
            criteria,
            rows,
            warnings,
        })
    }
}
