//! Weight against response, over all scenarios.

use std::collections::BTreeMap;

use crate::engine::Tally;

/// Listed values that agree in all but these last bits, within 0.012 %, are merged at their mean.
const MERGED_BITS: u32 = 39;

#[derive(Clone, Debug)]
pub struct Mixture {
    /// Rising. Each has some weight.
    pub(super) values: Vec<f64>,
    /// The mean cycles per second at each value, where they are known.
    pub(super) rates: Vec<f64>,
    /// By replicate and value.
    pub(super) weights: Vec<Vec<f64>>,
    /// The width of a bin; zero if the values are exact.
    pub(super) blur: f64,
    /// The greatest value that any scenario can have, drawn or not.
    pub(super) top: f64,
}

impl Mixture {
    /// `cycles`, the same response's tally by cycles, gives the rates.
    pub fn from_tally(tally: &Tally, cycles: Option<&Tally>) -> Self {
        let pooled = |tally: &Tally, bin: usize| tally.weights.iter().map(|weights| weights[bin]).sum::<f64>();
        let bin_count = tally.weights[0].len();
        let used: Vec<usize> = (0..bin_count).filter(|&bin| pooled(tally, bin) > 0.0).collect();
        Self {
            values: used.iter().map(|&bin| bin as f64 * tally.bin_width).collect(),
            rates: used
                .iter()
                .map(|&bin| cycles.map_or(0.0, |cycles| pooled(cycles, bin) / pooled(tally, bin)))
                .collect(),
            weights: tally.weights.iter().map(|weights| used.iter().map(|&bin| weights[bin]).collect()).collect(),
            blur: tally.bin_width,
            top: (bin_count - 1) as f64 * tally.bin_width,
        }
    }

    /// For a tally of some cycles only: the rest of those in `all` count with no response.
    pub fn out_of(mut self, all: &Tally) -> Self {
        self.values.insert(0, 0.0);
        self.rates.insert(0, 0.0);
        for (own, all) in self.weights.iter_mut().zip(&all.weights) {
            own.insert(0, (all.iter().sum::<f64>() - own.iter().sum::<f64>()).max(0.0));
        }
        self
    }
}

/// Gathers scenarios that are evaluated one by one, in memory that does not grow with their number.
#[derive(Clone, Debug)]
pub struct MixtureBuilder {
    sums: BTreeMap<u64, [f64; 3]>,
    exact: bool,
}

impl MixtureBuilder {
    /// With `exact`, no values are merged, so memory does grow.
    pub fn new(exact: bool) -> Self {
        Self { sums: BTreeMap::new(), exact }
    }

    pub fn add(&mut self, value: f64, rate: f64, weight: f64) {
        if weight > 0.0 {
            let value = value.max(0.0);
            let sums = self.sums.entry(value.abs().to_bits() >> if self.exact { 0 } else { MERGED_BITS }).or_default();
            *sums = [sums[0] + weight, sums[1] + weight * value, sums[2] + weight * rate];
        }
    }

    pub fn finish(self) -> Mixture {
        let part = |of: fn(&[f64; 3]) -> f64| self.sums.values().map(of).collect::<Vec<f64>>();
        let values = if self.exact {
            self.sums.keys().copied().map(f64::from_bits).collect()
        } else {
            part(|sums| sums[1] / sums[0])
        };
        Mixture {
            top: values.last().copied().unwrap_or(0.0),
            values,
            rates: part(|sums| sums[2] / sums[0]),
            weights: vec![part(|sums| sums[0])],
            blur: 0.0,
        }
    }
}
