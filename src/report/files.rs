//! Writes files so that a failure leaves the earlier ones whole.

use std::fs::{File, TryLockError};
use std::io::Write;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use tempfile::NamedTempFile;

use crate::error::{Error, Result};

const STAGED: &str = ".hogsag-";
/// Every table that a run may write.
const TABLES: [&str; 11] = [
    "exceedance.csv",
    "scenarios.csv",
    "envelope.csv",
    "totals.csv",
    "design-waves.csv",
    "design-wave-loads.csv",
    "models.csv",
    "design-events.csv",
    "sensitivity.csv",
    "sweep.csv",
    "residuals.csv",
];

/// Every file is written beside its place first, and only then are all renamed.
pub fn write_together(files: &[(PathBuf, impl AsRef<[u8]> + Sync)]) -> Result<()> {
    // Side by side, as each waits for the disk.
    let staged = files.par_iter().map(|(path, text)| stage(path, text.as_ref()).map_err(|error| failure(path, error)));
    for (file, (path, _)) in staged.collect::<Vec<_>>().into_iter().collect::<Result<Vec<_>>>()?.into_iter().zip(files)
    {
        file.persist(path).map_err(|error| failure(path, error.error))?;
    }
    Ok(())
}

/// A run's files by name. An earlier run's table that this one lacks is removed, or it would pass for new.
pub fn replace_results(folder: &Path, files: Vec<(&str, String)>) -> Result<()> {
    let earlier_run = folder.join("summary.json").is_file();
    let stale: Vec<&&str> =
        TABLES.iter().filter(|name| earlier_run && files.iter().all(|file| file.0 != **name)).collect();
    write_together(&files.into_iter().map(|(name, text)| (folder.join(name), text)).collect::<Vec<_>>())?;
    stale.into_iter().for_each(|name| _ = std::fs::remove_file(folder.join(name)));
    Ok(())
}

/// Keeps other runs out of a folder while it lives. The system frees it if the process dies.
pub struct Claim(#[expect(dead_code, reason = "it is only held")] File);

impl Claim {
    /// Shards may share a folder with each other.
    pub fn new(folder: &Path, shared: bool) -> Result<Self> {
        if let Some(file) = folder.ancestors().find(|path| path.is_file()) {
            return Err(Error::input(
                format!("`{}` is a file, but the results need a folder", file.display()),
                "choose another place with `--out`",
            ));
        }
        let opened = std::fs::create_dir_all(folder)
            .and_then(|()| if cfg!(unix) { File::open(folder) } else { File::create(folder.join(".lock")) });
        let file = opened.map_err(|error| failure(folder, error))?;
        // A file system that knows no locks is no reason to refuse.
        if let Err(TryLockError::WouldBlock) = if shared { file.try_lock_shared() } else { file.try_lock() } {
            return Err(Error::failed(
                format!("another run is writing to `{}`", folder.display()),
                "wait for it to end, or choose another place with `--out`",
            ));
        }
        let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
        let left_by_a_killed_run =
            entries.filter(|entry| !shared && entry.file_name().to_string_lossy().starts_with(STAGED));
        left_by_a_killed_run.for_each(|entry| _ = std::fs::remove_file(entry.path()));
        Ok(Self(file))
    }
}

fn failure(path: &Path, error: std::io::Error) -> Error {
    Error::failed(
        format!("`{}` could not be written: {error}", path.display()),
        "free some space, close the file if it is open, or choose another place with `--out`",
    )
}

fn stage(path: &Path, bytes: &[u8]) -> std::io::Result<NamedTempFile> {
    if path.exists() && !path.is_file() {
        return Err(std::io::Error::other("something that is not a file has its name"));
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    // Opened as any new file is, so that it gets the user's usual permissions rather than private ones.
    let mut file = tempfile::Builder::new().prefix(STAGED).make_in(folder, |path| File::create_new(path))?;
    file.write_all(bytes)?;
    file.as_file().sync_data()?;
    Ok(file)
}
