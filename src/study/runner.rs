//! What the runs of one command share: threads, a device, solved transfer functions, and the ledger.

use std::num::NonZeroUsize;
use std::ops::Range;

use super::cache::Cache;
use super::ledger::{Ledger, Shard, Stages, Yield};
use super::{Progress, Stage};
use crate::engine::{Backend, Engine};
use crate::error::{Error, Result};

/// Where a study is run. No option changes its figures by more than rounding.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// What evaluates the scenarios.
    pub backend: Backend,
    /// How many threads work on the CPU; one for each core if `None`.
    pub threads: Option<NonZeroUsize>,
}

#[derive(Clone)]
pub struct Runner<'a> {
    pub engine: &'a Engine,
    pub cache: &'a Cache,
    pub progress: Progress<'a>,
    pub ledger: &'a Ledger<'a>,
    /// What this run's stages are named after.
    pub scope: String,
    pub shard: Shard,
    /// Whether only the criteria's figures are wanted.
    pub brief: bool,
}

impl RunOptions {
    /// Does `work` on these threads, with this back end open, and keeps nothing.
    pub(crate) fn with_runner<T: Send>(
        &self,
        progress: Progress,
        work: impl FnOnce(&Runner) -> Result<T> + Send,
    ) -> Result<T> {
        self.with_ledger(progress, &Ledger::new(Stages::new(), &|_| ()), work)
    }

    pub(crate) fn with_ledger<T: Send>(
        &self,
        progress: Progress,
        ledger: &Ledger,
        work: impl FnOnce(&Runner) -> Result<T> + Send,
    ) -> Result<T> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, NonZeroUsize::get)).build();
        let pool = pool.map_err(|error| {
            Error::failed(format!("threads could not be started: {error}"), "ask for fewer with `--threads`")
        })?;
        pool.install(|| {
            let (engine, cache) = (&Engine::new(self.backend)?, &Cache::default());
            work(&Runner { engine, cache, progress, ledger, scope: String::new(), shard: Shard::WHOLE, brief: false })
        })
    }
}

impl Runner<'_> {
    /// For a run inside this one.
    pub fn within(&self, name: impl std::fmt::Display) -> Self {
        Self { scope: format!("{}{name}/", self.scope), ..self.clone() }
    }

    /// For work that every shard needs whole.
    pub fn unsharded(&self) -> Self {
        Self { shard: Shard::WHOLE, ..self.clone() }
    }

    /// As [`Ledger::complete`], for one of `stages` that are alike. `None` for a shard, whose sum means nothing alone.
    pub fn complete<T: Yield>(
        &self,
        (stage, number, stages): (Stage, usize, usize),
        steps: (u64, u64),
        mut work: impl FnMut(Range<u64>) -> Result<T>,
    ) -> Result<Option<T>> {
        let advance =
            |done: u64| (self.progress)(stage, done, stages as u64 * steps.0.div_ceil(self.shard.count.into()));
        let name = format!("{}{} {number}", self.scope, stage.name());
        let sum = self.ledger.complete(&name, steps, self.shard, &advance, |range| {
            work(range.clone()).inspect(|_| advance(range.end - range.start))
        })?;
        Ok(sum.filter(|_| self.shard == Shard::WHOLE))
    }
}
