//! The deck: load line values, bow heights, wettings and shipped water.

use super::chart::{Axes, Chart, Ink};
use super::figures::{Figure, figure};
use super::quantity::{brief, significant};
use super::section::Section;
use crate::error::Result;
use crate::rules::Rules;
use crate::study::{CriterionOutcome, Found, Outcome, Reduction, ShippedWater, Wetness};

fn shown(value: Option<f64>) -> String {
    value.map(|value| significant(value, 3)).unwrap_or_default()
}

fn named(name: &str, values: impl IntoIterator<Item = Option<f64>>) -> Vec<String> {
    std::iter::once(name.to_string()).chain(values.into_iter().map(shown)).collect()
}

pub fn load_line(rules: &Rules) -> Section {
    let steps = rules.freeboard_steps.iter().flat_map(|steps| {
        [
            ("Tabular (regulations 27 and 28)", steps.tabular_mm),
            ("Short ship (29)", steps.short_ship_mm),
            ("Block coefficient (30)", steps.block_mm),
            ("Depth (31)", steps.depth_mm),
            ("Superstructures (37)", steps.superstructures_mm),
            ("Sheer (38)", steps.sheer_mm),
            ("Least summer freeboard", 1e3 * steps.freeboard_m()),
        ]
    });
    let ship = rules.load_line;
    let own = ship
        .depth_m
        .zip(ship.summer.draught_m)
        .filter(|_| rules.freeboard_m.is_some())
        .map(|(depth, draught)| ("Her own", 1e3 * (depth - draught)));
    let rows = steps.chain(own).map(|(what, millimetres)| vec![what.into(), format!("{millimetres:.0}")]);
    Section::new("Load line", &[&format!("Type {:?}", ship.freeboard_type), "mm"], rows)
        .saying("Not covered: portable hatch covers, trunks, excess sheer, timber freeboards and reserve buoyancy.")
}

/// `criteria` add the heights that they find at the bow.
pub fn bow_heights(rules: &Rules, criteria: &[CriterionOutcome]) -> Section {
    let (heights, own) = (rules.bow_height_m, rules.load_line.bow_height_m);
    let formulas = [
        ("Load line convention, 1966", heights.icll_1966),
        ("Protocol of 1988, as amended", heights.protocol_1988),
        ("China, at d", heights.china_d),
        ("China, at d1", heights.china_d1),
        ("Netherlands, at d", heights.netherlands_d),
        ("Netherlands, at d1", heights.netherlands_d1),
        ("Joint, at d", heights.joint_d),
        ("Joint, at d1", heights.joint_d1),
    ];
    let at_the_bow = || {
        criteria
            .iter()
            .filter(|criterion| ["relative_motion_bow", "wetness_bow"].contains(&criterion.response.as_str()))
    };
    let needed = |criterion: &CriterionOutcome| {
        if criterion.found == Found::Level { Some(criterion.level) } else { criterion.required_level }
    };
    let by_speed: Vec<f64> = at_the_bow().filter(|criterion| criterion.at_one_speed).filter_map(needed).collect();
    let mean = (by_speed.len() > 1).then(|| by_speed.iter().sum::<f64>() / by_speed.len() as f64);
    let all = formulas
        .into_iter()
        .chain(at_the_bow().map(|criterion| (criterion.name.as_str(), needed(criterion))))
        .chain([("Mean of those speeds", mean)]);
    let row = |(method, height): (&str, Option<f64>)| {
        let margin = own.zip(height).map(|(own, height)| format!("{:+.2}", own - height));
        Some(vec![method.into(), format!("{:.2}", height?), margin.unwrap_or_default()])
    };
    let mut section = Section::new("Bow height", &["Method", "Needed (m)", "Her margin (m)"], all.filter_map(row));
    section.sentences.extend(own.map(|own| format!("Her own bow height is {own:.2} m.")));
    section
        .sentences
        .extend(rules.u_v_parameter.map(|n| format!("Her forebody's U/V parameter is {n:.1}; the standard V has 6.")));
    section
}

pub fn indonesia(rules: &Rules) -> Section {
    let Some(comparison) = rules.indonesia else { return Section::default() };
    let header = ["Bow height (m)", "Scenario 1", "2", "3", "4", "65 % of the protocol"];
    let heights = comparison.scenario_bow_heights_m.into_iter().chain([comparison.reduced_protocol_m]);
    Section::new("Indonesian waters", &header, [named("Zaky's regressions", heights)])
        .saying(format!("{}.", comparison.warning))
}

fn each<'a, T>(outcome: &'a Outcome, part: fn(&'a CriterionOutcome) -> Option<T>) -> Vec<(&'a str, T)> {
    outcome.criteria.iter().filter_map(|criterion| Some((criterion.name.as_str(), part(criterion)?))).collect()
}

pub fn wettings(outcome: &Outcome) -> Result<Section> {
    let all = each(outcome, |criterion| criterion.wetness.as_ref());
    let row = |(name, wet): &(&str, &Wetness)| {
        named(
            name,
            [Some(wet.effective_freeboard_m), Some(wet.wettings_per_hour), wet.mean_duration_s, wet.mean_head_m],
        )
    };
    let header = ["Criterion", "Effective freeboard (m)", "Wettings an hour", "Mean duration (s)", "Mean head (m)"];
    let varies = |wet: &Wetness| wet.by_speed_kn.iter().map(|line| line.1.len()).sum::<usize>() > 1;
    let figures = all
        .iter()
        .filter(|(_, wet)| varies(wet))
        .map(|(name, wet)| by_heading_and_speed(name, wet))
        .collect::<Result<_>>()?;
    Ok(Section { figures, ..Section::new("Wettings", &header, all.iter().map(row)) })
}

fn by_heading_and_speed(name: &str, wetness: &Wetness) -> Result<Figure> {
    let mut chart = Chart::new("Heading (deg): 0 following, 180 head seas", "Probability (%)", Axes::Headings);
    let mut legend = Vec::new();
    for (colour, (speed, line)) in wetness.by_speed_kn.iter().enumerate() {
        let ink = if line.len() > 2 { Ink::Line(colour) } else { Ink::Dots(colour) };
        chart.add(ink, line.iter().map(|&(heading, probability)| (heading, 100.0 * probability)));
        legend.push((ink, format!("{} kn", brief(*speed))));
    }
    figure(format!("{name}, were she to keep one heading and speed."), &chart, legend)
}

pub fn reductions(outcome: &Outcome) -> Result<Section> {
    let all = each(outcome, |criterion| Some(&criterion.reduced_freeboard).filter(|steps| !steps.is_empty()));
    let row = |name: &str, step: &Reduction| {
        let mut row =
            named(name, [100.0 * step.reduction, step.draught_m, step.freeboard_m, step.probability].map(Some));
        row.push(step.limiting_hs_m.map_or("no limit".into(), |limit| significant(limit, 3)));
        row
    };
    let header = [
        "Criterion",
        "Reduction (%)",
        "Draught (m)",
        "Freeboard there (m)",
        "Probability in the whole climate",
        "Allowable Hs (m)",
    ];
    let mut section = Section::new(
        "Reduced freeboard",
        &header,
        all.iter().flat_map(|(name, steps)| steps.iter().map(|step| row(name, step))),
    );
    for (name, steps) in all {
        let mut chart = Chart::new("Freeboard reduction (%)", "Allowable Hs (m)", Axes::Plain);
        let limits = || steps.iter().filter_map(|step| Some((100.0 * step.reduction, step.limiting_hs_m?)));
        chart.add(Ink::Line(0), limits());
        chart.add(Ink::Dots(0), limits());
        section.figures.push(figure(format!("{name}: the seas above the line must be avoided."), &chart, Vec::new())?);
    }
    Ok(section)
}

pub fn shipped_water(outcome: &Outcome) -> Result<Section> {
    let all = each(outcome, |criterion| criterion.shipped_water.as_ref());
    let label =
        |name: &str, water: &ShippedWater| format!("{name}{}", if water.per_metre { ", per metre" } else { "" });
    let row = |(name, water): &(&str, &ShippedWater)| {
        let reach = water.mean_rate_interval.map(|[lower, upper]| 0.5 * (upper - lower));
        named(
            &label(name, water),
            [
                water.mean_rate_m3_s,
                reach,
                water.integrated_rate_m3_s,
                water.events_per_hour,
                water.mean_volume_per_event_m3,
            ],
        )
    };
    let waves = all.iter().flat_map(|(name, water)| {
        water.waves.iter().map(|wave| {
            let volumes =
                wave.terms_m3.into_iter().chain([wave.inflow_m3]).map(Some).chain([wave.tasaki_m3, wave.immersion]);
            named(&format!("{}, wave {}", label(name, water), wave.scenario), volumes)
        })
    });
    let header = ["Criterion", "Mean rate (m³/s)", "± at 95 %", "By integration", "Events an hour", "Mean event (m³)"];
    let mut section = Section::new("Shipped water", &header, all.iter().map(row))
        .with_table(&["Volume (m³)", "Speed", "Orbital", "Surge", "Flare", "Head", "Inflow alone", "Tasaki, whole bow", "se/Fe"], waves)
        .saying("Vermeer's model mostly let in more water than his own tests did, by up to four times. Tasaki's estimate holds only up to se/Fe = 1.1.");
    for (name, water) in all.iter().filter(|(_, water)| water.along.len() > 1) {
        let mut chart =
            Chart::new("Distance from the aft perpendicular (m)", "Mean rate aft of there (m³/s)", Axes::Plain);
        chart.add(Ink::Line(0), water.along.iter().copied());
        section.figures.push(figure(
            format!("{name}: where the water comes aboard, on both sides together."),
            &chart,
            Vec::new(),
        )?);
    }
    Ok(section)
}
