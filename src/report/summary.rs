//! The JSON that programs read.

use serde::Serialize;
use serde_json::Value;

use super::unwritable;
use crate::engine::Device;
use crate::error::Result;
use crate::hull::{FloatingShip, Hydrostatics};
use crate::rules::Rules;
use crate::study::{CriterionOutcome, FORMAT, Input, Note, Outcome, Study, Timing, Total};

#[derive(Serialize)]
struct Summary<'a> {
    format: u32,
    version: &'static str,
    title: &'a str,
    backend: &'a Device,
    scenarios: u64,
    timing_s: Timing,
    hydrostatics: Option<Hydrostatics>,
    criteria: &'a [CriterionOutcome],
    totals: Vec<&'a Total>,
    rules: Option<&'a Rules>,
    warnings: &'a [String],
    study: Value,
    inputs: &'a [Input],
}

#[derive(Serialize)]
struct Check<'a> {
    format: u32,
    understood: &'a [Note],
    hydrostatics: Option<Hydrostatics>,
    warnings: &'a [String],
}

pub fn summary_json(outcome: &Outcome) -> Result<String> {
    let study = &outcome.study;
    let mut spec = serde_json::to_value(&study.recorded).map_err(unwritable)?;
    as_written(&mut spec);
    pretty(&Summary {
        format: FORMAT,
        version: env!("CARGO_PKG_VERSION"),
        title: &study.title,
        backend: &outcome.device,
        scenarios: outcome.scenarios,
        timing_s: outcome.timing,
        hydrostatics: study.ship.as_ref().map(FloatingShip::hydrostatics),
        criteria: &outcome.criteria,
        totals: Total::leading(&outcome.totals),
        rules: study.rules.as_ref(),
        warnings: outcome.warnings(),
        study: spec,
        inputs: &study.inputs,
    })
}

pub fn check_json(study: &Study) -> Result<String> {
    let hydrostatics = study.ship.as_ref().map(FloatingShip::hydrostatics);
    pretty(&Check { format: FORMAT, understood: &study.notes, hydrostatics, warnings: study.warnings() })
}

pub fn rules_json(rules: &Rules) -> Result<String> {
    #[derive(Serialize)]
    struct Versioned<'a> {
        format: u32,
        #[serde(flatten)]
        rules: &'a Rules,
    }
    pretty(&Versioned { format: FORMAT, rules })
}

pub fn schema_json() -> Result<String> {
    let mut schema = crate::study::schema().to_value();
    as_written(&mut schema);
    pretty(&schema)
}

pub fn pretty(value: &impl Serialize) -> Result<String> {
    Ok(serde_json::to_string_pretty(value).map_err(unwritable)? + "\n")
}

/// Drops the keys that have no value, as TOML must.
pub fn as_written(value: &mut Value) {
    match value {
        Value::Object(keys) => {
            keys.retain(|_, value| !value.is_null());
            keys.values_mut().for_each(as_written);
        }
        Value::Array(items) => items.iter_mut().for_each(as_written),
        _ => {}
    }
}
