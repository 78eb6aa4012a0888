//! Transfer functions in our own table: `response,speed_kn,heading_deg,omega_rad_s,amplitude,phase_deg`.

use super::Sheet;
use super::columns::Columns;
use crate::error::{Error, Result, Warnings};
use crate::hydro::{Complex, Curve, ResponseKind, SpeedTable, TransferFunction};
use crate::units::{Heading, Speed};

/// One value of one response, in our conventions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub speed: Speed,
    pub heading: Heading,
    pub omega: f64,
    pub value: Complex,
    pub line: usize,
}

pub fn read_raos(sheet: &Sheet, warnings: &mut Warnings) -> Result<Vec<TransferFunction>> {
    let names = ["response", "speed_kn", "heading_deg", "omega_rad_s", "amplitude", "phase_deg"];
    let (columns, [response, speed, heading, omega, amplitude, phase]) = Columns::find(sheet, names)?;
    let mut responses: indexmap::IndexMap<&str, Vec<Sample>> = indexmap::IndexMap::new();
    for row in columns.rows() {
        let name = row.cell(response.index);
        if name.is_empty() {
            return Err(sheet.error(row, "`response` is missing", "name the response in every row"));
        }
        let amplitude = columns.within(
            row,
            amplitude,
            0.0..=1e15,
            "give the modulus, zero or more, and put its sign in the phase",
        )?;
        responses.entry(name).or_default().push(Sample {
            speed: Speed::from_kn(columns.within(row, speed, 0.0..=200.0, "give the speed in knots, zero or more")?),
            heading: Heading::from_deg(columns.within(
                row,
                heading,
                -360.0..=360.0,
                "give the heading in degrees; 180 is head seas",
            )?),
            omega: columns.within(
                row,
                omega,
                0.0..=1e4,
                "give the wave frequency in rad/s, not the encounter frequency",
            )?,
            value: Complex::from_polar(amplitude, columns.number(row, phase)?.to_radians()),
            line: row.line,
        });
    }
    responses.into_iter().map(|(name, samples)| assemble(&sheet.name, name, samples, warnings)).collect()
}

/// Sorts samples into curves. If they cover one side of the ship, the other is its mirror image.
pub(super) fn assemble(
    file: &str,
    name: &str,
    mut samples: Vec<Sample>,
    warnings: &mut Warnings,
) -> Result<TransferFunction> {
    let kind = ResponseKind::of(&name.to_lowercase());
    let key = |sample: &Sample| (sample.speed, sample.heading, sample.omega);
    samples.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
    // Files often list both 0° and 360°, which agree to their last digits.
    let largest = samples.iter().map(|sample| sample.value.norm()).fold(0.0, f64::max);
    if let Some(pair) = samples
        .windows(2)
        .find(|pair| key(&pair[0]) == key(&pair[1]) && (pair[0].value - pair[1].value).norm() > 1e-3 * largest)
    {
        let cause =
            format!("`{name}` has another value for this speed, heading and frequency on line {}", pair[0].line);
        return Err(Error::input(cause, "delete one of the two, or give them different names")
            .at(format!("{file}:{}", pair[1].line)));
    }
    samples.dedup_by_key(|sample| key(sample));

    let table = |samples: &[Sample]| {
        let curve = |samples: &[Sample]| Curve {
            heading: samples[0].heading,
            points: samples.iter().map(|sample| (sample.omega, sample.value)).collect(),
        };
        let mut curves: Vec<Curve> = samples.chunk_by(|a, b| a.heading == b.heading).map(curve).collect();
        let off_centre: Vec<&Curve> = curves.iter().filter(|curve| curve.heading.sin() != 0.0).collect();
        if off_centre.iter().all(|curve| curve.heading.sin() * off_centre[0].heading.sin() > 0.0) {
            let sign = if kind.is_lateral() { -1.0 } else { 1.0 };
            let mirror = |curve: &&Curve| Curve {
                heading: curve.heading.mirrored(),
                points: curve.points.iter().map(|&(omega, value)| (omega, value * sign)).collect(),
            };
            let mirrored: Vec<Curve> = off_centre.iter().map(mirror).collect();
            if !mirrored.is_empty()
                && matches!(&kind, ResponseKind::RelativeMotion(point) | ResponseKind::Acceleration(point) if point != "bow")
            {
                warnings.push(format!("{file} gives `{name}` for one side only, and it was mirrored. That is right only if its point is on the centreline"));
            }
            curves.extend(mirrored);
            curves.sort_by(|a, b| a.heading.deg().total_cmp(&b.heading.deg()));
        }
        SpeedTable { speed: samples[0].speed, curves }
    };
    let speeds = samples.chunk_by(|a, b| a.speed == b.speed).map(table).collect();
    Ok(TransferFunction { name: name.to_string(), kind, speeds })
}
