//! Sobol indices of a response to the scenario variables. Those of a design value to a study's inputs are a sweep's.

use super::evaluator::Evaluators;
use super::loader::Loader;
use super::seas::Seas;
use super::spec::SensitivitySpec;
use crate::engine::Engine;
use crate::error::Result;
use crate::sampling::{DIMENSIONS, Quantiles, Saltelli};
use crate::sea::Climate;
use crate::statistics::{SobolIndex, sobol_indices};

const REPLICATES: u32 = 16;

/// `usual` is the count of samples where the study gives none.
pub fn design(loader: &Loader, spec: &SensitivitySpec, dimensions: usize, usual: f64, seed: u64) -> Result<Saltelli> {
    let count =
        loader.within("sensitivity.count", spec.count.unwrap_or(usual), 32.0..=2e6, "give from 32 to 2e6 samples")?;
    Ok(Saltelli::new(dimensions, REPLICATES, (count / f64::from(REPLICATES)).ceil() as u32, seed))
}

/// `None` unless the study asks for it.
pub fn load(
    loader: &Loader,
    spec: Option<&SensitivitySpec>,
    seas: Option<&Seas>,
    seed: u64,
) -> Result<Option<Saltelli>> {
    let Some(spec) = spec.filter(|spec| spec.inputs.is_empty()) else { return Ok(None) };
    if seas.is_some_and(|seas| seas.variables.is_none() || seas.episodes.is_some() || seas.ordered) {
        let remedy =
            "use method = \"lhs\" or \"grid\" with a linear model; or name uncertain keys under [sensitivity.inputs]";
        return Err(loader.error(
            "sensitivity",
            "the scenario variables have no distributions here, or no linear response",
            remedy,
        ));
    }
    design(loader, spec, DIMENSIONS, 131_072.0, seed).map(Some)
}

/// Of the probe's own value: a deviation or an amplitude, or for `per = "time"` the response at the scenario's phase.
/// A variable that changes nothing is left out.
pub fn of_scenarios(
    design: &Saltelli,
    evaluators: &Evaluators,
    probe: usize,
    seas: &Seas,
    engine: &Engine,
) -> Result<Vec<SobolIndex>> {
    let own = evaluators.members.iter().find_map(|(evaluator, probes)| {
        Some(evaluator.tabulated()?.lane(probes.iter().position(|&own| own == probe)?))
    });
    let Some(((table, lane), variables)) = own.zip(seas.variables.as_ref()) else { return Ok(Vec::new()) };
    let quantiles = Quantiles::new(variables, &seas.scenarios.axes);
    let replicates: Vec<_> = design
        .shifts
        .iter()
        .map(|shifts| engine.pick_freeze(table, lane, &quantiles, shifts, design.samples))
        .collect::<Result<_>>()?;
    let period = format!(
        "{}{}",
        seas.model.period_kind.key(),
        if matches!(variables.climate, Climate::Scatter { .. }) { " given hs_m" } else { "" }
    );
    let names = ["hs_m", "heading_deg", &period, "phase_deg", "speed_kn", "gamma"].map(String::from);
    Ok(sobol_indices(&names, &replicates).into_iter().filter(|index| index.total > 0.0).collect())
}
