//! An outcome as JSON, CSV, plots and a page.

mod chart;
mod deck;
mod figures;
mod files;
mod fits;
mod page;
mod quantity;
mod section;
mod sensitivity;
mod strength;
mod summary;
mod sweep;
mod tables;
mod time_domain;
mod wording;

use std::path::Path;

pub use self::files::{Claim, write_together};
pub use self::fits::{fits_json, fits_section};
pub use self::page::render_sections;
pub use self::section::Section;
pub use self::summary::{check_json, rules_json, schema_json};
pub use self::tables::{plan_csv, transfer_functions_csv};
pub use self::wording::{Finding, hydrostatics_rows, run_line};
use crate::error::Error;
use crate::rules::Rules;
use crate::study::{Found, Outcome};

impl Outcome {
    /// Writes `summary.json`, `exceedance.csv`, `scenarios.csv` and `report.html` into a folder, making it if need be.
    /// Some criteria add tables of their own. Earlier results there are replaced only once all are written.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let along = self.criteria.iter().any(|criterion| !criterion.envelope.is_empty());
        let designed = strength::designed(self).next().is_some();
        let simulated = time_domain::sides(self).next().is_some();
        let files = [
            ("exceedance.csv", Some(tables::exceedance_csv(self)?)),
            ("scenarios.csv", Some(tables::scenarios_csv(self)?)),
            ("envelope.csv", along.then(|| tables::envelope_csv(self)).transpose()?),
            ("totals.csv", (!self.totals.is_empty()).then(|| strength::totals_csv(&self.totals)).transpose()?),
            ("design-waves.csv", designed.then(|| strength::design_waves_csv(self)).transpose()?),
            ("design-wave-loads.csv", designed.then(|| strength::design_wave_loads_csv(self)).transpose()?),
            ("models.csv", simulated.then(|| time_domain::curves_csv(self)).transpose()?),
            ("design-events.csv", simulated.then(|| time_domain::events_csv(self)).transpose()?),
            ("sensitivity.csv", sensitivity::csv(&indices(self))?),
            ("report.html", Some(page::render(self)?)),
            ("summary.json", Some(summary::summary_json(self)?)),
        ];
        files::replace_results(
            folder.as_ref(),
            files.into_iter().filter_map(|(name, text)| Some((name, text?))).collect(),
        )
    }
}

/// What follows from the criteria's answers, for the page and the terminal.
pub fn further_sections(outcome: &Outcome) -> Result<Vec<Section>, Error> {
    let totals = Section { figures: strength::totals_along(&outcome.totals)?, ..strength::totals(&outcome.totals) };
    let finds_a_bow_height = outcome.criteria.iter().any(|criterion| {
        criterion.response.ends_with("_bow")
            && criterion.unit == "m"
            && (criterion.found == Found::Level || criterion.required_level.is_some())
    });
    let bow_heights = outcome
        .study
        .rules
        .as_ref()
        .filter(|_| finds_a_bow_height)
        .map(|rules| deck::bow_heights(rules, &outcome.criteria));
    let sections = [
        strength::methods(outcome),
        sensitivity::section(&indices(outcome), "the response in one scenario")?,
        time_domain::section(outcome)?,
        totals,
        strength::design_waves(outcome)?,
        deck::wettings(outcome)?,
        deck::reductions(outcome)?,
        deck::shipped_water(outcome)?,
        bow_heights.unwrap_or_default(),
    ];
    Ok(sections.into_iter().filter(|section| !section.tables.is_empty()).collect())
}

fn indices(outcome: &Outcome) -> sensitivity::Indices<'_> {
    outcome.criteria.iter().map(|criterion| (criterion.name.as_str(), &criterion.sensitivity[..])).collect()
}

pub fn rule_sections(rules: &Rules) -> Vec<Section> {
    [strength::rules(rules), deck::load_line(rules), deck::bow_heights(rules, &[]), deck::indonesia(rules)]
        .into_iter()
        .filter(|section| !section.tables.is_empty())
        .collect()
}

/// For what cannot fail when it is written to memory, short of a bug.
fn unwritable(error: impl std::fmt::Display) -> Error {
    Error::failed(format!("the results could not be laid out: {error}"), "please report this, with the study")
}
