//! What a criterion's `response` stands for: one transfer function, a load along the ship, or slamming.

use super::criterion::{Measure, Probe};
use super::given;
use super::hydrodynamics::Hydrodynamics;
use super::loader::Loader;
use super::seas::Seas;
use super::ship::Ship;
use super::spec::CriterionSpec;
use crate::error::Result;
use crate::hydro::{PointResponse, Response};
use crate::units::GRAVITY;

/// Ochi's (1964) threshold speed of re-entry, over √(gL).
const SLAM_FROUDE: f64 = 0.093;

/// What criteria are asked of.
pub struct Subject<'a> {
    pub ship: &'a Ship,
    pub hydrodynamics: &'a Hydrodynamics,
    pub seas: Option<&'a Seas>,
}

impl Subject<'_> {
    /// For the criterion of this number. Fills in the spec's defaults.
    pub fn probes(
        &self,
        loader: &mut Loader,
        number: usize,
        spec: &mut CriterionSpec,
        level: Option<f64>,
        measure: Measure,
    ) -> Result<Vec<Probe>> {
        let key = format!("criterion.{number}.response");
        let plain = |response: String, station: Option<f64>| Probe { response, station, level, ..Probe::default() };
        if let Some(list) = self.seas.and_then(|seas| seas.given.as_ref()) {
            let column = given::load(loader, number, list, spec)?;
            return Ok(vec![Probe { given: Some(column.into()), ..plain(spec.response.clone(), None) }]);
        }
        let along = self.hydrodynamics.along_the_length(&spec.response);
        let probes = match spec.response.strip_prefix("slamming_") {
            Some(point) => {
                let probe = self.slamming(loader, &key, point, level, measure)?;
                spec.level = probe.level;
                vec![probe]
            }
            None if along.is_empty() => vec![plain(spec.response.clone(), None)],
            None => along.into_iter().map(|(response, share)| plain(response, Some(share))).collect(),
        };
        for probe in &probes {
            let place = loader.at(&key);
            self.hydrodynamics
                .check(&probe.response, &spec.response, self.seas, &mut loader.warnings)
                .map_err(place)?;
        }
        Ok(probes)
    }

    fn slamming(
        &self,
        loader: &mut Loader,
        key: &str,
        point: &str,
        level: Option<f64>,
        measure: Measure,
    ) -> Result<Probe> {
        if measure != Measure::Cycles || self.seas.is_some_and(|seas| seas.model.regular) {
            return Err(loader.error(
                key,
                "slams are counted per cycle of an irregular sea",
                "use the spectral model, and remove `per`, `short_term` and `storm_hours`",
            ));
        }
        let lpp = loader.required("ship.lpp_m", self.ship.lpp, "slamming needs the ship's length")?;
        let response = PointResponse::RelativeMotion.at(point);
        let [x, _, z] =
            Response::named(&response, &self.ship.points).map_err(loader.at(key))?.position.unwrap_or_default();
        let (draught, keel) = match &self.ship.floating {
            Some(ship) => (ship.waterline.draught_at(x), ship.hull.bottom_height_at(x)),
            None => {
                (loader.required("ship.draught_m", self.ship.draught, "slamming needs the depth of the keel")?, 0.0)
            }
        };
        // A point under water is itself the place that slams; above water, it is the keel below it.
        let depth = draught - if z < draught { z } else { keel };
        if depth <= 0.0 {
            return Err(loader.error(key, format!("the hull is clear of the water under the point `{point}`"), "add a [[ship.point]] where the keel is wet, usually at 0.85 to 0.9 Lpp, or give it a `z_m` below the waterline"));
        }
        let threshold = level.unwrap_or(SLAM_FROUDE * (GRAVITY * lpp).sqrt());
        loader.note("Slamming", format!(
            "at `{point}`, a cycle that bares the hull {depth:.2} m below the waterline, and brings it back faster than {threshold:.2} m/s{}",
            if level.is_none() { ", which is Ochi's 0.093 √(gL)" } else { "" }
        ));
        Ok(Probe { response, level: Some(threshold), keel_depth: Some(depth), ..Probe::default() })
    }
}
