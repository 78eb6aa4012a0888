//! The files of a study, each read once, so that a run sees one version of them and a shard can carry them along.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Mutex, MutexGuard};

use crate::error::{Error, Result};
use crate::formats::Source;

/// Each file's bytes, by its path as the study leads to it.
pub type Bundle = BTreeMap<String, Vec<u8>>;

#[derive(Debug, Default)]
pub struct Files {
    known: Mutex<Bundle>,
    /// Whether the disk is left alone.
    sealed: bool,
}

impl Files {
    pub fn sealed(bundle: Bundle) -> Self {
        Self { known: Mutex::new(bundle), sealed: true }
    }

    /// Reads this text in place of the file at `path`, and all others from the disk.
    pub fn with_text(path: &Path, text: &str) -> Self {
        Self { known: Mutex::new(Bundle::from([(name(path), text.into())])), sealed: false }
    }

    pub fn known(&self) -> MutexGuard<'_, Bundle> {
        self.known.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
    }

    pub fn has(&self, path: &Path) -> bool {
        self.known().contains_key(&name(path)) || !self.sealed && path.exists()
    }

    pub fn read(&self, path: &Path) -> Result<Source> {
        if let Some(bytes) = self.known().get(&name(path)) {
            return Ok(Source::new(&path.display().to_string(), bytes.clone()));
        }
        if self.sealed {
            return Err(Error::input(format!("the shards do not hold `{}`", path.display()), "run them again"));
        }
        let source = Source::read(path)?;
        self.known().insert(name(path), source.bytes.clone());
        Ok(source)
    }
}

/// The same on every system.
fn name(path: &Path) -> String {
    path.display().to_string().replace(std::path::MAIN_SEPARATOR, "/")
}
