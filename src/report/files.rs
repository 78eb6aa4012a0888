//! Writes files so that a failure leaves the earlier ones whole.

use std::io::Write;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{Error, Result};

/// Every file is written beside its place first, and only then are all renamed.
pub fn write_together(files: &[(PathBuf, String)]) -> Result<()> {
    let failure = |path: &Path, error: std::io::Error| {
        Error::failed(
            format!("`{}` could not be written: {error}", path.display()),
            "free some space, close the file if it is open, or choose another place with `--out`",
        )
    };
    let staged = files.iter().map(|(path, text)| stage(path, text).map_err(|error| failure(path, error)));
    for (file, (path, _)) in staged.collect::<Result<Vec<_>>>()?.into_iter().zip(files) {
        file.persist(path).map_err(|error| failure(path, error.error))?;
    }
    Ok(())
}

/// A run's files by name. An earlier run's table that this one has no text for is removed, or it would pass for new.
pub fn replace_results(folder: &Path, files: Vec<(&str, Option<String>)>) -> Result<()> {
    let earlier_run = folder.join("summary.json").is_file();
    let stale: Vec<PathBuf> =
        files.iter().filter(|file| earlier_run && file.1.is_none()).map(|file| folder.join(file.0)).collect();
    write_together(&files.into_iter().filter_map(|(name, text)| Some((folder.join(name), text?))).collect::<Vec<_>>())?;
    stale.into_iter().for_each(|path| _ = std::fs::remove_file(path));
    Ok(())
}

fn stage(path: &Path, text: &str) -> std::io::Result<NamedTempFile> {
    if path.exists() && !path.is_file() {
        return Err(std::io::Error::other("something that is not a file has its name"));
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    // Opened as any new file is, so that it gets the user's usual permissions rather than private ones.
    let mut file =
        tempfile::Builder::new().prefix(".hogsag-").make_in(folder, |path| std::fs::File::create_new(path))?;
    file.write_all(text.as_bytes())?;
    file.as_file().sync_data()?;
    Ok(file)
}
