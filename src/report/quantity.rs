//! Numbers as an engineer reads them: 8.70 GN·m, not 8.7e6.

/// A unit with the prefix that suits a size.
#[derive(Clone, Debug)]
pub struct Scale {
    pub unit: String,
    divisor: f64,
}

impl Scale {
    pub fn fitting(size: f64, unit: &str) -> Self {
        let (prefix, divisor) = match size.abs() {
            _ if !unit.starts_with("kN") => return Self { unit: unit.into(), divisor: 1.0 },
            1e6.. => ("G", 1e6),
            1e3.. => ("M", 1e3),
            _ => ("k", 1.0),
        };
        Self { unit: format!("{prefix}{}", &unit[1..]), divisor }
    }

    pub fn of(&self, value: f64) -> f64 {
        value / self.divisor
    }

    pub fn show(&self, value: f64, digits: usize) -> String {
        format!("{} {}", significant(self.of(value), digits), self.unit).trim_end().into()
    }

    /// "Heave (m)".
    pub fn label(&self, what: &str) -> String {
        if self.unit.is_empty() { what.into() } else { format!("{what} ({})", self.unit) }
    }
}

pub fn quantity(value: f64, unit: &str, digits: usize) -> String {
    Scale::fitting(value, unit).show(value, digits)
}

/// In plain decimals where those are short.
pub fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 {
        return "0".into();
    }
    let scientific = format!("{value:.*e}", digits - 1);
    match scientific.split_once('e').and_then(|(_, exponent)| exponent.parse::<i32>().ok()) {
        Some(exponent @ -3..=6) => format!("{value:.*}", (digits as i32 - 1 - exponent).max(0) as usize),
        _ => scientific,
    }
}

/// A number that the user gave, without made-up zeros: 1e-8, 0.05.
pub fn brief(value: f64) -> String {
    let rounded: f64 = format!("{value:.3e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-3..1e7).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}

/// 1,000,000.
pub fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn moments_take_the_prefix_that_suits_them() {
        assert_eq!(quantity(8.7e6, "kN·m", 3), "8.70 GN·m");
        assert_eq!(quantity(-164_580.0, "kN·m", 4), "-164.6 MN·m");
        assert_eq!(quantity(9.9996, "m", 4), "10.00 m");
        assert_eq!(significant(1.234e-5, 3), "1.23e-5");
    }
}
