//! Mass: `x_from_m,x_to_m,mass_t`, uniform blocks that may overlap.

use super::Sheet;
use super::columns::Columns;
use crate::error::Result;
use crate::hull::{MassBlock, MassDistribution};

pub fn read_mass(sheet: &Sheet) -> Result<MassDistribution> {
    let (columns, [from, to, mass]) = Columns::find(sheet, ["x_from_m", "x_to_m", "mass_t"])?;
    let block = |row| {
        let position =
            |column| columns.within(row, column, -1e6..=1e6, "give positions in metres from the aft perpendicular");
        let (from, to) = (position(from)?, position(to)?);
        if to < from {
            return Err(sheet.error(
                row,
                format!("this block ends at {to} m, aft of its start at {from} m"),
                "swap the two: x runs forward from the aft perpendicular",
            ));
        }
        Ok(MassBlock {
            from,
            to,
            mass: columns.within(row, mass, 0.0..=1e12, "give each block's mass in tonnes, zero or more")?,
        })
    };
    let blocks = MassDistribution(columns.rows().map(block).collect::<Result<_>>()?);
    if blocks.total() > 0.0 {
        Ok(blocks)
    } else {
        Err(columns.error("the masses add up to nothing", "give each block's mass in tonnes"))
    }
}
