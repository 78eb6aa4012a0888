//! The one reader of tables: rows of cells, however they were separated and their numbers written.

use csv::StringRecord;

use super::{DecimalMark, Source};
use crate::error::{Error, Result};

const MOST_ROWS: usize = 5_000_000;
const MOST_COLUMNS: usize = 2_000;
/// The lines that the separator is judged by.
const SAMPLE_LINES: usize = 200;

pub struct Row {
    pub line: usize,
    cells: StringRecord,
}

impl Row {
    /// Empty beyond the row's end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default()
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter()
    }

    /// Up to the last cell that holds anything.
    pub fn width(&self) -> usize {
        (0..self.cells.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }
}

/// A table without its comments and empty rows.
pub struct Sheet {
    pub name: String,
    pub rows: Vec<Row>,
    decimal: DecimalMark,
}

impl Sheet {
    /// The decimal mark is worked out from the cells unless it is given.
    pub fn new(source: &Source, decimal: Option<DecimalMark>) -> Result<Self> {
        let text = source.text();
        let is_content =
            |line: &str| !line.trim().is_empty() && !line.trim_start().trim_start_matches('"').starts_with('#');
        let lines = text.lines().zip(1..).filter(|(line, _)| is_content(line));
        let separator =
            separator(&text.lines().rev().filter(|line| is_content(line)).take(SAMPLE_LINES).collect::<Vec<_>>());
        let mut rows = Vec::new();
        for (text, line) in lines {
            let row = Row { line, cells: split(text, separator) };
            if rows.len() == MOST_ROWS || row.width() > MOST_COLUMNS {
                let cause = format!("the table has more than {MOST_ROWS} rows or {MOST_COLUMNS} columns");
                return Err(
                    Error::input(cause, "check that it is the right file, or thin it out").at(source.line(line))
                );
            }
            if row.width() > 0 {
                rows.push(row);
            }
        }
        let mut sheet = Self { name: source.name.clone(), rows, decimal: DecimalMark::Point };
        sheet.decimal = decimal.map_or_else(|| sheet.decimal_mark(separator), Ok)?;
        Ok(sheet)
    }

    /// A cell that only one mark can read settles it for the file.
    fn decimal_mark(&self, separator: Option<char>) -> Result<DecimalMark> {
        let (mut votes, mut doubtful) = ([0_usize; 2], None);
        for (row, cell) in self.rows.iter().flat_map(|row| row.cells().map(move |cell| (row, cell))) {
            if votes[0].abs_diff(votes[1]) > SAMPLE_LINES {
                break;
            }
            match [DecimalMark::Point, DecimalMark::Comma]
                .map(|mark| cell.contains([',', '.']).then(|| mark.parse(cell)).flatten())
            {
                [Some(_), None] => votes[0] += 1,
                [None, Some(_)] => votes[1] += 1,
                // A semicolon is the separator of decimal commas, under which a point may group thousands.
                [Some(_), Some(_)] if cell.contains(',') != (separator == Some(';')) => {
                    doubtful = doubtful.or(Some((row, cell)))
                }
                [Some(_), Some(_)] => {
                    votes[usize::from(cell.contains(','))] += usize::from(votes == [0, 0] && separator == Some(';'))
                }
                [None, None] => {}
            }
        }
        match doubtful {
            Some((row, cell)) if votes == [0, 0] => Err(self.error(
                row,
                format!("the mark in `{cell}` may be a decimal mark or may group thousands"),
                "say which is the decimal mark, above the study's tables: decimal = \"comma\" or decimal = \"point\"",
            )),
            _ => Ok(if votes[1] > votes[0] { DecimalMark::Comma } else { DecimalMark::Point }),
        }
    }

    pub fn parse(&self, cell: &str) -> Option<f64> {
        self.decimal.parse(cell)
    }

    /// `what` names the column in a message.
    pub fn number(&self, row: &Row, column: usize, what: &str) -> Result<f64> {
        let cell = row.cell(column);
        self.parse(cell).ok_or_else(|| match cell {
            "" => self.error(row, format!("{what} is missing"), "fill in the cell, or delete the row"),
            _ => self.error(
                row,
                format!("{what} is `{}`, which is not a number", cell.chars().take(40).collect::<String>()),
                format!("write a plain number such as 12{}5, with no unit", self.decimal.symbol()),
            ),
        })
    }

    pub fn error(&self, row: &Row, cause: impl Into<String>, remedy: impl Into<String>) -> Error {
        Error::input(cause, remedy).at(format!("{}:{}", self.name, row.line))
    }
}

/// `None` stands for runs of white space.
fn separator(lines: &[&str]) -> Option<char> {
    let most = |holds: &dyn Fn(&str) -> bool| 2 * lines.iter().filter(|line| holds(line)).count() > lines.len();
    let unquoted =
        |line: &str, mark: char| line.split('"').step_by(2).any(|part| part.trim_matches(' ').contains(mark));
    // In "1,5 2,5" the commas are decimal marks.
    let spaced_numbers = |line: &str| {
        let is_number = |word: &str| word.parse::<f64>().is_ok();
        line.split('"').step_by(2).flat_map(|part| part.split(',')).any(|cell| {
            cell.split_whitespace().filter(|word| is_number(word)).count() > 1
                && DecimalMark::Point.parse(cell.trim()).is_none()
        })
    };
    match [';', '\t', ','].into_iter().find(|&mark| most(&|line| unquoted(line, mark))) {
        Some(',') if most(&spaced_numbers) => None,
        None if most(&|line| unquoted(line, '|')) => Some('|'),
        found => found,
    }
}

fn split(line: &str, separator: Option<char>) -> StringRecord {
    let mut cells: StringRecord = match separator {
        None => line.split_whitespace().map(|cell| cell.trim_matches('"')).collect(),
        Some(separator) if !line.contains('"') => line.split(separator).collect(),
        Some(separator) => {
            let mut reader = csv::ReaderBuilder::new()
                .has_headers(false)
                .buffer_capacity(line.len() + 1)
                .delimiter(separator as u8)
                .from_reader(line.as_bytes());
            let cells = reader.records().next().and_then(|cells| cells.ok()).unwrap_or_default();
            cells.iter().map(|cell| cell.trim().trim_matches('"')).collect()
        }
    };
    cells.trim();
    cells
}
