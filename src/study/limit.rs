//! The limiting Hs: how high the seas may be for a criterion to be met.

use std::collections::BTreeMap;

use super::evaluator::{Evaluators, Reading};
use super::seas::Seas;
use super::verdict::Answer;
use super::{Measure, Rarity};
use crate::error::Result;
use crate::numeric::{bisect, lerp};
use crate::sampling::Scenario;

/// A sea state whose limit lies beyond this many times its height has none to speak of.
const HIGHEST_SCALE: f64 = 1e4;

/// `None` where there is no verdict or no limit. `probe` is the answer's number.
pub fn limiting_hs(evaluators: &Evaluators, probe: usize, answer: &Answer, seas: &Seas) -> Result<Option<f64>> {
    let scales = answer.probe.given.is_none() && answer.probe.shipping.is_none();
    let Some(allowed) =
        answer.stated.filter(|_| answer.probe.level.is_some() && answer.criterion.measure != Measure::Weight)
    else {
        return Ok(None);
    };
    let gated = answer.probe.keel_depth.is_some();
    let per_unit_time = matches!(
        (answer.criterion.rarity, answer.criterion.measure),
        (Some(Rarity::ReturnPeriodYears(_)), Measure::Cycles)
    );
    // What a scenario adds to the count that exceedances are a share of.
    let counted = |reading: Reading| match () {
        () if per_unit_time => answer.exceedance.total_weight(),
        () if gated => reading.rate,
        () => reading.factor,
    };
    let (mut by_height, mut first_height) = (BTreeMap::<u64, [f64; 2]>::new(), Vec::<(Scenario, Reading)>::new());
    evaluators.look_again(probe, &seas.scenarios, |scenario, reading| {
        let sums = by_height.entry((scenario.hs_m * 1e3).round() as u64).or_default();
        sums[0] += scenario.weight * reading.factor * answer.chance(scenario, reading);
        sums[1] += scenario.weight * counted(reading);
        first_height.extend((by_height.len() == 1).then_some((*scenario, reading)));
    })?;
    if by_height.len() > 1 {
        return Ok((answer.point.probability > allowed).then(|| cut_off(&by_height, allowed)));
    }
    let total: f64 = by_height.values().map(|sums| sums[1]).sum();
    let excess = |log_scale: f64| {
        let scale = log_scale.exp();
        let exceeding = |&(scenario, reading): &(Scenario, Reading)| {
            // The share of cycles that bare the keel is a Rayleigh tail too.
            let factor = if gated {
                reading.rate * (reading.factor / reading.rate).powf(scale.powi(-2))
            } else {
                reading.factor
            };
            scenario.weight * factor * answer.chance(&scenario, Reading { value: scale * reading.value, ..reading })
        };
        first_height.iter().map(exceeding).sum::<f64>() - allowed * total
    };
    let reach = HIGHEST_SCALE.ln();
    let limit =
        || if excess(-reach) > 0.0 { 0.0 } else { first_height[0].0.hs_m * bisect(-reach, reach, 36, excess).exp() };
    Ok((scales && excess(reach) > 0.0).then(limit))
}

/// Seas above the cut are dropped and the rest scaled to a total of one (Journée, 1998). Between the last height that
/// meets the criterion and the next, the probability is taken as straight.
fn cut_off(by_height: &BTreeMap<u64, [f64; 2]>, allowed: f64) -> f64 {
    let running = by_height.iter().scan([0.0; 2], |sums, (&millimetres, own)| {
        *sums = [sums[0] + own[0], sums[1] + own[1]];
        Some((1e-3 * millimetres as f64, sums[0] / sums[1].max(f64::MIN_POSITIVE)))
    });
    let curve: Vec<(f64, f64)> = std::iter::once((0.0, 0.0)).chain(running).collect();
    match curve[curve.iter().rposition(|point| point.1 <= allowed).unwrap_or(0)..] {
        [met, failed, ..] => lerp(met.0, failed.0, (allowed - met.1) / (failed.1 - met.1)),
        _ => curve[curve.len() - 1].0,
    }
}
