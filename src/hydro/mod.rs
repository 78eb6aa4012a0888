//! Transfer functions from a hull.
//!
//! Time runs as exp(iωe t). Inside this folder the origin lies amidships on the waterline, with x forward, y to port
//! and z up. A method supplies the water's loads on the hull; [`body`] adds mass, solves the motions and takes the
//! hull girder loads.

mod body;
mod response;
mod solve;
mod strip;
mod transfer;

pub use response::{Beyond, Load, Mode, Response, ResponseKind, ShipPoint};
pub use solve::{Request, Settings, default_frequencies, default_headings, solve};
pub use transfer::{Curve, SpeedTable, TransferFunction};

pub type Complex = num_complex::Complex64;
