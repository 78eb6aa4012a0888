//! The linear part of a realisation: its wave components, their signals, and their random or conditioned amplitudes.

use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_pcg::Pcg64;

use super::episodes::Episode;
use crate::engine::simulation_job::{COMPONENTS, Component, ROWS};
use crate::error::Result;
use crate::hydro::time_domain::{STRIPS, Strip};
use crate::hydro::{Complex, Encounter, Load, Mode, Request, Response, ResponseKind, Solver};
use crate::numeric::even_steps;
use crate::sea::Jonswap;
use crate::units::{Heading, PeriodKind, Speed, WaveFrequency};

/// The components' frequencies, at even steps in their logarithm.
#[derive(Clone, Debug)]
pub struct Bands {
    pub frequencies: Vec<WaveFrequency>,
    relative_width: f64,
}

impl Bands {
    pub fn new(lowest: f64, highest: f64) -> Self {
        let frequencies =
            even_steps(lowest.ln(), highest.ln(), COMPONENTS - 1).map(|log| WaveFrequency(log.exp())).collect();
        Self { frequencies, relative_width: (highest / lowest).ln() / (COMPONENTS - 1) as f64 }
    }

    /// A Gaussian sea. With a peak, the linear response times `sign` has that height and no slope at t = 0, and the
    /// rest is as random as it can be (Dietz, 2004).
    pub fn amplitudes(
        &self,
        episode: &Episode,
        kind: PeriodKind,
        components: &[Component],
        sign: f64,
    ) -> [[f32; 2]; COMPONENTS] {
        let (sea, spectrum, mut rng) =
            (episode.sea, Jonswap::new(episode.sea.gamma), Pcg64::seed_from_u64(episode.key));
        let peak_rad_s = spectrum.peak_rad_s(sea.period_s, kind);
        let variances: [f64; COMPONENTS] = std::array::from_fn(|at| {
            let omega = self.frequencies[at].0;
            sea.hs_m.powi(2) * spectrum.density(omega, peak_rad_s) * omega * self.relative_width
        });
        let mut amplitudes = variances.map(|variance| {
            variance.sqrt() * Complex::new(StandardNormal.sample(&mut rng), StandardNormal.sample(&mut rng))
        });
        // The response and its rate are uncorrelated, so each is set on its own.
        for (derivative, wanted) in episode.peak.into_iter().flat_map(|peak| [(0, sign * peak), (1, 0.0)]) {
            let factor = |at: usize| {
                components[at].signals[STRIPS][0] * Complex::new(0.0, components[at].encounter_rad_s).powi(derivative)
            };
            let found: f64 = (0..COMPONENTS).map(|at| (amplitudes[at] * factor(at)).re).sum();
            let variance: f64 = (0..COMPONENTS).map(|at| variances[at] * factor(at).norm_sqr()).sum();
            for (at, amplitude) in amplitudes.iter_mut().enumerate().filter(|_| variance > 1e-200) {
                *amplitude += (wanted - found) * variances[at] / variance * factor(at).conj();
            }
        }
        amplitudes.map(|amplitude| [amplitude.re as f32, amplitude.im as f32])
    }
}

/// What linear theory says of one wave of unit amplitude.
#[derive(Clone, Debug)]
pub struct LinearWave {
    pub met: Encounter,
    pub wave_number: f64,
    /// Of the point amidships, and the rise of the hull per metre forward.
    pub heave: Complex,
    pub slope: Complex,
    pub response: Complex,
    /// At each strip.
    pub shears: Vec<Complex>,
}

impl LinearWave {
    /// A force along the hull drives a bending mode by the work that its shear does on that mode's slope.
    pub fn component(&self, strips: &[Strip], lpp: f64) -> Component {
        let (omega, rate, speed) = (self.met.omega.0, Complex::new(0.0, self.met.frequency().0), self.met.speed.m_s());
        let wave = |x: f64| Complex::cis(-self.wave_number * (x - 0.5 * lpp) * self.met.heading.cos());
        let hull = |x: f64| self.heave + (x - 0.5 * lpp) * self.slope;
        let mut signals = [[Complex::ZERO; 4]; ROWS];
        for (row, Strip { x, centroid_depth, .. }) in signals.iter_mut().zip(strips) {
            let water = -omega * omega * (-self.wave_number * centroid_depth).exp() * wave(*x);
            let velocity = Complex::new(0.0, omega) * wave(*x) - (rate * hull(*x) - speed * self.slope);
            *row = [wave(*x) - hull(*x), velocity, water - rate * (rate * hull(*x) - 2.0 * speed * self.slope), water];
        }
        signals[STRIPS] = [self.response, Complex::ONE, wave(lpp) - hull(lpp), Complex::ZERO];
        for (mode, force) in signals[STRIPS + 1].iter_mut().enumerate().skip(2) {
            *force = strips.iter().zip(&self.shears).map(|(strip, shear)| shear * strip.rise[mode]).sum();
        }
        Component { encounter_rad_s: rate.im, signals }
    }
}

/// By speed, heading and component.
pub fn components(
    solver: &Solver,
    response: &Response,
    strips: &[Strip],
    speeds: &[Speed],
    headings: &[Heading],
    bands: &Bands,
) -> Result<Vec<Vec<Vec<Component>>>> {
    let (lpp, unnamed) =
        (solver.ship.lpp(), |kind: ResponseKind| Response { name: String::new(), kind, position: None });
    let motions = [Mode::Heave, Mode::Pitch].map(ResponseKind::Motion).into_iter();
    let shears = strips.iter().map(|strip| ResponseKind::Load(Load::VerticalShear, strip.x / lpp));
    let responses = std::iter::once(response.clone()).chain(motions.chain(shears).map(unnamed)).collect();
    let request =
        Request { responses, speeds: speeds.into(), headings: headings.into(), frequencies: bands.frequencies.clone() };
    let solved = solver.solve(&request)?;
    let component = |speed: usize, heading: usize, at: usize| {
        let values: Vec<Complex> =
            solved.iter().map(|response| response.speeds[speed].curves[heading].points[at].1).collect();
        let (omega, slope) = (bands.frequencies[at], -values[2] * 1.0_f64.to_radians());
        let wave = LinearWave {
            met: Encounter { omega, heading: headings[heading], speed: speeds[speed] },
            wave_number: omega.wave_number(),
            heave: values[1] + (0.5 * lpp - solver.ship.mass.centre()) * slope,
            slope,
            response: values[0],
            shears: values[3..].into(),
        };
        wave.component(strips, lpp)
    };
    let at_speed = |speed: usize| {
        (0..headings.len()).map(|heading| (0..COMPONENTS).map(|at| component(speed, heading, at)).collect()).collect()
    };
    Ok((0..speeds.len()).map(at_speed).collect())
}
