//! Tallies to exceedance curves and their intervals.

mod exceedance;
mod mixture;
mod tail;

pub use exceedance::{CurvePoint, Exceedance};
pub use mixture::{Mixture, MixtureBuilder};
pub use tail::Tail;
