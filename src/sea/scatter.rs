//! Scatter diagrams: how often each pair of wave height and period occurs.

use std::collections::BTreeSet;

use crate::units::PeriodKind;

macro_rules! built_in {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../data/climates/", $name, ".csv")))),*] };
}

/// Names and tables of the diagrams that a study can name. Each table's first line is its source.
pub const BUILT_IN_DIAGRAMS: [(&str, &str); 8] = built_in![
    "iacs-rec34-rev1",
    "iacs-rec34-rev2",
    "winter-north-atlantic-china",
    "winter-north-atlantic-gl",
    "zone-10",
    "zone-11",
    "zone-17",
    "zones-10-11-17"
];

/// A cell that holds some seas.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
    pub probability: f64,
}

#[derive(Clone, Debug)]
pub struct ScatterDiagram {
    pub period_kind: PeriodKind,
    /// Bin centres, rising.
    pub heights: Vec<f64>,
    pub periods: Vec<f64>,
    /// Row by row, with probabilities that add up to one.
    pub cells: Vec<Cell>,
}

impl ScatterDiagram {
    /// The columns that hold any sea, rising.
    pub fn used_columns(&self) -> Vec<usize> {
        self.cells.iter().map(|cell| cell.column).collect::<BTreeSet<usize>>().into_iter().collect()
    }

    pub fn height_bin(&self, row: usize) -> (f64, f64) {
        bin(&self.heights, row, 1.0)
    }

    /// Stops short of a zero period, which has no spectrum.
    pub fn period_bin(&self, column: usize) -> (f64, f64) {
        bin(&self.periods, column, 0.8)
    }
}

/// A bin is centred on its label and reaches half way to the nearer neighbour, so a left-out empty row widens nothing.
fn bin(centres: &[f64], at: usize, widest_share: f64) -> (f64, f64) {
    let neighbours = [at.checked_sub(1), Some(at + 1)].into_iter().flatten().filter_map(|index| centres.get(index));
    let width = neighbours.map(|other| (other - centres[at]).abs()).reduce(f64::min).unwrap_or(1.0);
    let half = (0.5 * width).min(widest_share * centres[at]);
    (centres[at] - half, centres[at] + half)
}
