//! Solves a ship over a grid of speeds, headings and frequencies, and reads each response off the solutions.

use rayon::prelude::*;

use super::body::{Body, Encounter, HEAVE, PITCH, ROLL, SURGE, SWAY, Solution, YAW};
use super::strip::StripModel;
use super::{Complex, Curve, Load, Mode, Response, ResponseKind, SpeedTable, TransferFunction};
use crate::error::{Error, Result};
use crate::hull::FloatingShip;
use crate::numeric::{distinct, even_steps};
use crate::units::{GRAVITY, Heading, Speed, WaveFrequency};

/// How the ship is to be solved.
#[derive(Clone, Debug)]
pub struct Settings {
    /// On half a section.
    pub panels: usize,
    /// The height above the keel about which vertical moments are taken; the waterline if `None`.
    pub neutral_axis: Option<f64>,
}

/// What is wanted. The lists rise, and none is empty.
#[derive(Clone, Debug)]
pub struct Request {
    pub responses: Vec<Response>,
    pub speeds: Vec<Speed>,
    pub headings: Vec<Heading>,
    pub frequencies: Vec<WaveFrequency>,
}

/// From waves 70 times the ship's length to a thirteenth of it, closest where she responds most.
pub fn default_frequencies(lpp: f64) -> Vec<WaveFrequency> {
    let scaled = even_steps(0.3, 5.0, 94).chain(even_steps(5.0, 9.0, 40).skip(1));
    scaled.map(|scaled| WaveFrequency(scaled * (GRAVITY / lpp).sqrt())).collect()
}

/// Every 5° around the ship.
pub fn default_headings() -> Vec<Heading> {
    (0..72).map(|step| Heading::from_deg(5.0 * f64::from(step))).collect()
}

/// `advance` is called once for each frequency, from any thread.
pub fn solve(
    ship: &FloatingShip,
    settings: &Settings,
    request: &Request,
    advance: &(dyn Fn() + Sync),
) -> Result<Vec<TransferFunction>> {
    let reader = Reader::new(ship, settings, &request.responses);
    let lateral = request.responses.iter().any(Response::needs_lateral_motion);
    let model = StripModel::new(ship, &reader.cuts, settings.panels, lateral);
    let body = Body::new(ship, &reader.cuts, lateral);
    let folded = distinct(request.headings.iter().map(|heading| heading.folded().deg()));
    let (speeds, headings, responses) = (request.speeds.len(), request.headings.len(), request.responses.len());

    // Each frequency's values, by speed, heading and response.
    let at_frequency = |&omega: &WaveFrequency| {
        let mut values = vec![Complex::ZERO; speeds * headings * responses];
        let depths = model.wave_depths(omega);
        for heading in folded.iter().map(|&degrees| Heading::from_deg(degrees)) {
            let wave = model.incident_wave(&depths, heading);
            for (speed_index, &speed) in request.speeds.iter().enumerate() {
                let encounter = Encounter { omega, heading, speed };
                let solution = body.solve(model.loads(&wave, encounter), encounter, 0.0);
                for (index, &wanted) in request
                    .headings
                    .iter()
                    .enumerate()
                    .filter(|(_, wanted)| (wanted.folded().deg() - heading.deg()).abs() < 1e-6)
                {
                    let solution = if wanted.deg() > 180.0 { &solution.mirrored() } else { &solution };
                    let row = &mut values[(speed_index * headings + index) * responses..];
                    for (value, response) in row.iter_mut().zip(&request.responses) {
                        *value = reader.read(response, solution, Encounter { heading: wanted, ..encounter });
                    }
                }
            }
        }
        advance();
        values
    };
    let values: Vec<Vec<Complex>> = request.frequencies.par_iter().map(at_frequency).collect();
    if !values.iter().flatten().all(|value| value.is_finite()) {
        return Err(Error::input(
            "strip theory found no finite motion for this hull",
            "look for a station whose outline crosses itself, or for a hull with no waterplane",
        ));
    }

    let transfer_function = |(response_index, response): (usize, &Response)| {
        let table = |(speed_index, &speed): (usize, &Speed)| {
            let curve = |(index, &heading): (usize, &Heading)| {
                let at = (speed_index * headings + index) * responses + response_index;
                Curve {
                    heading,
                    points: request
                        .frequencies
                        .iter()
                        .zip(&values)
                        .map(|(omega, values)| (omega.0, values[at]))
                        .collect(),
                }
            };
            SpeedTable { speed, curves: request.headings.iter().enumerate().map(curve).collect() }
        };
        TransferFunction {
            name: response.name.clone(),
            kind: response.kind.clone(),
            speeds: request.speeds.iter().enumerate().map(table).collect(),
        }
    };
    Ok(request.responses.iter().enumerate().map(transfer_function).collect())
}

/// Turns motions and loads about the origin into named responses in the user's units.
struct Reader<'a> {
    ship: &'a FloatingShip,
    settings: &'a Settings,
    /// From the origin; first the whole ship.
    cuts: Vec<f64>,
    gravity_x: f64,
    gravity_z: f64,
}

impl<'a> Reader<'a> {
    fn new(ship: &'a FloatingShip, settings: &'a Settings, responses: &[Response]) -> Self {
        let stations = responses.iter().filter_map(|response| match response.kind {
            ResponseKind::Load(_, share) => Some((share - 0.5) * ship.lpp()),
            _ => None,
        });
        let cuts = std::iter::once(f64::NEG_INFINITY).chain(distinct(stations)).collect();
        Self {
            ship,
            settings,
            cuts,
            gravity_x: ship.mass.centre() - 0.5 * ship.lpp(),
            gravity_z: ship.gravity_height(),
        }
    }

    fn read(&self, response: &Response, solution: &Solution, encounter: Encounter) -> Complex {
        let motions = &solution.motions;
        let [x, y, _] = response.position.unwrap_or_default();
        let x = x - 0.5 * self.ship.lpp();
        let rise = |x: f64, y: f64| motions[HEAVE] - x * motions[PITCH] + y * motions[ROLL];
        match response.kind {
            ResponseKind::Motion(Mode::Surge) => motions[SURGE] + self.gravity_z * motions[PITCH],
            ResponseKind::Motion(Mode::Sway) => {
                motions[SWAY] + self.gravity_x * motions[YAW] - self.gravity_z * motions[ROLL]
            }
            ResponseKind::Motion(Mode::Heave) => rise(self.gravity_x, 0.0),
            ResponseKind::Motion(rotation) => motions[rotation as usize] * 1.0_f64.to_degrees(),
            ResponseKind::Load(load, share) => self.load(load, share, solution),
            ResponseKind::RelativeMotion(_) => {
                let travelled = x * encounter.heading.cos() + y * encounter.heading.sin();
                Complex::cis(-encounter.omega.wave_number() * travelled) - rise(x, y)
            }
            ResponseKind::Acceleration(_) => -encounter.frequency().0.powi(2) * rise(x, y),
            ResponseKind::Other => Complex::ZERO,
        }
    }

    fn load(&self, load: Load, share: f64, solution: &Solution) -> Complex {
        let x = (share - 0.5) * self.ship.lpp();
        let loads = &solution.loads[self.cuts[1..].partition_point(|cut| *cut < x - 1e-6)];
        let above_waterline =
            |height: Option<f64>| height.map_or(0.0, |z| z - self.ship.waterline.draught_at(share * self.ship.lpp()));
        match load {
            Load::VerticalShear => loads[HEAVE],
            Load::HorizontalShear => loads[SWAY],
            Load::VerticalMoment => {
                loads[PITCH] + x * loads[HEAVE] - above_waterline(self.settings.neutral_axis) * loads[SURGE]
            }
            Load::HorizontalMoment => loads[YAW] - x * loads[SWAY],
            Load::Torsion => loads[ROLL],
        }
    }
}
