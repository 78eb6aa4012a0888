//! A part of a page or of the terminal's output: a heading, sentences, tables and figures.

use super::figures::Figure;
use crate::numeric::extent;

#[derive(Default)]
pub struct Section {
    pub heading: String,
    pub sentences: Vec<String>,
    /// Each starts with its header.
    pub tables: Vec<Vec<Vec<String>>>,
    pub figures: Vec<Figure>,
    pub maps: Vec<HeatMap>,
}

impl Section {
    pub fn new(heading: impl Into<String>, header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self { heading: heading.into(), ..Self::default() }.with_table(header, rows)
    }

    /// Leaves out the columns that are empty, and a table that is.
    pub fn with_table(mut self, header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        let rows: Vec<Vec<String>> = rows.into_iter().collect();
        let used: Vec<usize> =
            (0..header.len()).filter(|&column| rows.iter().any(|row| !row[column].is_empty())).collect();
        let all = std::iter::once(header.iter().map(|name| name.to_string()).collect()).chain(rows);
        let table = all.map(|row: Vec<String>| used.iter().map(|&column| row[column].clone()).collect());
        self.tables.extend((!used.is_empty()).then(|| table.collect()));
        self
    }

    pub fn saying(mut self, sentence: impl Into<String>) -> Self {
        self.sentences.push(sentence.into());
        self
    }
}

/// A table whose cells are the darker the greater.
pub struct HeatMap {
    pub caption: String,
    pub corner: String,
    pub columns: Vec<String>,
    /// Each row's label, then each cell's text and depth of shade.
    pub rows: Vec<(String, Vec<(String, String)>)>,
}

impl HeatMap {
    pub fn new(
        caption: String,
        corner: String,
        columns: Vec<String>,
        rows: Vec<(String, Vec<Option<f64>>)>,
        show: fn(f64) -> String,
    ) -> Self {
        let (least, most) = extent(rows.iter().flat_map(|row| &row.1).flatten().copied());
        let shade = |value: f64| format!("{:.2}", 0.55 * (value - least) / (most - least).max(f64::MIN_POSITIVE));
        let cell = |value: Option<f64>| (value.map(show).unwrap_or_default(), shade(value.unwrap_or(least)));
        Self {
            caption,
            corner,
            columns,
            rows: rows.into_iter().map(|(label, values)| (label, values.into_iter().map(cell).collect())).collect(),
        }
    }
}
