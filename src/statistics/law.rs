//! The families of distributions that are fitted, and one member of a family.

use statrs::distribution::{Continuous, ContinuousCDF, Exp, Gamma, Gumbel, LogNormal, Normal, Weibull};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LawFamily {
    Normal,
    Logistic,
    SmallestExtreme,
    LargestExtreme,
    Exponential,
    Lognormal,
    LogLogistic,
    Weibull,
    Gamma,
}

impl LawFamily {
    pub const ALL: [Self; 9] = [
        Self::Normal,
        Self::Logistic,
        Self::SmallestExtreme,
        Self::LargestExtreme,
        Self::Exponential,
        Self::Lognormal,
        Self::LogLogistic,
        Self::Weibull,
        Self::Gamma,
    ];

    /// Whether its values lie above zero, or above a threshold.
    pub fn is_bounded(self) -> bool {
        !matches!(self, Self::Normal | Self::Logistic | Self::SmallestExtreme | Self::LargestExtreme)
    }

    pub fn name(self, with_threshold: bool) -> String {
        let name = match self {
            Self::Normal => "normal",
            Self::Logistic => "logistic",
            Self::SmallestExtreme => "smallest extreme value",
            Self::LargestExtreme => "largest extreme value",
            Self::Exponential => "exponential",
            Self::Lognormal => "lognormal",
            Self::LogLogistic => "log-logistic",
            Self::Weibull => "Weibull",
            Self::Gamma => "gamma",
        };
        if with_threshold {
            format!("{}-parameter {name}", 2 + u8::from(self != Self::Exponential))
        } else {
            name.into()
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Law {
    pub family: LawFamily,
    /// A shape for Weibull and gamma, else a location. The logarithmic families' are those of the logarithm.
    pub first: f64,
    pub scale: f64,
    pub threshold: Option<f64>,
}

/// A law at one value. Both tails are kept, so that neither is lost to rounding.
#[derive(Clone, Copy, Debug)]
pub struct LawAt {
    pub below: f64,
    pub above: f64,
    pub log_density: f64,
}

fn of_statrs<D: Continuous<f64, f64> + ContinuousCDF<f64, f64>, E>(law: Result<D, E>, x: f64) -> Option<LawAt> {
    law.ok().map(|law| LawAt { below: law.cdf(x), above: law.sf(x), log_density: law.ln_pdf(x) })
}

impl Law {
    pub fn parameters(&self) -> Vec<(&'static str, f64)> {
        let first = match self.family {
            LawFamily::Exponential => None,
            LawFamily::Weibull | LawFamily::Gamma => Some(("shape", self.first)),
            _ => Some(("location", self.first)),
        };
        first.into_iter().chain([("scale", self.scale)]).chain(self.threshold.map(|at| ("threshold", at))).collect()
    }

    /// `None` if the parameters are no law's.
    pub fn at(&self, value: f64) -> Option<LawAt> {
        let (x, Self { first, scale, .. }) = (value - self.threshold.unwrap_or(0.0), *self);
        let logistic = |x: f64, stretch: f64| {
            let z = (x - first) / scale;
            let log_density = -z.abs() - 2.0 * (-z.abs()).exp().ln_1p() - (scale * stretch).ln();
            Some(LawAt { below: (1.0 + (-z).exp()).recip(), above: (1.0 + z.exp()).recip(), log_density })
        };
        match self.family {
            LawFamily::Normal => of_statrs(Normal::new(first, scale), x),
            LawFamily::Logistic => logistic(x, 1.0),
            LawFamily::SmallestExtreme => {
                of_statrs(Gumbel::new(-first, scale), -x).map(|at| LawAt { below: at.above, above: at.below, ..at })
            }
            LawFamily::LargestExtreme => of_statrs(Gumbel::new(first, scale), x),
            LawFamily::Exponential => of_statrs(Exp::new(scale.recip()), x),
            LawFamily::Lognormal => of_statrs(LogNormal::new(first, scale), x),
            LawFamily::LogLogistic => logistic(x.ln(), x),
            LawFamily::Weibull => of_statrs(Weibull::new(first, 1.0), x / scale)
                .map(|at| LawAt { log_density: at.log_density - scale.ln(), ..at }),
            LawFamily::Gamma => of_statrs(Gamma::new(first, scale.recip()), x),
        }
    }
}
