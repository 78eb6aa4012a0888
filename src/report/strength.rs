//! The hull girder: rule values, totals and design waves.

use super::chart::{Axes, Chart, Ink};
use super::figures::{ALONG, Figure, figure};
use super::quantity::{Scale, brief, quantity, significant};
use super::section::Section;
use super::tables::{csv, number, optional, text};
use crate::error::Result;
use crate::hydro::Load;
use crate::numeric::extent;
use crate::rules::Rules;
use crate::study::{CriterionOutcome, DesignWaves, Found, Outcome, Total};
use crate::units::{Heading, Speed};

pub fn rules(rules: &Rules) -> Section {
    let (s11, s11a) = (rules.s11.as_ref(), rules.s11a.as_ref());
    let row = |what: &str, unit: &str, values: [Option<f64>; 2]| {
        let cells = values.map(|value| value.map(|value| quantity(value, unit, 4)).unwrap_or_default());
        values.iter().any(Option::is_some).then(|| std::iter::once(what.to_string()).chain(cells).collect())
    };
    let shears = [
        s11.map(|rule| extent(rule.along.iter().flat_map(|at| [at.shear_positive_kn, at.shear_negative_kn]).flatten())),
        s11a.map(|rule| {
            extent([
                rule.shear_hogging_aft_kn,
                rule.shear_hogging_fore_kn,
                rule.shear_sagging_aft_kn,
                rule.shear_sagging_fore_kn,
            ])
        }),
    ];
    let rows = [
        row("Wave moment, hogging", "kN·m", [s11.map(|rule| rule.hogging_knm), s11a.map(|rule| rule.hogging_knm)]),
        row("Wave moment, sagging", "kN·m", [s11.map(|rule| rule.sagging_knm), s11a.map(|rule| rule.sagging_knm)]),
        row("Greatest wave shear, positive", "kN", shears.map(|ends| ends.map(|ends| ends.1))),
        row("Greatest wave shear, negative", "kN", shears.map(|ends| ends.map(|ends| ends.0))),
        row("Guidance still water, hogging", "kN·m", [s11.map(|rule| rule.guidance_still_water_hogging_knm), None]),
        row("Guidance still water, sagging", "kN·m", [s11.map(|rule| rule.guidance_still_water_sagging_knm), None]),
        row("Least section modulus", "m³", [s11.map(|rule| rule.minimum_section_modulus_m3), None]),
        row(
            "Required section modulus",
            "m³",
            [s11.map(|rule| rule.required_section_modulus_m3), s11a.and_then(|rule| rule.required_section_modulus_m3)],
        ),
        row(
            "Least inertia",
            "m⁴",
            [s11.map(|rule| rule.minimum_inertia_m4), s11a.and_then(|rule| rule.minimum_inertia_m4)],
        ),
    ];
    let ship = rules.particulars;
    let inputs = [
        ("L (m)", ship.length_m),
        ("Cb", ship.cb),
        ("Cw", ship.cw),
        ("f_bow", ship.f_bow),
        ("k", Some(ship.material_factor)),
    ];
    let inputs: Vec<String> =
        inputs.iter().filter_map(|(name, value)| Some(format!("{name} = {}", brief((*value)?)))).collect();
    let still_water = if ship.still_water_moments_knm.is_some() { "her own" } else { "the guidance" };
    Section::new("Class rules", &["Amidships", "UR S11", "UR S11A"], rows.into_iter().flatten())
        .saying(format!("With {}. The required modulus takes {still_water} still-water moments.", inputs.join(", ")))
}

/// In the order of the tables' columns.
fn loads(total: &Total) -> [Option<f64>; 7] {
    let Total { still_water, wave, total, s11_wave, s11_total, s11a_wave, s11a_total, .. } = *total;
    [Some(still_water), Some(wave), Some(total), s11_wave, s11_total, s11a_wave, s11a_total]
}

/// Without its figures.
pub fn totals(totals: &[Total]) -> Section {
    let leading = Total::leading(totals);
    let row = |total: &&Total| {
        let scale = Scale::fitting(total.wave.abs().max(total.still_water.abs()), total.unit);
        let shown = loads(total).map(|load| load.map(|load| format!("{:.3}", scale.of(load))).unwrap_or_default());
        let place = [
            format!("{} ({})", total.criterion, scale.unit),
            total.condition.clone(),
            total.side.into(),
            brief(total.x_over_lpp),
        ];
        place.into_iter().chain(shown).collect()
    };
    let header = [
        "Criterion",
        "Condition",
        "Side",
        "x/Lpp",
        "Still water",
        "Wave",
        "Total",
        "S11 wave",
        "S11 total",
        "S11A wave",
        "S11A total",
    ];
    let section = Section::new("Still water plus wave", &header, leading.iter().map(row));
    let exceeds = |total: &&Total| {
        [total.s11_wave, total.s11a_wave].into_iter().flatten().any(|rule| total.wave.abs() > rule.abs())
    };
    if leading.iter().any(exceeds) {
        section.saying("A direct wave load exceeds a rule's, and was not scaled to fit. The rules allow for storm avoidance and for hogging being less than linear; a linear calculation in the whole climate does not.")
    } else {
        section
    }
}

/// One for each criterion and condition along the ship.
pub fn totals_along(totals: &[Total]) -> Result<Vec<Figure>> {
    let draw = |both_sides: &[Total]| {
        let first = &both_sides[0];
        let scale = Scale::fitting(extent(both_sides.iter().map(|total| total.total.abs())).1, first.unit);
        let mut chart = Chart::new(ALONG, scale.label("Load"), Axes::Plain);
        type Line = (&'static str, fn(&Total) -> Option<f64>);
        let lines: [Line; 4] = [
            ("direct total", |total| Some(total.total)),
            ("with S11", |total| total.s11_total),
            ("with S11A", |total| total.s11a_total),
            ("still water", |total| Some(total.still_water)),
        ];
        let mut legend = Vec::new();
        for (colour, (name, part)) in lines.into_iter().enumerate().filter(|(_, line)| line.1(first).is_some()) {
            for run in Total::runs(both_sides).take(if colour == 3 { 1 } else { 2 }) {
                chart.add(
                    Ink::Line(colour),
                    run.iter().filter_map(|total| Some((total.x_over_lpp, scale.of(part(total)?)))),
                );
            }
            legend.push((Ink::Line(colour), name.to_string()));
        }
        figure(format!("{}, {}.", first.criterion, first.condition), &chart, legend)
    };
    let groups = totals.chunk_by(|a, b| (&a.criterion, &a.condition) == (&b.criterion, &b.condition));
    groups.filter(|group| group.len() > 2).map(draw).collect()
}

pub fn totals_csv(totals: &[Total]) -> Result<String> {
    let row = |total: &Total| {
        let words = [
            text(&total.criterion),
            text(&total.condition),
            total.side.into(),
            number(total.x_over_lpp),
            total.unit.into(),
        ];
        words.into_iter().chain(loads(total).map(optional)).collect()
    };
    let header =
        "criterion,condition,side,x_over_lpp,unit,still_water,wave,total,s11_wave,s11_total,s11a_wave,s11a_total";
    csv(header.split(','), totals.iter().map(row))
}

pub fn methods(outcome: &Outcome) -> Section {
    let row = |criterion: &CriterionOutcome| {
        let other = criterion.other_method.as_ref()?;
        let (unit, mut both) = match criterion.found {
            Found::Level => (criterion.unit, [criterion.level, other.level]),
            Found::Probability => ("", [criterion.probability, other.probability]),
        };
        both.rotate_left(usize::from(other.method == "strip"));
        let ratio = if both[1] > 0.0 { significant(both[0] / both[1], 3) } else { String::new() };
        Some(vec![criterion.name.clone(), quantity(both[0], unit, 4), quantity(both[1], unit, 4), ratio])
    };
    Section::new(
        "Both methods",
        &["Criterion", "Strip theory", "3-D panels", "Strips over panels"],
        outcome.criteria.iter().filter_map(row),
    )
}

pub fn designed(outcome: &Outcome) -> impl Iterator<Item = (&str, &DesignWaves)> {
    outcome.criteria.iter().filter_map(|criterion| Some((criterion.name.as_str(), criterion.design_waves.as_ref()?)))
}

pub fn design_waves(outcome: &Outcome) -> Result<Section> {
    let row = |(name, design): (&str, &DesignWaves)| {
        let numbers = [
            design.hs_m,
            design.tz_s,
            design.heading_deg,
            design.speed_kn,
            design.regular_amplitude_m,
            design.regular_period_s,
        ];
        std::iter::once(name.to_string()).chain(numbers.map(|value| significant(value, 3))).collect()
    };
    let header =
        ["Criterion", "Hs (m)", "Tz (s)", "Heading (deg)", "Speed (kn)", "Regular amplitude (m)", "Its period (s)"];
    let mut section = Section::new("Design waves", &header, designed(outcome).map(row));
    for (name, design) in designed(outcome) {
        for (load, what, unit) in
            [(Load::VerticalMoment, "Vertical moment", "kN·m"), (Load::VerticalShear, "Vertical shear", "kN")]
        {
            let line = |wave: usize| {
                design.waves[wave].stations.iter().filter_map(move |at| Some((at.x_over_lpp, at.loads[load as usize]?)))
            };
            let scale = Scale::fitting(extent(line(0).map(|point| point.1.abs())).1, unit);
            let mut chart = Chart::new(ALONG, scale.label(what), Axes::Plain);
            (0..2).for_each(|wave| chart.add(Ink::Line(wave), line(wave).map(|(x, load)| (x, scale.of(load)))));
            let legend = vec![(Ink::Line(0), "regular wave".into()), (Ink::Line(1), "most likely wave".into())];
            if line(0).count() > 2 {
                section.figures.push(figure(format!("{name}, at the design instant."), &chart, legend)?);
            }
        }
    }
    Ok(section)
}

pub fn design_waves_csv(outcome: &Outcome) -> Result<String> {
    let rows = designed(outcome).flat_map(|(name, design)| {
        let components =
            design.waves.iter().flat_map(|wave| wave.components.iter().map(|component| (wave.name, component)));
        components.map(move |(wave, part)| {
            let met = part.omega.encountered(Speed::from_kn(design.speed_kn), Heading::from_deg(design.heading_deg));
            let sea = [design.hs_m, design.tz_s, design.heading_deg, design.speed_kn, design.instant_s];
            let own = [part.omega.0, met.0, part.amplitude.norm(), part.amplitude.arg().to_degrees()];
            [text(name), wave.into()].into_iter().chain(sea.into_iter().chain(own).map(number)).collect()
        })
    });
    csv(
        "criterion,wave,hs_m,tz_s,heading_deg,speed_kn,instant_s,omega_rad_s,encounter_rad_s,amplitude_m,phase_deg"
            .split(','),
        rows,
    )
}

pub fn design_wave_loads_csv(outcome: &Outcome) -> Result<String> {
    let rows = designed(outcome).flat_map(|(name, design)| {
        design.waves.iter().flat_map(move |wave| {
            wave.stations.iter().map(move |at| {
                let numbers = [Some(at.x_over_lpp), at.elevation_m].into_iter().chain(at.loads).map(optional);
                [text(name), wave.name.into()].into_iter().chain(numbers).collect()
            })
        })
    });
    csv("criterion,wave,x_over_lpp,elevation_m,vsf_kn,vbm_knm,hsf_kn,hbm_knm,torsion_knm".split(','), rows)
}
