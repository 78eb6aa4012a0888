//! Which sea and which linear peak each realisation gets, and what it weighs.

use rayon::prelude::*;

use crate::numeric::lerp;
use crate::sampling::{Dimension, Hypercube, Scenario};

/// Linear peaks are drawn evenly within each of these shares of the aim, with these chances.
const PEAK_RANGES: [(f64, f64, f64); 2] = [(0.0, 0.45, 0.15), (0.45, 1.45, 0.85)];
const BINS_A_RANGE: usize = 24;
/// This share of the seas is drawn by that power of their share of the peaks, and the rest by the share itself.
const FLATTENED_SHARE: f64 = 0.9;
const FLATTENING: f64 = 1.0 / 3.0;

/// A sea that realisations may be run in, with the linear response's deviation and cycles per second.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub sea: Scenario,
    pub deviation: f64,
    pub rate: f64,
}

impl Candidate {
    /// Its share of all linear peaks above a level, per second.
    fn above(&self, level: f64) -> f64 {
        if self.deviation > 0.0 {
            self.sea.weight * self.rate * (-0.5 * (level / self.deviation).powi(2)).exp()
        } else {
            0.0
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Episode {
    pub sea: Scenario,
    /// The linear response at t = 0, unless the sea is left to itself.
    pub peak: Option<f64>,
    /// Of each of its peaks: cycles per second of the whole climate.
    pub weight: f64,
    pub replicate: usize,
    /// Keys the components' amplitudes and phases.
    pub key: u64,
}

/// The running sum of the candidates' appeal.
struct Lottery(Vec<f64>);

impl Lottery {
    fn new(appeals: impl Iterator<Item = f64>) -> Self {
        let add = |sum: &mut f64, appeal: f64| {
            *sum += appeal;
            Some(*sum)
        };
        Self(appeals.scan(0.0, add).collect())
    }

    fn total(&self) -> f64 {
        self.0[self.0.len() - 1]
    }

    fn chance(&self, at: usize) -> f64 {
        (self.0[at] - at.checked_sub(1).map_or(0.0, |before| self.0[before])) / self.total()
    }

    fn pick(&self, share: f64) -> usize {
        self.0.partition_point(|&sum| sum <= share * self.total()).min(self.0.len() - 1)
    }
}

/// `draw` turns a point's sea and heading coordinates into a candidate, a peak and a weight.
fn from_hypercube(hypercube: &Hypercube, draw: impl Fn(f64, f64) -> (Scenario, Option<f64>, f64)) -> Vec<Episode> {
    let episode = |index: u64| {
        let (replicate, within) = hypercube.locate(index);
        let (own, count) = (&hypercube.replicates[replicate], hypercube.replicates.len() as f64);
        let point = own.point(within);
        let (sea, peak, weight) = draw(point[Dimension::Sea as usize], point[Dimension::Heading as usize]);
        Episode {
            sea,
            peak,
            weight: weight / (f64::from(own.size) * count),
            replicate,
            key: point[Dimension::Phase as usize].to_bits(),
        }
    };
    (0..hypercube.count()).map(episode).collect()
}

/// Peaks lie around `aim`. Each one's sea is drawn by the linear model's share of such peaks, flattened: where that
/// share is small the waves must be steep to give the peak, and it is they that slam.
pub fn conditioned(candidates: &[Candidate], aim: f64, hypercube: &Hypercube) -> Vec<Episode> {
    let appeals = |low: f64, high: f64| {
        let masses: Vec<f64> = candidates.iter().map(|own| (own.above(low) - own.above(high)).max(0.0)).collect();
        let [plain, flattened] = [1.0, FLATTENING].map(|power| {
            let total = masses.iter().map(|mass| mass.powf(power)).sum::<f64>().max(f64::MIN_POSITIVE);
            move |mass: f64| mass.powf(power) / total
        });
        Lottery::new(masses.iter().map(|&mass| lerp(plain(mass), flattened(mass), FLATTENED_SHARE)))
    };
    let bins = PEAK_RANGES.iter().flat_map(|&(low, high, chance)| {
        let end = move |at: usize| aim * lerp(low, high, at as f64 / BINS_A_RANGE as f64);
        (0..BINS_A_RANGE).map(move |at| (end(at), end(at + 1), chance / BINS_A_RANGE as f64))
    });
    let bins: Vec<_> = bins
        .collect::<Vec<_>>()
        .into_par_iter()
        .map(|(low, high, chance)| (low, high, chance, appeals(low, high)))
        .collect();
    let of_bins = Lottery::new(bins.iter().map(|bin| bin.2));
    from_hypercube(hypercube, |height, which| {
        let at = of_bins.pick(height);
        let (low, high, chance, ref seas) = bins[at];
        let (peak, picked) = (lerp(high, low, (of_bins.0[at] - height) / chance), seas.pick(which));
        let own = candidates[picked];
        if own.deviation > 0.0 && seas.chance(picked) > 0.0 {
            let density = own.above(peak) * peak / own.deviation.powi(2);
            (own.sea, Some(peak), density * (high - low) / (chance * seas.chance(picked)))
        } else {
            (own.sea, None, 0.0)
        }
    })
}

/// Half go where the linear model exceeds `aim`, and half where the seas occur. Each counts for `duration_s`.
pub fn plain(candidates: &[Candidate], aim: f64, duration_s: f64, hypercube: &Hypercube) -> Vec<Episode> {
    let total = candidates.iter().map(|own| own.above(aim)).sum::<f64>().max(f64::MIN_POSITIVE);
    let appeal = |own: &Candidate| own.above(aim) / total + own.sea.weight;
    let seas = Lottery::new(candidates.iter().map(appeal));
    from_hypercube(hypercube, |which, _| {
        let own = candidates[seas.pick(which)];
        (own.sea, None, own.sea.weight * seas.total() / (appeal(&own).max(f64::MIN_POSITIVE) * duration_s))
    })
}
