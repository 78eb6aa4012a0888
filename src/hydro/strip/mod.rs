//! Strip theory: the water's loads on the hull forward of each cut (Salvesen, Tuck and Faltinsen, 1970).
//!
//! Each strip carries a momentum p of disturbed water, and feels −(iωe − U ∂/∂x) p. Integrated by parts, that gives
//! the paper's speed terms, and its end terms at a cut or a transom, without differentiating the sections.

mod along;
mod green;
mod panels;
mod section_flow;
mod station;
#[cfg(test)]
mod tests;

use self::along::{Forward, forward_of};
use self::station::{Incident, Rungs, Station};
use super::Complex;
use super::body::{Encounter, HEAVE, LoadMatrix, PITCH, ROLL, SURGE, SWAY, WAVE, YAW};
use crate::hull::{FloatingShip, Immersed};
use crate::units::{GRAVITY, Heading, WaveFrequency};

pub struct StripModel {
    lpp: f64,
    density: f64,
    /// Of the stations and the cuts, from the origin.
    positions: Vec<f64>,
    cuts: Vec<f64>,
    stations: Vec<Station>,
    hydrostatic: Vec<LoadMatrix>,
}

/// One wave frequency's decay with depth, at every station.
pub struct WaveDepths(WaveFrequency, Vec<Vec<[f64; 2]>>);

/// A wave of one frequency and heading, at every station. It serves every speed.
pub struct IncidentWave {
    sections: Vec<Incident>,
    /// Hydrostatic and Froude-Krylov loads at each cut.
    undisturbed: Vec<LoadMatrix>,
}

impl StripModel {
    pub fn new(ship: &FloatingShip, cuts: &[f64], panel_count: usize, lateral: bool) -> Self {
        let sections = &ship.hull.sections;
        let station = |section: &crate::hull::Section| {
            Station::new(panels::panels(section.wet_edges(ship.waterline.draught_at(section.x)), panel_count), lateral)
        };
        let mut model = Self {
            lpp: ship.lpp(),
            density: ship.density,
            positions: sections.iter().map(|section| section.x - 0.5 * ship.lpp()).collect(),
            cuts: cuts.to_vec(),
            stations: sections.iter().map(station).collect(),
            hydrostatic: Vec::new(),
        };
        model.hydrostatic = model.hydrostatic_loads();
        model
    }

    /// ρg if the cut passes through the hull, whose inside no water presses on; else 0.
    fn cut_face(&self, cut: f64) -> f64 {
        if cut > self.positions[0] { self.density * GRAVITY } else { 0.0 }
    }

    /// Longitudinal forces come from Gauss's theorem: the pressure gradient over the volume, less the cut's face.
    fn hydrostatic_loads(&self) -> Vec<LoadMatrix> {
        let values = |station: &Station| {
            let wet = Immersed::of(station.panels().iter().copied());
            [wet.area, wet.vertical_moment, wet.lateral_inertia, wet.waterline_breadth, wet.waterline_inertia]
                .map(Complex::from)
        };
        let values: Vec<_> = self.stations.iter().map(values).collect();
        let weight = self.density * GRAVITY;
        let at_cut =
            |([area, vertical_moment, lateral_inertia, breadth, waterline_inertia], &cut): ([Forward; 5], &f64)| {
                let (face, x) = (self.cut_face(cut), cut.max(self.positions[0]));
                let mut loads = LoadMatrix::default();
                for (row, of) in [(SURGE, area), (PITCH, vertical_moment)] {
                    loads[row][HEAVE] = face * of.at_cut;
                    loads[row][PITCH] = -face * x * of.at_cut - weight * of.moments[0];
                }
                for (column, sign, n) in [(HEAVE, 1.0, 0), (PITCH, -1.0, 1)] {
                    loads[HEAVE][column] = -weight * sign * breadth.moments[n];
                    loads[PITCH][column] += weight * sign * breadth.moments[n + 1];
                }
                loads[SWAY][ROLL] = weight * area.moments[0];
                loads[ROLL][ROLL] = -weight * (vertical_moment.moments[0] + waterline_inertia.moments[0]);
                loads[YAW][ROLL] = weight * area.moments[1] - face * lateral_inertia.at_cut;
                loads
            };
        forward_of(&self.positions, &values, 0.0, &self.cuts).into_iter().zip(&self.cuts).map(at_cut).collect()
    }

    pub fn wave_depths(&self, omega: WaveFrequency) -> WaveDepths {
        WaveDepths(omega, self.stations.iter().map(|station| station.decay(omega.wave_number())).collect())
    }

    pub fn incident_wave(&self, WaveDepths(omega, decay): &WaveDepths, heading: Heading) -> IncidentWave {
        let (wave_number, weight) = (omega.wave_number(), self.density * GRAVITY);
        let kappa = wave_number * heading.cos();
        let sections: Vec<Incident> = self
            .stations
            .iter()
            .zip(decay)
            .map(|(station, decay)| station.incident(wave_number, heading.sin(), decay))
            .collect();
        let values = |Incident { pressure_force: force, area_moments: area, .. }: &Incident| {
            [force.sway, force.heave, force.roll, area[0], area[1], area[2]]
        };
        let forward = forward_of(&self.positions, &sections.iter().map(values).collect::<Vec<_>>(), kappa, &self.cuts);
        let mut undisturbed = self.hydrostatic.clone();
        for ((loads, [sway, heave, roll, area, height, offset]), &cut) in
            undisturbed.iter_mut().zip(forward).zip(&self.cuts)
        {
            let lengthwise =
                |of: Forward| Complex::new(0.0, kappa * weight) * of.moments[0] - self.cut_face(cut) * of.at_cut;
            loads[SURGE][WAVE] = lengthwise(area);
            loads[SWAY][WAVE] = weight * sway.moments[0];
            loads[HEAVE][WAVE] = weight * heave.moments[0];
            loads[ROLL][WAVE] = weight * roll.moments[0];
            loads[PITCH][WAVE] = lengthwise(height) - weight * heave.moments[1];
            loads[YAW][WAVE] = weight * sway.moments[1] - lengthwise(offset);
        }
        IncidentWave { sections, undisturbed }
    }

    /// All the water's loads, at each cut.
    pub fn loads(&self, wave: &IncidentWave, encounter: Encounter) -> Vec<LoadMatrix> {
        let mut loads = wave.undisturbed.clone();
        self.add_radiation(&mut loads, encounter);
        let rungs = Rungs::new(encounter.frequency(), self.lpp);
        let scale = Complex::new(0.0, encounter.omega.0 * self.density);
        let momentum = |(station, incident): (&Station, &Incident)| {
            let flow = station.diffraction(&rungs, incident);
            [flow.sway, flow.heave, flow.roll].map(|part| part * scale)
        };
        let momenta: Vec<_> = self.stations.iter().zip(&wave.sections).map(momentum).collect();
        let kappa = encounter.omega.wave_number() * encounter.heading.cos();
        for ((loads, forward), &cut) in
            loads.iter_mut().zip(forward_of(&self.positions, &momenta, kappa, &self.cuts)).zip(&self.cuts)
        {
            for (direction, momentum) in [SWAY, HEAVE, ROLL].into_iter().zip(forward) {
                self.add_momentum(loads, direction, WAVE, momentum, cut, encounter);
            }
        }
        loads
    }

    /// The loads on the whole ship as she moves in calm water.
    pub fn calm_water_loads(&self, encounter: Encounter) -> LoadMatrix {
        let mut loads = [self.hydrostatic[0]];
        self.add_radiation(&mut loads, encounter);
        loads[0]
    }

    fn add_radiation(&self, loads: &mut [LoadMatrix], encounter: Encounter) {
        let rungs = Rungs::new(encounter.frequency(), self.lpp);
        let masses: Vec<_> =
            self.stations.iter().map(|station| station.added_mass(&rungs).map(|part| part * self.density)).collect();
        let (rate, speed) = (Complex::new(0.0, encounter.frequency().0), Complex::from(encounter.speed.m_s()));
        let forward = forward_of(&self.positions, &masses, 0.0, &self.cuts);
        for ((loads, [sway, heave, roll, coupling]), &cut) in loads.iter_mut().zip(forward).zip(&self.cuts) {
            let x = self.on_hull(cut);
            // The strip's velocity through the water for a unit of each motion is a constant plus a multiple of x.
            let (shift, turn) = ((rate, Complex::ZERO), (-speed, rate));
            for (direction, motion, mass, (constant, multiple)) in [
                (HEAVE, HEAVE, heave, shift),
                (HEAVE, PITCH, heave, (speed, -rate)),
                (SWAY, SWAY, sway, shift),
                (SWAY, YAW, sway, turn),
                (SWAY, ROLL, coupling, shift),
                (ROLL, SWAY, coupling, shift),
                (ROLL, YAW, coupling, turn),
                (ROLL, ROLL, roll, shift),
            ] {
                let moment = |n: usize| constant * mass.moments[n] + multiple * mass.moments[n + 1];
                let momentum = Forward {
                    moments: [moment(0), moment(1), Complex::ZERO],
                    at_cut: (constant + multiple * x) * mass.at_cut,
                };
                self.add_momentum(loads, direction, motion, momentum, cut, encounter);
            }
        }
    }

    /// Adds the force of the water's momentum in one direction, and that force's moment about the origin.
    fn add_momentum(
        &self,
        loads: &mut LoadMatrix,
        direction: usize,
        column: usize,
        momentum: Forward,
        cut: f64,
        encounter: Encounter,
    ) {
        let (rate, speed) = (Complex::new(0.0, encounter.frequency().0), encounter.speed.m_s());
        let shed = speed * momentum.at_cut;
        loads[direction][column] -= rate * momentum.moments[0] + shed;
        let moment = rate * momentum.moments[1] + speed * momentum.moments[0] + self.on_hull(cut) * shed;
        match direction {
            HEAVE => loads[PITCH][column] += moment,
            SWAY => loads[YAW][column] -= moment,
            _ => {}
        }
    }

    fn on_hull(&self, cut: f64) -> f64 {
        cut.max(self.positions[0])
    }
}
