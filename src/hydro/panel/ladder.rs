//! The frequencies at which the flow is solved: those that are met if they are few, else rungs to interpolate between.

use crate::numeric::{bisect, cubic_weights, distinct};
use crate::units::{EncounterFrequency, GRAVITY};

pub struct Ladder {
    /// Rising.
    pub wave_numbers: Vec<f64>,
    /// The hull's; `None` if every frequency has a rung of its own.
    length: Option<f64>,
}

/// From one rung to the next, a wave that runs the hull's length turns by about a radian; less in long waves.
fn place(wave_number: f64, length: f64) -> f64 {
    wave_number * length / 1.2 + 3.0 * (wave_number * length / 0.3).ln_1p()
}

fn wave_number(frequency: EncounterFrequency) -> f64 {
    (frequency.0 * frequency.0 / GRAVITY).max(1e-9)
}

impl Ladder {
    pub fn new(frequencies: impl Iterator<Item = EncounterFrequency>, length: f64) -> Self {
        let own = distinct(frequencies.map(wave_number));
        let rungs = own.last().map_or(0, |&highest| place(highest, length) as usize + 3).max(4);
        if own.len() <= rungs {
            return Self { wave_numbers: own, length: None };
        }
        let rung = |at: usize| {
            bisect(1e-9, 1.2 * rungs as f64 / length, 50, |wave_number| place(wave_number, length) - at as f64)
        };
        Self { wave_numbers: (0..rungs).map(rung).collect(), length: Some(length) }
    }

    /// Rungs with their weights.
    pub fn around(&self, frequency: EncounterFrequency) -> impl Iterator<Item = (usize, f64)> {
        let (own, last) = (wave_number(frequency), self.wave_numbers.len() - 1);
        let (first, weights) = match self.length {
            Some(length) => cubic_weights(place(own, length), last + 1),
            None => (self.wave_numbers.partition_point(|&rung| rung <= own).saturating_sub(1), [1.0, 0.0, 0.0, 0.0]),
        };
        (first..).zip(weights).filter(|rung| rung.1 != 0.0)
    }
}
