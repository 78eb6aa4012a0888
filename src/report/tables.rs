//! The CSV files.

use super::unwritable;
use crate::error::Result;
use crate::hydro::TransferFunction;
use crate::sea::Jonswap;
use crate::study::{Outcome, ScenarioRow};
use crate::units::PeriodKind;

pub fn csv<S: AsRef<[u8]>>(
    header: impl IntoIterator<Item = S>,
    mut rows: impl Iterator<Item = Vec<String>>,
) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(header).and_then(|()| rows.try_for_each(|row| writer.write_record(row))).map_err(unwritable)?;
    String::from_utf8(writer.into_inner().map_err(unwritable)?).map_err(unwritable)
}

/// A user's text, marked as text where a spreadsheet would run it as a formula or our reader skip it as a comment.
pub fn text(text: &str) -> String {
    let risky = text.trim_start().starts_with(['=', '+', '-', '@', '#']) || text.starts_with(['\t', '\r']);
    format!("{}{text}", if risky { "'" } else { "" })
}

/// To nine digits, without trailing zeros.
pub fn number(value: f64) -> String {
    let rounded: f64 = format!("{value:.8e}").parse().unwrap_or(value) + 0.0;
    if rounded == 0.0 || (1e-4..1e12).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}

/// An empty cell for no value.
pub fn optional(value: Option<f64>) -> String {
    value.map(number).unwrap_or_default()
}

/// A column's name: `vbm_0.50_knm`.
fn with_unit(name: &str, unit: &str) -> String {
    let unit = unit.to_lowercase().replace('·', "").replace("/s²", "_s2").replace('³', "3").replace('/', "_");
    text(format!("{name}_{unit}").trim_end_matches('_'))
}

pub fn exceedance_csv(outcome: &Outcome) -> Result<String> {
    let rows = outcome.criteria.iter().flat_map(|criterion| {
        let numbers =
            criterion.curve.iter().map(|point| [point.level, point.probability, point.lower, point.upper].map(number));
        numbers.map(|numbers| std::iter::once(text(&criterion.name)).chain(numbers).collect())
    });
    csv(["criterion", "level", "probability", "lower", "upper"], rows)
}

/// Empty cells are intervals of what was not sampled.
pub fn envelope_csv(outcome: &Outcome) -> Result<String> {
    let rows = outcome.criteria.iter().flat_map(|criterion| {
        criterion.envelope.iter().map(|station| {
            let interval = station.interval.map(|ends| ends.map(number)).unwrap_or_default();
            let found = [station.x_over_lpp, station.level, station.probability].map(number);
            std::iter::once(text(&criterion.name))
                .chain(found)
                .chain(interval)
                .chain([station.edge.unwrap_or_default().into()])
                .collect()
        })
    });
    csv(["criterion", "x_over_lpp", "level", "probability", "lower", "upper", "edge"], rows)
}

pub fn scenarios_csv(outcome: &Outcome) -> Result<String> {
    let columns = outcome.criteria.iter().flat_map(|criterion| {
        [
            with_unit(&format!("{}.{}", criterion.name, criterion.value_name), criterion.unit),
            text(&format!("{}.share", criterion.name)),
        ]
    });
    scenario_list(outcome, columns, |row| {
        row.values_and_shares.iter().flat_map(|&(value, share)| [value, share].map(number)).collect()
    })
}

/// For each response, what we expect, and empty columns for what the other solver finds.
pub fn plan_csv(plan: &Outcome) -> Result<String> {
    let first_of_its_response =
        |at: &usize| plan.criteria[..*at].iter().all(|other| other.response != plan.criteria[*at].response);
    let (wanted, regular): (Vec<usize>, bool) =
        ((0..plan.criteria.len()).filter(first_of_its_response).collect(), plan.model.regular);
    let each = if regular { 2 } else { 3 };
    let columns = wanted.iter().map(|&at| &plan.criteria[at]).flat_map(|criterion| {
        let name = format!("{}{}", criterion.response, if regular { "" } else { "_deviation" });
        let period = with_unit(&format!("{}_tz", criterion.response), "s");
        [with_unit(&format!("expected_{name}"), criterion.unit), with_unit(&name, criterion.unit), period]
            .into_iter()
            .take(each)
    });
    scenario_list(plan, columns, |row| {
        wanted
            .iter()
            .flat_map(|&at| [number(row.values_and_shares[at].0), String::new(), String::new()].into_iter().take(each))
            .collect()
    })
}

/// It can be read back as a scenario list. `cells` fills a row's further `columns`.
fn scenario_list(
    outcome: &Outcome,
    columns: impl Iterator<Item = String>,
    cells: impl Fn(&ScenarioRow) -> Vec<String>,
) -> Result<String> {
    let kind = outcome.model.period_kind;
    let own_period = (kind != PeriodKind::ZeroCrossing).then_some(kind.key());
    let phases = outcome.rows.first().is_some_and(|row| row.scenario.phase_deg.is_some());
    let replicates = outcome.rows.first().is_some_and(|row| row.replicate.is_some());
    let fixed = [
        Some("scenario"),
        replicates.then_some("replicate"),
        Some("hs_m"),
        Some("tz_s"),
        own_period,
        Some("heading_deg"),
        phases.then_some("phase_deg"),
    ];
    let header =
        fixed.into_iter().flatten().chain(["speed_kn", "gamma", "probability"]).map(String::from).chain(columns);
    let mut spectrum = Jonswap::new(1.0);
    let rows = outcome.rows.iter().map(|row| {
        let scenario = row.scenario;
        if own_period.is_some() && spectrum.gamma != scenario.gamma {
            spectrum = Jonswap::new(scenario.gamma);
        }
        let fixed = [
            row.replicate.map(|replicate| replicate as f64),
            Some(scenario.hs_m),
            Some(spectrum.zero_crossing_s(scenario.period_s, kind)),
            own_period.map(|_| scenario.period_s),
            Some(scenario.heading_deg),
            scenario.phase_deg,
            Some(scenario.speed_kn),
            Some(scenario.gamma),
            Some(scenario.weight),
        ];
        std::iter::once(row.index.to_string())
            .chain(fixed.into_iter().flatten().map(number))
            .chain(cells(row))
            .collect()
    });
    csv(header, rows)
}

pub fn transfer_functions_csv(responses: &[TransferFunction]) -> Result<String> {
    let rows = responses.iter().flat_map(|response| {
        let curves =
            response.speeds.iter().flat_map(|table| table.curves.iter().map(|curve| (table.speed.kn(), curve)));
        curves
            .flat_map(|(speed, curve)| {
                curve.points.iter().map(move |(omega, value)| {
                    [speed, curve.heading.deg(), *omega, value.norm(), value.arg().to_degrees()]
                })
            })
            .map(|numbers| std::iter::once(text(&response.name)).chain(numbers.map(number)).collect())
    });
    csv(["response", "speed_kn", "heading_deg", "omega_rad_s", "amplitude", "phase_deg"], rows)
}
