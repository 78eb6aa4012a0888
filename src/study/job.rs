//! What `hogsag run` runs: one study, or a sweep.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::document::Document;
use super::files::{Bundle, Files};
use super::ledger::Shard;
use super::runner::Runner;
use super::sweep::{Sweep, SweepOutcome};
use super::{Outcome, Study};
use crate::error::Result;

/// All that a job is made from. Shards hold it.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Recipe {
    pub path: String,
    pub overrides: Vec<String>,
    pub files: Bundle,
}

enum Kind {
    Once(Box<Study>),
    Sweep(Box<Sweep>),
}

pub struct Job {
    kind: Kind,
    pub name: String,
    /// The same for the same study, wherever its files lie.
    pub fingerprint: String,
    pub recipe: Recipe,
}

pub enum Finished {
    Once(Box<Outcome>),
    Sweep(Box<SweepOutcome>),
    /// Its work is in the ledger.
    Shard,
}

impl Job {
    pub fn load(path: &Path, overrides: &[&str]) -> Result<Self> {
        Self::new(path, overrides, Files::default())
    }

    /// Reads nothing from the disk.
    pub fn from_recipe(recipe: Recipe) -> Result<Self> {
        Self::new(
            recipe.path.as_ref(),
            &recipe.overrides.iter().map(String::as_str).collect::<Vec<_>>(),
            Files::sealed(recipe.files),
        )
    }

    fn new(path: &Path, overrides: &[&str], files: Files) -> Result<Self> {
        let (document, name) = (
            Document::load(path, overrides, files)?,
            path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        );
        let kind = match Sweep::load(&document, &name)? {
            Some(sweep) => Kind::Sweep(Box::new(sweep)),
            None => {
                let study = Study::from_document(&document, &name)?;
                study.seas_to_run()?;
                Kind::Once(Box::new(study))
            }
        };
        let overrides = overrides.iter().map(|text| text.to_string()).collect();
        let recipe = Recipe { path: path.display().to_string(), overrides, files: document.files.known().clone() };
        Ok(Self { kind, name, fingerprint: document.fingerprint(), recipe })
    }

    /// Those that are known before it runs.
    pub fn warnings(&self) -> &[String] {
        if let Kind::Once(study) = &self.kind { study.warnings() } else { &[] }
    }

    pub fn run(&self, shard: Option<Shard>, runner: &Runner) -> Result<Finished> {
        let runner = &Runner { shard: shard.unwrap_or(Shard::WHOLE), ..runner.clone() };
        Ok(match (&self.kind, shard) {
            (Kind::Once(study), None) => Finished::Once(Box::new(study.run_on(runner)?)),
            (Kind::Once(study), Some(_)) => study.run_shard(runner).map(|()| Finished::Shard)?,
            (Kind::Sweep(sweep), _) => sweep
                .run(runner)?
                .filter(|_| shard.is_none())
                .map_or(Finished::Shard, |outcome| Finished::Sweep(Box::new(outcome))),
        })
    }
}
