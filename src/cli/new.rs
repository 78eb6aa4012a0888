//! `hogsag new`: studies to start from.

use std::path::Path;

use clap::ValueEnum;

use super::terminal::recount;
use crate::error::{Error, Result};
use crate::report::write_together;

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Template {
    /// A hull generated from main dimensions, in the North Atlantic
    #[default]
    Concept,
    /// A hull from offsets, with its mass distribution
    Offsets,
    /// Deck wetness in one storm, with a verdict
    Storm,
    /// A list of regular waves
    Waves,
}

macro_rules! file {
    ($name:literal, $source:literal) => {
        ($name, include_str!(concat!("../../scenarios/", $source)))
    };
}

impl Template {
    /// Each is one of the studies in `scenarios/`, which the tests run.
    fn files(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Concept => &[file!("study.toml", "concept-bulk-carrier.toml")],
            Self::Offsets => &[
                file!("study.toml", "teu9300-north-atlantic.toml"),
                file!("ships/teu9300.toml", "ships/teu9300.toml"),
                file!("ships/teu9300-offsets.csv", "ships/teu9300-offsets.csv"),
                file!("ships/teu9300-mass.csv", "ships/teu9300-mass.csv"),
            ],
            Self::Storm => &[file!("study.toml", "coaster-storm.toml")],
            Self::Waves => {
                &[file!("study.toml", "regular-waves.toml"), file!("regular-waves.csv", "regular-waves.csv")]
            }
        }
    }
}

pub fn write(template: Template, folder: &Path) -> Result<()> {
    let folder = if folder == Path::new(".") { Path::new("") } else { folder };
    let files: Vec<_> = template.files().iter().map(|(name, text)| (folder.join(name), text.to_string())).collect();
    if let Some((path, _)) = files.iter().find(|(path, _)| path.symlink_metadata().is_ok()) {
        return Err(Error::input(
            format!("`{}` exists already, and was left as it is", path.display()),
            "write into another folder with `--out`",
        ));
    }
    write_together(&files)?;
    files.iter().for_each(|(path, _)| recount(format!("Wrote {}", path.display())));
    recount(format!("Next: hogsag run {}", files[0].0.display()));
    Ok(())
}
