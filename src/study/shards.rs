//! Work that is kept in a file: a shard, or an unfinished run's progress.
//!
//! A file is a line that names the format, the work in the postcard encoding, and the SHA-256 of both.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::FORMAT;
use super::job::Recipe;
use super::ledger::{Shard, Stages};
use crate::error::{Error, Result};

const MARK: &str = "hogsag shard, format ";

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Kept {
    /// Of the program.
    pub version: String,
    pub fingerprint: String,
    pub shard: Shard,
    pub on_gpu: bool,
    /// Its files are left out of a run's progress.
    pub recipe: Recipe,
    pub stages: Stages,
}

impl Kept {
    pub fn bytes(&self) -> Result<Vec<u8>> {
        let bytes = postcard::to_extend(self, format!("{MARK}{FORMAT}\n").into_bytes());
        let mut bytes = bytes
            .map_err(|error| Error::failed(format!("the work could not be encoded: {error}"), "please report this"))?;
        bytes.extend(Sha256::digest(&bytes));
        Ok(bytes)
    }

    pub fn read(path: &Path) -> Result<Self> {
        let refuse = |cause: &str, remedy: &str| Error::input(cause, remedy).at(path.display());
        let bytes = std::fs::read(path).map_err(|error| {
            refuse(&format!("it cannot be read: {error}"), "check that it is a file, and that you may read it")
        })?;
        let damaged = || refuse("this shard is truncated or damaged", "copy it again, or run that shard again");
        let (head, rest) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n').ok_or_else(damaged)?);
        let format: u32 = std::str::from_utf8(head)
            .ok()
            .and_then(|head| head.strip_prefix(MARK)?.parse().ok())
            .ok_or_else(damaged)?;
        if format != FORMAT {
            return Err(refuse(
                &format!("this shard is in format {format}, but this version of hogsag reads format {FORMAT}"),
                "install a newer hogsag",
            ));
        }
        let (body, sum) = rest[1..].split_last_chunk::<32>().ok_or_else(damaged)?;
        let whole = Sha256::digest(&bytes[..bytes.len() - sum.len()])[..] == sum[..];
        postcard::from_bytes::<Self>(body)
            .ok()
            .filter(|kept| whole && kept.shard.index < kept.shard.count)
            .ok_or_else(damaged)
    }

    /// Every shard of one run, as one. `rerun` words the command that makes a missing shard.
    pub fn joined(paths: &[PathBuf], rerun: impl Fn(&Recipe, Shard) -> String) -> Result<Self> {
        let shards: Vec<(&PathBuf, Self)> =
            paths.iter().map(|path| Ok((path, Self::read(path)?))).collect::<Result<_>>()?;
        let run = |kept: &Self| (kept.fingerprint.clone(), kept.shard.count, kept.version.clone());
        let fellows = |own: &&(&PathBuf, Self)| shards.iter().filter(|other| run(&other.1) == run(&own.1)).count();
        let none =
            || Error::input("these folders hold no shard", "name the folders that `hogsag run --shard` wrote to");
        let (usual_path, usual) = shards.iter().rev().max_by_key(fellows).ok_or_else(none)?;
        let (mut all, count) =
            (Self { shard: Shard::WHOLE, stages: Stages::new(), ..usual.clone() }, usual.shard.count);
        for (at, (path, kept)) in shards.iter().enumerate() {
            let twin = shards[..at].iter().find(|other| other.1.shard == kept.shard);
            let fault = match twin {
                _ if kept.fingerprint != usual.fingerprint => {
                    format!("this shard is from another study than `{}`", usual_path.display())
                }
                _ if kept.shard.count != count => format!(
                    "this is one of {} shards, but `{}` is one of {count}",
                    kept.shard.count,
                    usual_path.display()
                ),
                _ if kept.version != usual.version => format!(
                    "hogsag {} made this shard, but {} made `{}`",
                    kept.version,
                    usual.version,
                    usual_path.display()
                ),
                Some((twin, _)) => {
                    format!("shard {}/{count} is repeated: it is also `{}`", kept.shard.index, twin.display())
                }
                None => {
                    kept.stages.iter().for_each(|(stage, done)| {
                        all.stages.entry(stage.clone()).or_default().extend(done.iter().cloned())
                    });
                    continue;
                }
            };
            return Err(Error::input(fault, "leave it out, and name each shard of one run once").at(path.display()));
        }
        let missing: Vec<Shard> = (0..count)
            .map(|index| Shard { index, count })
            .filter(|shard| shards.iter().all(|own| own.1.shard != *shard))
            .collect();
        if !missing.is_empty() {
            let names: Vec<String> = missing.iter().map(|shard| format!("{}/{count}", shard.index)).collect();
            let commands: String =
                missing.iter().take(10).map(|&shard| format!("\n    {}", rerun(&usual.recipe, shard))).collect();
            let cause = format!(
                "shard{} {} missing, so nothing was merged",
                if missing.len() == 1 { format!(" {}", names[0]) } else { format!("s {}", names.join(", ")) },
                if missing.len() == 1 { "is" } else { "are" }
            );
            return Err(Error::input(cause, format!("run just what is missing, and then merge again:{commands}")));
        }
        Ok(all)
    }
}
