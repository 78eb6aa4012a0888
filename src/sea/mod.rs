//! Spectra, spreading and wave climates.

mod climate;
mod distribution;
mod scatter;
mod spectrum;
mod spreading;

pub use climate::{Climate, SeaState};
pub use distribution::{Continuous, Distribution, Family};
pub use scatter::{BUILT_IN_DIAGRAMS, Cell, ScatterDiagram};
pub use spectrum::{Jonswap, PEAK_WIDTHS};
pub use spreading::Spreading;
