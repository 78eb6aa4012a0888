//! Scatter diagrams: a matrix of counts under bin centres, whose first cell names the period.

use super::Sheet;
use super::columns::{is_total, normalised};
use super::sheet::Row;
use crate::error::{Error, Result};
use crate::numeric::distinct;
use crate::sea::{Cell, ScatterDiagram};
use crate::units::PeriodKind;

const MOST_BINS: usize = 400;

pub fn read_scatter(sheet: &Sheet) -> Result<ScatterDiagram> {
    let layout =
        "its first row holds a cell such as `hs_m/tz_s` and the periods; each later row, a wave height and its counts";
    let named = |(at, row): (usize, &Row)| {
        let corner = row.cells().position(|cell| !cell.is_empty())?;
        sheet.parse(row.cell(corner + 1)).and(period_kind(row.cell(corner))).map(|kind| (at, corner, kind))
    };
    let Some((at, corner, period_kind)) = sheet.rows.iter().enumerate().find_map(named) else {
        return Err(match sheet.rows.first() {
            None => Error::input("the scatter diagram is empty", layout).at(&sheet.name),
            Some(row) => sheet.error(
                row,
                "no first cell says which kind of period the columns are (tz_s, tp_s, t1_s or t0m1_s)",
                layout,
            ),
        });
    };
    let header = &sheet.rows[at];
    let label = |row: &Row, column: usize, what: &str, least: f64| match sheet.number(row, column, what)? {
        value if (least..=100.0).contains(&value) => Ok(value),
        value => Err(sheet.error(
            row,
            format!("{what} of {value} is impossible"),
            "label each bin with its centre, in m or s",
        )),
    };
    let columns = (corner + 1..header.width()).filter(|&column| !is_total(header.cell(column)));
    let periods: Vec<(usize, f64)> =
        columns.map(|column| Ok((column, label(header, column, "a period", 0.1)?))).collect::<Result<_>>()?;

    let mut counts = Vec::new();
    for row in sheet.rows[at + 1..].iter().filter(|row| !is_total(row.cell(corner))) {
        if row.width() > header.width() {
            return Err(sheet.error(row, "this row has more cells than the header has periods", layout));
        }
        let height = label(row, corner, "a wave height", 0.0)?;
        for &(column, period) in &periods {
            let count =
                if matches!(row.cell(column), "" | "-") { 0.0 } else { sheet.number(row, column, "a count")? };
            if !(0.0..1e30).contains(&count) {
                return Err(sheet.error(
                    row,
                    format!("a count of {count} is impossible"),
                    "give how often each sea occurs: zero or more",
                ));
            }
            counts.push((height, period, count, row));
        }
    }
    diagram(sheet, header, period_kind, counts)
}

/// From each cell's height, period, count and row.
fn diagram(
    sheet: &Sheet,
    header: &Row,
    period_kind: PeriodKind,
    mut counts: Vec<(f64, f64, f64, &Row)>,
) -> Result<ScatterDiagram> {
    let total: f64 = counts.iter().map(|cell| cell.2).sum();
    if total == 0.0 {
        return Err(sheet.error(
            header,
            "the scatter diagram is empty: no cell holds any sea",
            "fill in how often each sea occurs, or name a built-in diagram",
        ));
    }
    let (heights, periods) = (distinct(counts.iter().map(|cell| cell.0)), distinct(counts.iter().map(|cell| cell.1)));
    if heights.len().max(periods.len()) > MOST_BINS {
        return Err(sheet.error(
            header,
            format!("the diagram has more than {MOST_BINS} heights or periods"),
            "merge them into wider bins",
        ));
    }
    counts.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    if let Some(pair) = counts.windows(2).find(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1)) {
        return Err(sheet.error(
            pair[1].3,
            format!("the cell at {} m and {} s is given twice", pair[1].0, pair[1].1),
            "give each height and each period once",
        ));
    }
    let place = |centres: &[f64], value: f64| centres.partition_point(|&centre| centre <= value) - 1;
    let cell = |&(height, period, count, _): &(f64, f64, f64, &Row)| Cell {
        row: place(&heights, height),
        column: place(&periods, period),
        probability: count / total,
    };
    let cells = counts.iter().map(cell).filter(|cell| cell.probability > 0.0).collect();
    Ok(ScatterDiagram { period_kind, heights, periods, cells })
}

/// From a corner cell such as `hs_m/tz_s`, which names the rows first.
fn period_kind(corner: &str) -> Option<PeriodKind> {
    let corner = normalised(corner);
    let mut words = corner.split('_').skip_while(|&word| word != "hs");
    words.find_map(|word| PeriodKind::ALL.into_iter().find(|kind| kind.symbol().eq_ignore_ascii_case(word)))
}
