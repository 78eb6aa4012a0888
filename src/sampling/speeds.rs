//! How fast the ship goes: at a speed that is drawn, or at one that the sea allows.

use crate::numeric::{extent, interpolate};
use crate::sea::Distribution;

/// In knots.
#[derive(Clone, Debug)]
pub enum Speeds {
    Drawn(Distribution),
    /// Pairs of Hs and speed, by rising Hs.
    ByHeight(Vec<(f64, f64)>),
}

impl Speeds {
    pub fn range(&self) -> (f64, f64) {
        match self {
            Self::Drawn(distribution) => distribution.range(),
            Self::ByHeight(points) => extent(points.iter().map(|point| point.1)),
        }
    }

    /// In a sea of this height, unless it is left to chance.
    pub fn at(&self, hs_m: f64) -> Option<f64> {
        match self {
            Self::Drawn(distribution) => distribution.only_value(),
            Self::ByHeight(points) => Some(interpolate(points, hs_m)),
        }
    }
}
