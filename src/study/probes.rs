//! What a criterion's `response` stands for: one transfer function, a load along the ship, slamming or water on deck.

use super::criterion::{Measure, Probe};
use super::deck::{EDGES, edge_points};
use super::freeboard::BowAllowances;
use super::given;
use super::hydrodynamics::Hydrodynamics;
use super::loader::Loader;
use super::seas::Seas;
use super::ship::Ship;
use super::shipping::Shipping;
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
        let at_point =
            |prefix: &str| spec.response.strip_prefix(prefix).filter(|rest| rest.is_empty() || rest.starts_with('_'));
        let is_relative = spec.response.starts_with("relative_motion_");
        let mut probes = if let Some(point) = spec.response.strip_prefix("slamming_") {
            let probe = self.slamming(loader, &key, point, level, measure)?;
            spec.level = probe.level;
            vec![probe]
        } else if let Some(place) = at_point("shipped_water") {
            let allowances = BowAllowances::load(loader, number, spec, self)?;
            let shipping = Shipping::load(loader, number, spec, place.strip_prefix('_'), &allowances, measure, self)?;
            vec![Probe {
                response: shipping.responses()[0].clone(),
                level,
                shipping: Some(shipping.into()),
                ..Probe::default()
            }]
        } else if let Some(place) = at_point("wetness") {
            self.wetness(loader, number, spec, place.strip_prefix('_'), level)?
        } else if is_relative && (spec.swell_up.is_some() || spec.green_water_m.is_some()) {
            let [x, ..] = self.position(loader, &key, &spec.response)?;
            let allowances = BowAllowances::load(loader, number, spec, self)?.at(x, loader);
            vec![Probe { allowances, ..plain(spec.response.clone(), None) }]
        } else if along.is_empty() {
            vec![plain(spec.response.clone(), None)]
        } else {
            along.into_iter().map(|(response, share)| plain(response, Some(share))).collect()
        };
        let (wets, ships) = (probes[0].wetness, probes[0].shipping.is_some());
        for (name, written, fits, needs) in [
            (
                "swell_up",
                spec.swell_up.is_some(),
                wets || ships || is_relative,
                "wetness, shipped water or relative motion",
            ),
            ("green_water_m", spec.green_water_m.is_some(), wets || is_relative, "wetness or relative motion"),
            (
                "reduced_freeboard",
                spec.reduced_freeboard.is_some(),
                wets && self.ship.floating.is_some() && matches!(self.hydrodynamics, Hydrodynamics::Solved(_)),
                "wetness, on a hull that is solved here",
            ),
            ("terms", spec.terms.is_some(), ships, "shipped water"),
            (
                "at_froude",
                spec.at_froude.is_some(),
                !ships && !matches!(measure, Measure::Cycles | Measure::Time),
                "a share of sea states",
            ),
        ] {
            if written && !fits {
                return Err(loader.error(
                    &format!("criterion.{number}.{name}"),
                    format!("`{name}` needs a criterion of {needs}"),
                    "remove it, or change the criterion",
                ));
            }
        }
        let only_speed = spec.at_froude.map(|froude| self.speed_node(loader, number, froude)).transpose()?.flatten();
        probes.iter_mut().for_each(|probe| probe.only_speed = only_speed);
        for response in probes.iter().flat_map(Probe::responses) {
            let place = loader.at(&key);
            self.hydrodynamics.check(&response, &spec.response, self.seas, &mut loader.warnings).map_err(place)?;
        }
        Ok(probes)
    }

    /// Of the point of a response such as `relative_motion_bow`.
    pub fn position(&self, loader: &Loader, key: &str, response: &str) -> Result<[f64; 3]> {
        loader.required("ship.lpp_m", self.ship.lpp, "a place on the ship needs her length")?;
        Ok(Response::named(response, &self.ship.points).map_err(loader.at(key))?.position.unwrap_or_default())
    }

    /// Refuses a point that has none.
    pub fn freeboard(&self, loader: &Loader, key: &str, [x, _, z]: [f64; 3]) -> Result<f64> {
        self.ship.freeboard_at(x, Some(z)).filter(|&freeboard| freeboard > 0.0).ok_or_else(|| {
            let remedy = "give `draught_m` and `depth_m` under [ship], or the point a `z_m` above the waterline";
            loader.error(key, "the freeboard there is not known, or is not above the water", remedy)
        })
    }

    /// At a named point, along the deck edge of that name, or along both.
    fn wetness(
        &self,
        loader: &mut Loader,
        number: usize,
        spec: &CriterionSpec,
        place: Option<&str>,
        level: Option<f64>,
    ) -> Result<Vec<Probe>> {
        let key = format!("criterion.{number}.response");
        let own = place.filter(|place| {
            self.ship.points.iter().any(|point| point.name == *place) || EDGES.iter().all(|edge| edge.0 != *place)
        });
        if own.is_none() && self.ship.floating.is_none() {
            return Err(loader.error(
                &key,
                "the deck edge needs a hull",
                "give one under [ship], or name a point: `wetness_bow`",
            ));
        }
        let edges = EDGES.into_iter().filter(|edge| own.is_none() && place.is_none_or(|place| place == edge.0));
        let along =
            edges.flat_map(|(edge, _)| edge_points(edge).map(move |(share, name)| (name, Some(share), Some(edge))));
        let allowances = BowAllowances::load(loader, number, spec, self)?;
        let probe = |(point, station, edge): (String, Option<f64>, Option<&'static str>)| {
            let response = PointResponse::RelativeMotion.at(&point);
            let position = self.position(loader, &key, &response)?;
            let level = level.map_or_else(|| self.freeboard(loader, &key, position), Ok)?;
            Ok(Probe {
                response,
                station,
                edge,
                level: Some(level),
                allowances: allowances.at(position[0], loader),
                wetness: true,
                ..Probe::default()
            })
        };
        own.map(|point| (point.to_string(), None, None)).into_iter().chain(along).map(probe).collect()
    }

    /// `None` if the study has no seas yet.
    fn speed_node(&self, loader: &Loader, number: usize, froude: f64) -> Result<Option<usize>> {
        let lpp = loader.required("ship.lpp_m", self.ship.lpp, "a Froude number needs the ship's length")?;
        let node = |seas: &Seas| {
            let found = seas.speeds().iter().position(|speed| (speed.froude(lpp) - froude).abs() < 1e-4);
            found.filter(|_| !seas.scenarios.axes.speed.continuous).ok_or_else(|| {
                let remedy = "list it under [operation], such as froude = { values = [0, 0.1] }";
                loader.error(
                    &format!("criterion.{number}.at_froude"),
                    format!("no scenario has a Froude number of {froude}"),
                    remedy,
                )
            })
        };
        self.seas.map(node).transpose()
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
        let [x, _, z] = self.position(loader, key, &response)?;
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
