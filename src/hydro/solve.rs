//! Solves a ship over a grid of speeds, headings and frequencies, and reads each response off the solutions.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::body::{Body, Encounter, HEAVE, PITCH, ROLL, SURGE, SWAY, Solution, YAW};
use super::strip::StripModel;
use super::{
    Complex, Curve, Load, Response, ResponseKind, Roll, SpeedTable, StripSettings, TransferFunction, ViscousRoll, grid,
    kinematics,
};
use crate::error::{Error, Result};
use crate::hull::FloatingShip;
use crate::numeric::distinct;
use crate::units::{EncounterFrequency, Heading, Speed, WaveFrequency};

/// How the ship is to be solved.
#[derive(Clone, Debug)]
pub struct Settings {
    pub strip: StripSettings,
    pub viscous_roll: ViscousRoll,
    /// The heights above the keel about which vertical moments and torsion are taken; the waterline if `None`.
    pub neutral_axis: Option<f64>,
    pub shear_centre: Option<f64>,
}

/// What is wanted. The lists rise, and none is empty.
#[derive(Clone, Debug)]
pub struct Request {
    pub responses: Vec<Response>,
    pub speeds: Vec<Speed>,
    pub headings: Vec<Heading>,
    pub frequencies: Vec<WaveFrequency>,
}

/// A ship, and how she is to be solved.
#[derive(Clone, Debug)]
pub struct Solver {
    pub ship: FloatingShip,
    pub settings: Settings,
    roll: OnceLock<Roll>,
}

impl Solver {
    pub fn new(ship: FloatingShip, settings: Settings) -> Self {
        Self { ship, settings, roll: OnceLock::new() }
    }

    pub fn roll(&self) -> &Roll {
        self.roll.get_or_init(|| {
            let model = StripModel::new(&self.ship, &[f64::NEG_INFINITY], self.settings.strip, true);
            Roll::new(&self.ship, &model, self.settings.viscous_roll)
        })
    }

    /// By frequency and station: a − ib/ω, t/m.
    pub(super) fn heave_added_masses(&self, frequencies: &[f64]) -> Vec<Vec<Complex>> {
        let model = StripModel::new(&self.ship, &[f64::NEG_INFINITY], self.settings.strip, false);
        frequencies.iter().map(|&omega| model.heave_added_masses(EncounterFrequency(omega))).collect()
    }

    /// The heave force and pitch moment of a unit wave on the ship held still.
    #[cfg(test)]
    pub fn wave_forces(&self, met: Encounter) -> [Complex; 2] {
        let model = StripModel::new(&self.ship, &[f64::NEG_INFINITY], self.settings.strip, false);
        let loads = model.loads(&model.incident_wave(&model.wave_depths(met.omega), met.heading), met)[0];
        [HEAVE, PITCH].map(|mode| loads[mode][super::body::WAVE])
    }

    /// Fine enough for these responses at these speeds.
    pub fn frequencies(&self, responses: &[Response], speeds: &[Speed]) -> Vec<WaveFrequency> {
        if responses.iter().any(Response::needs_lateral_motion) {
            grid::resolving_roll(self.ship.lpp(), self.roll(), speeds)
        } else {
            grid::default_frequencies(self.ship.lpp())
        }
    }

    /// `advance` is called once for each frequency, from any thread.
    pub fn solve(&self, request: &Request, advance: &(dyn Fn() + Sync)) -> Result<Vec<TransferFunction>> {
        let Self { ship, settings, .. } = self;
        let reader = Reader::new(ship, settings, &request.responses);
        let lateral = request.responses.iter().any(Response::needs_lateral_motion);
        let roll = lateral.then(|| self.roll());
        let model = StripModel::new(ship, &reader.cuts, settings.strip, lateral);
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
                    let viscous = roll.map_or(0.0, |roll| roll.viscous_damping(speed));
                    let solution = body.solve(model.loads(&wave, encounter), encounter, viscous);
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
                unit: response.kind.unit(),
                speeds: request.speeds.iter().enumerate().map(table).collect(),
            }
        };
        Ok(request.responses.iter().enumerate().map(transfer_function).collect())
    }
}

/// Turns motions and loads about the origin into named responses in the user's units.
struct Reader<'a> {
    ship: &'a FloatingShip,
    settings: &'a Settings,
    /// From the origin; first the whole ship.
    cuts: Vec<f64>,
    gravity: [f64; 3],
}

impl<'a> Reader<'a> {
    fn new(ship: &'a FloatingShip, settings: &'a Settings, responses: &[Response]) -> Self {
        let stations = responses.iter().filter_map(|response| match response.kind {
            ResponseKind::Load(_, share) => Some((share - 0.5) * ship.lpp()),
            _ => None,
        });
        let cuts = std::iter::once(f64::NEG_INFINITY).chain(distinct(stations)).collect();
        Self { ship, settings, cuts, gravity: [ship.mass.centre() - 0.5 * ship.lpp(), 0.0, ship.gravity_height()] }
    }

    fn read(&self, response: &Response, solution: &Solution, encounter: Encounter) -> Complex {
        let motions = &solution.motions;
        match response.kind {
            ResponseKind::Motion(mode) if mode.is_rotation() => motions[mode as usize] * 1.0_f64.to_degrees(),
            ResponseKind::Motion(mode) => kinematics::displacement(motions, self.gravity, mode),
            ResponseKind::Load(load, share) => self.load(load, share, solution),
            ResponseKind::AtPoint(what, _) => {
                let [x, y, z] = response.position.unwrap_or_default();
                let arm = [x - 0.5 * self.ship.lpp(), y, z - self.ship.waterline.draught_at(x)];
                kinematics::at_point(what, motions, arm, encounter.wave_at(arm[0], y), encounter)
            }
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
            Load::Torsion => loads[ROLL] + above_waterline(self.settings.shear_centre) * loads[SWAY],
        }
    }
}
