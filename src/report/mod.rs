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
    /// Earlier results there are replaced only once all four are written.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let folder = folder.as_ref();
        write_together(&[
            (folder.join("exceedance.csv"), tables::exceedance_csv(self)?),
            (folder.join("scenarios.csv"), tables::scenarios_csv(self)?),
            (folder.join("report.html"), page::render(self)?),
            (folder.join("summary.json"), summary::summary_json(self)?),
        ])
    }
}

/// For what cannot fail when it is written to memory, short of a bug.
fn unwritable(error: impl std::fmt::Display) -> Error {
    Error::failed(format!("the results could not be laid out: {error}"), "please report this, with the study")
}
