//! Tallies to exceedance curves and their intervals; samples to fitted distributions.

mod exceedance;
mod fit;
mod law;
mod mixture;
mod product;
mod sobol;
mod tail;

pub use exceedance::{CurvePoint, Exceedance};
pub use fit::{Fit, Sample};
pub use law::{Law, LawFamily};
pub use mixture::{Mixture, MixtureBuilder, Part};
pub use product::{dot, fit_product};
pub use sobol::{SobolIndex, sobol_indices};
pub use tail::Tail;
