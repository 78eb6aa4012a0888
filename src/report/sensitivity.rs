//! Sobol indices as a table and bars.

use super::chart::{Axes, Chart, Ink};
use super::figures::figure;
use super::section::Section;
use super::tables::{self, number, text};
use crate::error::Result;
use crate::statistics::SobolIndex;

/// By criterion.
pub type Indices<'a> = Vec<(&'a str, &'a [SobolIndex])>;

fn each<'a>(all: &'a Indices) -> impl Iterator<Item = (&'a str, usize, &'a SobolIndex)> {
    all.iter().flat_map(|(criterion, indices)| indices.iter().zip(1..).map(|(index, place)| (*criterion, place, index)))
}

/// `of` says whose variance it is.
pub fn section(all: &Indices, of: &str) -> Result<Section> {
    let shown = |share: f64, [lower, upper]: [f64; 2]| format!("{share:.3} ± {:.3}", 0.5 * (upper - lower));
    let row = |(criterion, place, own): (&str, usize, &SobolIndex)| {
        vec![
            criterion.into(),
            format!("{place}. {}", own.variable),
            shown(own.first_order, own.first_order_interval),
            shown(own.total, own.total_interval),
        ]
    };
    let mut section = Section::new("Sensitivity", &["Criterion", "Variable", "First order", "Total"], each(all).map(row))
        .saying(format!("Sobol indices with 95 % intervals: each variable's share of the variance of {of}, alone and with all its interactions."));
    for (criterion, indices) in all.iter().filter(|own| !own.1.is_empty()) {
        let mut chart = Chart::new("Variable, by its number in the table", "Share of the variance", Axes::Counted);
        for (own, place) in indices.iter().zip(1..) {
            for (colour, share, left) in [(0, own.first_order, f64::from(place) - 0.35), (1, own.total, place.into())] {
                chart.add(Ink::Solid(colour), [(left, 0.0), (left, share), (left + 0.35, share), (left + 0.35, 0.0)]);
            }
        }
        section.figures.push(figure(
            format!("{criterion}."),
            &chart,
            vec![(Ink::Solid(0), "first order".into()), (Ink::Solid(1), "total".into())],
        )?);
    }
    Ok(section)
}

/// `None` if there are no indices.
pub fn csv(all: &Indices) -> Result<Option<String>> {
    let row = |(criterion, _, own): (&str, usize, &SobolIndex)| {
        let numbers =
            [own.first_order].into_iter().chain(own.first_order_interval).chain([own.total]).chain(own.total_interval);
        [text(criterion), text(&own.variable)].into_iter().chain(numbers.map(number)).collect()
    };
    let header = "criterion,variable,first_order,first_order_lower,first_order_upper,total,total_lower,total_upper";
    each(all).next().map(|_| tables::csv(header.split(','), each(all).map(row))).transpose()
}
