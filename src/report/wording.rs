//! Results in words, shared by the terminal and the page.

use super::quantity::{Scale, brief, grouped, quantity, significant};
use crate::hull::FloatingShip;
use crate::study::{CriterionOutcome, Found, Measure, Outcome, Rarity};
use crate::units::{HOUR_S, YEAR_S};

/// One criterion's answer.
pub struct Finding {
    pub name: String,
    pub response: String,
    pub level: String,
    pub probability: String,
    pub level_was_found: bool,
    /// What the probability is a share of.
    pub basis: String,
    pub interval: String,
    /// Empty if none was asked for.
    pub verdict: &'static str,
    /// Further facts, each a sentence.
    pub remarks: Vec<String>,
}

impl Finding {
    pub fn new(criterion: &CriterionOutcome) -> Self {
        let scale = Scale::fitting(criterion.level, criterion.unit);
        let level_was_found = criterion.found == Found::Level;
        let (digits, about) = if criterion.reliable { (3 + usize::from(level_was_found), "") } else { (2, "roughly ") };
        let interval =
            criterion.interval.map_or("not sampled".into(), |[lower, upper]| match (upper - lower) / (upper + lower) {
                // Ends this close would differ only in digits that mean nothing.
                ..1e-7 => "within ± 0.00001 %".into(),
                narrow @ ..0.005 => {
                    format!("± {:.*} %", (-(100.0 * narrow).log10()).ceil() as usize + 1, 100.0 * narrow)
                }
                _ if level_was_found => {
                    format!("{} to {}", significant(scale.of(lower), digits), scale.show(upper, digits))
                }
                _ => format!("{} to {}", significant(lower, digits), significant(upper, digits)),
            });
        let (level, probability) = match level_was_found {
            true => (format!("{about}{}", scale.show(criterion.level, digits)), brief(criterion.probability)),
            false if criterion.probability == 0.0 && !criterion.reliable => {
                (given(&scale, criterion.level), "none seen".into())
            }
            false => (given(&scale, criterion.level), format!("{about}{}", significant(criterion.probability, digits))),
        };
        let verdict = match (criterion.met, criterion.allowed_probability) {
            (Some(true), _) => "met",
            (Some(false), _) => "NOT MET",
            (None, Some(_)) => "undecided",
            (None, None) => "",
        };
        Self {
            name: criterion.name.clone(),
            response: criterion.response.clone(),
            level,
            probability,
            level_was_found,
            basis: basis(criterion.measure),
            interval,
            verdict,
            remarks: remarks(criterion, &scale),
        }
    }
}

fn given(scale: &Scale, level: f64) -> String {
    format!("{} {}", format!("{:.5e}", scale.of(level)).parse().unwrap_or(level), scale.unit).trim_end().into()
}

pub fn basis(measure: Measure) -> String {
    match measure {
        Measure::Cycles => "per cycle".into(),
        Measure::SeaStates => "averaged over sea states".into(),
        Measure::Time => "of the time".into(),
        Measure::Weight => "by the scenarios' weights".into(),
        Measure::ShortTerm(chance) => format!("of sea states above {} per cycle", brief(chance)),
        Measure::Storms(hours) => format!("per sea state of {} h", brief(hours)),
    }
}

fn remarks(criterion: &CriterionOutcome, scale: &Scale) -> Vec<String> {
    let mut remarks = Vec::new();
    if !criterion.reliable {
        remarks.push("Too rare for the sample: do not rely on this figure.".into());
    }
    if !criterion.envelope.is_empty() {
        remarks.push(format!("The worst of {} stations is {}.", criterion.envelope.len(), criterion.response));
    }
    if let Some(Rarity::ReturnPeriodYears(years)) = criterion.rarity {
        remarks.push(format!("The return period is {} years.", brief(years)));
    }
    if let (Some(allowed), Some(required)) = (criterion.allowed_probability, criterion.required_level) {
        remarks.push(format!(
            "The allowed probability is {}, which is reached at {}.",
            brief(allowed),
            scale.show(required, if criterion.reliable { 4 } else { 2 })
        ));
    }
    remarks.extend(criterion.limiting_hs_m.map(|limit| format!("The limiting Hs is {} m.", significant(limit, 3))));
    if criterion.strips_overstate && criterion.other_method.is_none() {
        remarks.push("At low speed strip theory is likely to put this moment too high, by up to a fifth. Check it against the 3-D panel method, with compare = true under [hydrodynamics] in a spectral study.".into());
    }
    let said = criterion.found == Found::Level && matches!(criterion.rarity, Some(Rarity::ReturnPeriodYears(_)));
    if let Some(hourly) = criterion.exceedances_per_hour.filter(|&hourly| hourly > 1e-15 && criterion.reliable && !said)
    {
        remarks.push(match hourly.recip() {
            ..1.0 => format!("It is exceeded {} times an hour on average.", significant(hourly, 3)),
            hours @ ..48.0 => format!("It is exceeded once in {} hours at sea on average.", significant(hours, 3)),
            hours @ ..17_532.0 => {
                format!("It is exceeded once in {} days at sea on average.", significant(hours / 24.0, 3))
            }
            hours => {
                format!("It is exceeded once in {} years at sea on average.", significant(hours * HOUR_S / YEAR_S, 3))
            }
        });
    }
    remarks
}

pub fn run_line(outcome: &Outcome) -> String {
    let (count, device) = (outcome.scenarios, &outcome.device);
    let path = if device.kind == "gpu" { "the shaders" } else { "the CPU path" };
    format!(
        "{} scenario{} on {path} ({}) in {:.2} s",
        grouped(count),
        if count == 1 { "" } else { "s" },
        device.device,
        outcome.timing.total
    )
}

pub fn hydrostatics_rows(ship: &FloatingShip) -> Vec<(&'static str, String)> {
    let (size, found) = (ship.hull.dimensions, ship.hydrostatics());
    let moment = found.still_water_moment_midship_knm;
    vec![
        ("Lpp × breadth × depth", format!("{:.2} × {:.2} × {:.2} m", size.lpp, size.breadth, size.depth)),
        ("Draught aft, forward", format!("{:.2} m, {:.2} m", found.draught_aft_m, found.draught_fore_m)),
        (
            "Displacement",
            format!("{} in water of {:.0} kg/m³", quantity(found.displacement_t, "t", 5), 1000.0 * ship.density),
        ),
        ("LCB", format!("{:.2} m from the aft perpendicular", found.lcb_m)),
        ("Cb, Cw, Cwf", format!("{:.3}, {:.3}, {:.3}", found.cb, found.cw, found.cwf)),
        ("KG, GM", format!("{:.2} m, {:.2} m", found.kg_m, found.gm_m)),
        (
            "Pitch radius of gyration",
            format!("{:.2} m, or {:.3} Lpp", found.pitch_gyradius_m, found.pitch_gyradius_m / size.lpp),
        ),
        ("Freeboard at the bow", format!("{:.2} m", ship.hull.deck_height_at(size.lpp) - found.draught_fore_m)),
        (
            "Still-water moment amidships",
            format!("{} {}", quantity(moment.abs(), "kN·m", 4), if moment < 0.0 { "sagging" } else { "hogging" }),
        ),
    ]
}
