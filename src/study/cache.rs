//! Solved transfer functions, by a hash of all that they depend on.

use std::collections::VecDeque;
use std::sync::Mutex;

use crate::error::Result;
use crate::formats::Source;
use crate::hydro::{Request, Solver, TransferFunction};

/// At 24 bytes each.
const MOST_VALUES: usize = 8 << 20;

/// The newest come last.
#[derive(Default)]
pub struct Cache(Mutex<VecDeque<(String, usize, Vec<TransferFunction>)>>);

impl Cache {
    pub fn get_or_solve(
        &self,
        solver: &Solver,
        request: &Request,
        solve: impl FnOnce() -> Result<Vec<TransferFunction>>,
    ) -> Result<Vec<TransferFunction>> {
        let key = Source::new(
            "",
            format!("{} {:?} {:?} {request:?}", env!("CARGO_PKG_VERSION"), solver.ship, solver.settings),
        )
        .sha256();
        let entries = || self.0.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        if let Some((.., known)) = entries().iter().find(|entry| entry.0 == key) {
            return Ok(known.clone());
        }
        let solved = solve()?;
        let (mut entries, size) =
            (entries(), solved.iter().flat_map(TransferFunction::curves).map(|curve| curve.points.len()).sum());
        while entries.iter().map(|entry| entry.1).sum::<usize>() + size > MOST_VALUES && entries.pop_front().is_some() {
        }
        entries.extend((size <= MOST_VALUES).then(|| (key, size, solved.clone())));
        Ok(solved)
    }
}
