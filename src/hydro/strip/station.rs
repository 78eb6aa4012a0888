//! One strip: its flow at any encounter frequency, and what an incident wave does to it.

use std::sync::OnceLock;

use super::section_flow::{PerMotion, SectionFlow, SectionSolver, normal_velocities};
use crate::hull::{Edge, Point};
use crate::hydro::Complex;
use crate::numeric::GAUSS_2;
use crate::units::{EncounterFrequency, GRAVITY};

/// Sections are solved on a ladder of frequencies, as they are needed, and interpolated by cubics in ln ω.
const RUNG_STEP: f64 = 0.11;
const RUNGS: usize = 70;
/// The lowest ω √(L/g) that is solved. Two-dimensional added mass grows as −ln ω, which no ship's does.
const LOWEST_FREQUENCY: f64 = 0.15;

/// Where an encounter frequency lies on the ladder.
#[derive(Clone, Copy, Debug)]
pub struct Rungs {
    lowest_rad_s: f64,
    first: usize,
    weights: [f64; 4],
    /// Scales imaginary parts: −1 when the ship overtakes the wave, and passing smoothly through 0 on the way.
    wave_making: f64,
}

impl Rungs {
    pub fn new(frequency: EncounterFrequency, lpp: f64) -> Self {
        let lowest_rad_s = LOWEST_FREQUENCY * (GRAVITY / lpp).sqrt();
        let place = ((frequency.0.abs() / lowest_rad_s).ln() / RUNG_STEP).clamp(0.0, (RUNGS - 1) as f64);
        let first = (place as usize).saturating_sub(1).min(RUNGS - 4);
        let t = place - first as f64;
        let weights = [
            -(t - 1.0) * (t - 2.0) * (t - 3.0) / 6.0,
            t * (t - 2.0) * (t - 3.0) / 2.0,
            -t * (t - 1.0) * (t - 3.0) / 2.0,
            t * (t - 1.0) * (t - 2.0) / 6.0,
        ];
        Self { lowest_rad_s, first, weights, wave_making: (frequency.0 / lowest_rad_s).clamp(-1.0, 1.0) }
    }

    fn blend(&self, at: impl Fn(usize) -> Complex) -> Complex {
        let sum = at(0) * self.weights[0] + at(1) * self.weights[1] + at(2) * self.weights[2] + at(3) * self.weights[3];
        Complex::new(sum.re, sum.im * self.wave_making)
    }
}

/// A unit wave at one section, before its phase along the ship. E = exp(kz − iky sin β).
#[derive(Clone, Debug, Default)]
pub struct Incident {
    /// −∮ E n dl: the Froude-Krylov forces over ρg.
    pub pressure_force: PerMotion<Complex>,
    /// ∫ E dA, ∫ z E dA and ∫ y E dA.
    pub area_moments: [Complex; 3],
    /// ∫ (∂E/∂n)/k dl over each panel and its mirror image: the even part, and the odd part over i.
    flux: Vec<[f64; 2]>,
}

pub struct Station {
    solver: SectionSolver,
    lateral: bool,
    flows: Vec<OnceLock<SectionFlow>>,
    /// Each panel's normal and length.
    shapes: Vec<(Point, f64)>,
}

impl Station {
    pub fn new(panels: Vec<Edge>, lateral: bool) -> Self {
        let shapes = panels.iter().map(|panel| (panel.normal(), panel.length())).collect();
        Self { solver: SectionSolver::new(panels), lateral, flows: vec![OnceLock::new(); RUNGS], shapes }
    }

    pub fn panels(&self) -> &[Edge] {
        &self.solver.panels
    }

    fn flows(&self, rungs: &Rungs) -> [&SectionFlow; 4] {
        std::array::from_fn(|step| {
            let rung = rungs.first + step;
            let omega = rungs.lowest_rad_s * (rung as f64 * RUNG_STEP).exp();
            self.flows[rung].get_or_init(|| self.solver.solve(omega * omega / GRAVITY, self.lateral))
        })
    }

    /// As [`SectionFlow::added_mass`].
    pub fn added_mass(&self, rungs: &Rungs) -> [Complex; 4] {
        let flows = self.flows(rungs);
        let mut added: [Complex; 4] = std::array::from_fn(|part| rungs.blend(|at| flows[at].added_mass[part]));
        // Where damping has all but vanished, rounding and interpolation must not turn it into a push.
        for own in &mut added[..3] {
            if own.im * rungs.wave_making > 0.0 {
                own.im = 0.0;
            }
        }
        added
    }

    /// ∮ φ (∂E/∂n)/k dl: by Haskind's relation, the momentum of the diffracted flow over iωρ.
    pub fn diffraction(&self, rungs: &Rungs, incident: &Incident) -> PerMotion<Complex> {
        let sums = self.flows(rungs).map(|flow| {
            let mut sum = PerMotion::<Complex>::default();
            for (potential, [even, odd]) in flow.potentials.iter().zip(&incident.flux) {
                sum.sway += potential.sway * odd;
                sum.heave += potential.heave * even;
                sum.roll += potential.roll * odd;
            }
            sum
        });
        PerMotion {
            sway: Complex::I * rungs.blend(|at| sums[at].sway),
            heave: rungs.blend(|at| sums[at].heave),
            roll: Complex::I * rungs.blend(|at| sums[at].roll),
        }
    }

    /// exp(kz) at each panel's two Gauss points, which every heading shares.
    pub fn decay(&self, wave_number: f64) -> Vec<[f64; 2]> {
        self.panels().iter().map(|panel| GAUSS_2.map(|node| (wave_number * panel.at(node).z).exp())).collect()
    }

    pub fn incident(&self, wave_number: f64, sin_heading: f64, decay: &[[f64; 2]]) -> Incident {
        let across = wave_number * sin_heading;
        let mut incident = Incident { flux: Vec::with_capacity(decay.len()), ..Incident::default() };
        for ((panel, &(normal, length)), decay) in self.panels().iter().zip(&self.shapes).zip(decay) {
            let mut flux = [0.0; 2];
            for (node, decay) in GAUSS_2.into_iter().zip(decay) {
                // Half the panel, on both sides of the ship.
                let (at, weight) = (panel.at(node), decay * length);
                let angle = across * at.y;
                let (sin, cos) = angle.sin_cos();
                let velocities = normal_velocities(at, normal);
                incident.pressure_force.sway.im += weight * sin * velocities.sway;
                incident.pressure_force.heave.re -= weight * cos * velocities.heave;
                incident.pressure_force.roll.im += weight * sin * velocities.roll;
                flux[0] += weight * (normal.z * cos - sin_heading * normal.y * sin);
                flux[1] -= weight * (normal.z * sin + sin_heading * normal.y * cos);

                // ∫ cos(ay) dy and ∫ y sin(ay) dy out from the centreline, over y and y².
                let (even, odd) = if angle.abs() < 1e-3 {
                    (1.0 - angle * angle / 6.0, angle / 3.0)
                } else {
                    (sin / angle, (sin - angle * cos) / (angle * angle))
                };
                let slice = weight * normal.y * at.y;
                incident.area_moments[0].re += slice * even;
                incident.area_moments[1].re += slice * even * at.z;
                incident.area_moments[2].im -= slice * odd * at.y;
            }
            incident.flux.push(flux);
        }
        incident
    }
}
