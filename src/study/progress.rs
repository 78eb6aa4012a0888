//! How a run tells of its progress.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Hydrodynamics,
    Scenarios,
    Realisations,
}

/// Told, from any thread, of so many more steps done out of a stage's total.
pub type Progress<'a> = &'a (dyn Fn(Stage, u64, u64) + Sync);
