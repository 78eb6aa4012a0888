//! A short list of weighted cases for an expensive solver, drawn where our own model finds the exceedances.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::runner::Runner;
use super::{Outcome, ScenarioRow, Study};
use crate::error::{Error, Result, suggest};
use crate::sampling::{Hypercube, Plan, Scenario};

/// The cases are picked from this many scenarios.
const CANDIDATES: u64 = 100_000;
/// They are aimed a little below the level, in case the other solver finds more in lower seas than we do.
const AIM: f64 = 0.9;
/// This share of the cases is drawn as the seas occur. It counts the cycles, and bounds every weight.
const PLAIN_SHARE: f64 = 0.2;

impl Study {
    /// An outcome whose rows are the cases. They serve every criterion, or the one that is named.
    pub(crate) fn plan(&self, count: usize, only: Option<&str>, runner: &Runner) -> Result<Outcome> {
        let mut seas = self.seas_to_run()?.clone();
        let Plan::Hypercube(_, hypercube) = &mut seas.scenarios.plan else {
            return Err(Error::input("a plan is drawn from a hypercube", "set `scenarios.method` to \"lhs\"")
                .at(&self.inputs[0].file));
        };
        *hypercube = Hypercube::new(CANDIDATES, Some(2), self.spec.scenarios.seed);
        seas.episodes = None;
        let mut aimed = Self { seas: Some(seas), time_domain: None, ..self.clone() };
        if let Some(name) = only {
            aimed.criteria.retain(|criterion| criterion.name == name);
            if aimed.criteria.is_empty() {
                let names: Vec<&String> = self.criteria.iter().map(|criterion| &criterion.name).collect();
                return Err(Error::input(format!("the study has no criterion `{name}`"), suggest(name, &names)));
            }
        }
        aimed.criteria.iter_mut().for_each(|criterion| criterion.design_wave = false);
        let found = aimed.answer(runner)?;
        for (criterion, answer) in aimed.criteria.iter_mut().zip(&found.criteria) {
            criterion.probes.iter_mut().for_each(|probe| probe.level = Some(AIM * answer.level));
        }
        let candidates = aimed.answer(&runner.within("aimed"))?.rows;
        Ok(Outcome { rows: resampled(candidates, count, self.spec.scenarios.seed), ..found })
    }
}

/// One systematic pass over the candidates in order of response, which stratifies that.
fn resampled(mut candidates: Vec<ScenarioRow>, count: usize, seed: u64) -> Vec<ScenarioRow> {
    candidates.sort_by(|a, b| a.values_and_shares[0].0.total_cmp(&b.values_and_shares[0].0));
    let appeal = |row: &ScenarioRow| {
        let share = row.values_and_shares.iter().map(|found| found.1).sum::<f64>() / row.values_and_shares.len() as f64;
        (1.0 - PLAIN_SHARE) * share + PLAIN_SHARE * row.scenario.weight
    };
    let step = candidates.iter().map(appeal).sum::<f64>() / count as f64;
    let (mut passed, mut cases) = (Pcg64::seed_from_u64(seed).random::<f64>(), Vec::new());
    for row in candidates {
        let expected = appeal(&row) / step;
        let picks = (passed + expected).floor() - passed.floor();
        passed += expected;
        if picks > 0.0 {
            let scenario = Scenario { weight: row.scenario.weight * picks / expected, phase_deg: None, ..row.scenario };
            cases.push(ScenarioRow { index: cases.len() as u64 + 1, replicate: None, scenario, ..row });
        }
    }
    let total: f64 = cases.iter().map(|case| case.scenario.weight).sum();
    cases.iter_mut().for_each(|case| case.scenario.weight /= total);
    cases
}
