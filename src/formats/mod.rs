//! Users' files to domain types. Every convention is converted here, once.

mod columns;
mod mass;
mod number;
mod offsets;
mod raos;
mod scatter;
mod scenario_list;
mod sheet;
mod source;

pub use mass::read_mass;
pub use number::DecimalMark;
pub use offsets::read_offsets;
pub use raos::read_raos;
pub use scatter::read_scatter;
pub use scenario_list::read_scenario_list;
pub use sheet::Sheet;
pub use source::Source;
