//! The work that a run has done, so that it can be resumed, split into shards and joined.
//!
//! Long work is a stage of numbered steps. What a range of steps yields adds up exactly, however they were grouped.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

/// Steps are taken in pieces that last about this long, and are kept this often.
const PIECE: Duration = Duration::from_millis(700);
const KEEPING: Duration = Duration::from_secs(1);

/// What some steps yield.
pub trait Yield: Serialize + DeserializeOwned {
    /// `later` is that of the steps that follow.
    fn absorb(&mut self, later: Self);
}

impl<T: Serialize + DeserializeOwned> Yield for Vec<T> {
    fn absorb(&mut self, later: Self) {
        self.extend(later);
    }
}

/// One of so many equal shares of every stage, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Shard {
    pub index: u32,
    pub count: u32,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    fn of(self, steps: u64) -> Range<u64> {
        let end = |index: u32| (u128::from(steps) * u128::from(index) / u128::from(self.count)) as u64;
        end(self.index)..end(self.index + 1)
    }
}

/// By stage: ranges of steps, each with its encoded yield.
pub type Stages = BTreeMap<String, Vec<(Range<u64>, Vec<u8>)>>;

pub struct Ledger<'a> {
    stages: Mutex<Stages>,
    keep: &'a (dyn Fn(&Stages) + Sync),
    next_keeping: Mutex<Instant>,
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
}

fn unreadable(error: postcard::Error) -> Error {
    Error::input(
        format!("the work that was kept cannot be used: {error}"),
        "delete the shards or the `.progress` file, and run again",
    )
}

/// Never less than a grain, however long that takes: a device does fewer steps no sooner.
fn next_piece(piece: u64, took: Duration, grain: u64) -> u64 {
    let grains = (piece / grain) as f64 * PIECE.div_duration_f64(took).min(4.0);
    grain.saturating_mul(grains.ceil().max(1.0) as u64)
}

impl<'a> Ledger<'a> {
    /// `keep` is shown all the work so far, every second or so, and when some fails.
    pub fn new(earlier: Stages, keep: &'a (dyn Fn(&Stages) + Sync)) -> Self {
        Self { stages: Mutex::new(earlier), keep, next_keeping: Mutex::new(Instant::now() + KEEPING) }
    }

    pub fn into_stages(self) -> Stages {
        std::mem::take(&mut locked(&self.stages))
    }

    pub fn forget(&self, prefix: &str) {
        locked(&self.stages).retain(|stage, _| !stage.starts_with(prefix));
    }

    /// Does those of the shard's steps that are not done yet, in whole multiples of `grain`. `None` if it has no steps.
    /// `advance` is told of the steps that were done already.
    pub fn complete<T: Yield>(
        &self,
        stage: &str,
        (steps, grain): (u64, u64),
        shard: Shard,
        advance: &dyn Fn(u64),
        mut work: impl FnMut(Range<u64>) -> Result<T>,
    ) -> Result<Option<T>> {
        let (own, mut piece, mut sum) = (shard.of(steps), grain, None::<T>);
        let add = |later: T, sum: &mut Option<T>| match sum {
            Some(sum) => sum.absorb(later),
            None => *sum = Some(later),
        };
        let (mut done, mut earlier) = (own.start, locked(&self.stages).get(stage).cloned().unwrap_or_default());
        earlier.sort_by_key(|stretch| stretch.0.start);
        for (range, bytes) in earlier {
            if range.start == done {
                add(postcard::from_bytes(&bytes).map_err(unreadable)?, &mut sum);
                done = range.end;
            }
        }
        advance(done - own.start);
        while done < own.end {
            let (started, end) = (Instant::now(), own.end.min(done.saturating_add(piece)));
            let worked = work(done..end).map(|found| add(found, &mut sum));
            done = if worked.is_ok() { end } else { done };
            piece = next_piece(piece, started.elapsed(), grain);
            let due = worked.is_err() || Instant::now() >= *locked(&self.next_keeping);
            if let Some(sum) = sum.as_ref().filter(|_| due || done == own.end) {
                let writing = Instant::now();
                let mut stages = locked(&self.stages);
                stages.insert(stage.into(), vec![(own.start..done, postcard::to_stdvec(sum).map_err(unreadable)?)]);
                if due {
                    (self.keep)(&stages);
                    *locked(&self.next_keeping) = Instant::now() + KEEPING.max(10 * writing.elapsed());
                }
            }
            worked?;
        }
        Ok(sum)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_follow_the_time_taken_but_always_fill_the_device() {
        assert_eq!(next_piece(128, PIECE / 100, 128), 512);
        assert_eq!(next_piece(1024, 2 * PIECE, 128), 512);
        assert_eq!(next_piece(384, 2 * PIECE, 128), 256);
        assert_eq!(next_piece(128, 100 * PIECE, 128), 128);
    }

    #[test]
    fn work_that_was_done_before_a_device_was_lost_is_kept_and_not_done_again() {
        let kept = Mutex::new(Stages::new());
        let keep = |stages: &Stages| *kept.lock().unwrap() = stages.clone();
        let losing = |steps: Range<u64>| {
            if steps.start == 0 { Ok(steps.collect::<Vec<u64>>()) } else { Err(Error::failed("lost", "")) }
        };
        assert!(Ledger::new(Stages::new(), &keep).complete("stage", (10, 3), Shard::WHOLE, &|_| (), losing).is_err());
        let earlier = kept.lock().unwrap().clone();
        let rest = Ledger::new(earlier, &keep).complete("stage", (10, 3), Shard::WHOLE, &|_| (), |steps| {
            Ok(steps.map(|step| 10 * step).collect::<Vec<u64>>())
        });
        assert_eq!(rest.unwrap().unwrap(), [0, 1, 2, 30, 40, 50, 60, 70, 80, 90]);
    }
}
