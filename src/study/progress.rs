//! How a run tells of its progress.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Hydrodynamics,
    Tallies,
    Scenarios,
    Realisations,
    Points,
}

impl Stage {
    /// Shards name their stages by it, so it never changes.
    pub fn name(self) -> &'static str {
        ["Transfer functions", "Tallies", "Scenarios", "Realisations", "Points"][self as usize]
    }
}

/// Told, from any thread, of so many more steps done out of a stage's total.
pub type Progress<'a> = &'a (dyn Fn(Stage, u64, u64) + Sync);
