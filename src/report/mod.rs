//! An outcome as JSON, CSV, plots and a page.

mod chart;
mod figures;
mod files;
mod page;
mod quantity;
mod summary;
mod tables;
mod wording;

use std::path::Path;

pub use self::files::write_together;
pub use self::summary::check_json;
pub use self::tables::transfer_functions_csv;
pub use self::wording::{Finding, hydrostatics_rows, run_line};
use crate::error::Error;
use crate::study::Outcome;

impl Outcome {
    /// Writes `summary.json`, `exceedance.csv`, `scenarios.csv` and `report.html` into a folder, making it if need be.
    /// Some criteria add tables of their own. Earlier results there are replaced only once all are written.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let along = self.criteria.iter().any(|criterion| !criterion.envelope.is_empty());
        let files = [
            ("exceedance.csv", Some(tables::exceedance_csv(self)?)),
            ("scenarios.csv", Some(tables::scenarios_csv(self)?)),
            ("envelope.csv", along.then(|| tables::envelope_csv(self)).transpose()?),
            ("report.html", Some(page::render(self)?)),
            ("summary.json", Some(summary::summary_json(self)?)),
        ];
        files::replace_results(folder.as_ref(), files.into())
    }
}

/// For what cannot fail when it is written to memory, short of a bug.
fn unwritable(error: impl std::fmt::Display) -> Error {
    Error::failed(format!("the results could not be laid out: {error}"), "please report this, with the study")
}
