//! Offsets: `x_m,y_m,z_m`, a station's rows in order from keel to deck edge.

use super::Sheet;
use super::columns::Columns;
use super::sheet::Row;
use crate::error::{Result, Warnings};
use crate::hull::{Point, Section};

const MOST_STATIONS: usize = 2_000;
const MOST_POINTS: usize = 5_000;
const LONGEST_M: f64 = 1e6;

/// The stations from aft to forward, in whichever order the file lists them.
pub fn read_offsets(sheet: &Sheet, warnings: &mut Warnings) -> Result<Vec<Section>> {
    let (columns, [x, y, z]) = Columns::find(sheet, ["x_m", "y_m", "z_m"])?;
    let mut points: Vec<(f64, Point, &Row)> = Vec::new();
    for row in columns.rows() {
        let length = |column| columns.within(row, column, -LONGEST_M..=LONGEST_M, "give lengths in metres");
        let y = columns.within(
            row,
            y,
            -1e-6..=LONGEST_M,
            "give the half-breadths of one side only, as positive numbers",
        )?;
        points.push((length(x)? + 0.0, Point { y: y.max(0.0), z: length(z)? }, row));
    }
    points.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut sections = Vec::new();
    for station in points.chunk_by(|a, b| a.0 == b.0) {
        let (x, _, first_row) = station[0];
        let mut section = Section { x, outline: station.iter().map(|point| point.1).collect() };
        if station.len() == 1 && section.outline[0].y > 0.0 {
            return Err(sheet.error(
                first_row,
                format!("the station at x = {x} m has only one point"),
                "give all of a station's points exactly the same x",
            ));
        }
        if sections.len() == MOST_STATIONS || station.len() > MOST_POINTS {
            return Err(sheet.error(
                first_row,
                format!("there are more than {MOST_STATIONS} stations, or {MOST_POINTS} points on one"),
                "thin them out: 40 stations of 25 points are plenty",
            ));
        }
        if section.enclosed_area() < 0.0 {
            section.outline.reverse();
            warnings.push(format!("{} lists stations from the deck down; they were read from the keel up", sheet.name));
        }
        if let Some(at) = section.first_crossing() {
            let cause = format!(
                "the outline of the station at x = {x} m crosses itself near y = {:.3} m, z = {:.3} m",
                at.y, at.z
            );
            return Err(sheet.error(
                first_row,
                cause,
                "list its points in order along the hull, from keel to deck edge, and look for a mistyped one",
            ));
        }
        sections.push(section);
    }
    if sections.len() < 2 {
        return Err(columns.error(
            "the offsets hold only one station",
            "give stations from stern to bow: 21 or more for a ship's form",
        ));
    }
    Ok(sections)
}
