//! Checks `[ship.deck]` and `[[ship.point]]`: where the deck edge runs, and the named places on the ship.

use super::loader::Loader;
use super::spec::{FlareSpec, ShipSpec};
use crate::error::Result;
use crate::hull::FloatingShip;
use crate::hydro::ShipPoint;
use crate::numeric::{even_steps, interpolate};

pub const EDGES: [(&str, f64); 2] = [("port", 1.0), ("starboard", -1.0)];
const EDGE_STEPS: usize = 20;

/// The shares of Lpp at which each deck edge has a point, and that point's name.
pub fn edge_points(edge: &str) -> impl Iterator<Item = (f64, String)> {
    even_steps(0.0, 1.0, EDGE_STEPS).map(move |share| (share, format!("{edge}_{share:.2}")))
}

/// Lengths are in m.
#[derive(Clone, Debug, Default)]
pub struct Deck {
    /// From aft to forward: x, and the height above the keel. Empty if not even the depth is known.
    heights: Vec<(f64, f64)>,
    /// Likewise the half-breadth; empty without a hull.
    pub half_breadths: Vec<(f64, f64)>,
    /// Where it starts, and its height.
    forecastle: (f64, f64),
    bulwark: f64,
    pub entrance: Option<f64>,
    /// Newton's f0/fk.
    pub knuckle_gain: Option<f64>,
}

impl Deck {
    pub fn load(loader: &mut Loader, spec: &ShipSpec, ship: Option<&FloatingShip>) -> Result<Self> {
        let (deck, lpp) = (&spec.deck, spec.lpp_m.unwrap_or(2e3));
        let length = |name: &str, value: Option<f64>, least: f64, most: f64| {
            loader.optional(
                &format!("ship.deck.{name}"),
                value,
                least..=most,
                &format!("give it in metres, from {least} to {most}"),
            )
        };
        let forecastle = match length("forecastle_height_m", deck.forecastle_height_m, 0.0, 20.0)? {
            Some(height) => {
                let own = loader.required(
                    "ship.deck.forecastle_length_m",
                    deck.forecastle_length_m,
                    "how far aft of the forward perpendicular the forecastle runs",
                )?;
                (lpp - own, height)
            }
            None => (lpp, 0.0),
        };
        length("forecastle_length_m", deck.forecastle_length_m, 0.0, lpp)?;
        let sections = || ship.iter().flat_map(|ship| &ship.hull.sections);
        let flat = spec.depth_m.filter(|_| ship.is_none()).map(|depth| (0.0, depth));
        Ok(Self {
            heights: sections().map(|section| (section.x, section.top())).chain(flat).collect(),
            half_breadths: sections().map(|section| (section.x, section.deck_edge().y)).collect(),
            forecastle,
            bulwark: length("bulwark_m", deck.bulwark_m, 0.0, 20.0)?.unwrap_or(0.0),
            entrance: length("entrance_m", deck.entrance_m, 0.01 * lpp, lpp)?
                .or(ship.map(|ship| ship.hull.entrance(ship.waterline.midship_draught))),
            knuckle_gain: deck
                .knuckle
                .map(|knuckle| Ok(newton(loader, "without", knuckle.without)? / newton(loader, "with", knuckle.with)?))
                .transpose()?,
        })
    }

    /// With the forecastle, but not the bulwark.
    fn height_at(&self, x: f64) -> Option<f64> {
        let raised = if x >= self.forecastle.0 - 1e-9 { self.forecastle.1 } else { 0.0 };
        (!self.heights.is_empty()).then(|| interpolate(&self.heights, x) + raised)
    }

    /// What the water must rise above: the bulwark's top, or a point's own height if it is not on the deck.
    pub fn top_at(&self, x: f64, z: Option<f64>) -> Option<f64> {
        match (self.height_at(x), z) {
            (Some(deck), Some(z)) if (z - deck).abs() > 1e-9 => Some(z),
            (Some(deck), _) => Some(deck + self.bulwark),
            (None, z) => z,
        }
    }

    /// The user's points; then `bow`, and those of the deck edges, unless the user has taken their names.
    pub fn points(&self, loader: &Loader, spec: &mut ShipSpec) -> Result<Vec<ShipPoint>> {
        let deck_at = |x: f64| self.height_at(x).or(spec.draught_m).unwrap_or(0.0);
        let (mut points, reach): (Vec<ShipPoint>, f64) = (Vec::new(), spec.lpp_m.unwrap_or(2e3));
        for (at, point) in spec.point.iter().enumerate() {
            let key = |name: &str| format!("ship.point.{at}.{name}");
            if points.iter().any(|known| known.name == point.name) {
                return Err(loader.error(&key("name"), format!("two points are named `{}`", point.name), "rename one"));
            }
            let x = loader.within(
                &key("x_m"),
                point.x_m,
                -0.5 * reach..=1.5 * reach,
                "give it in metres forward of the aft perpendicular",
            )?;
            let y =
                loader.within(&key("y_m"), point.y_m, -reach..=reach, "give it in metres to port of the centreline")?;
            let z = loader.within(
                &key("z_m"),
                point.z_m.unwrap_or_else(|| deck_at(x)),
                -reach..=2.0 * reach,
                "give it in metres above the keel",
            )?;
            loader.optional(
                &key("flare_deg"),
                point.flare_deg,
                0.0..=80.0,
                "give the angle from the vertical, up to 80°",
            )?;
            points.push(ShipPoint { name: point.name.clone(), position: [x, y, z], on_deck_edge: false });
        }
        if let Some(lpp) = spec.lpp_m {
            let on_edge = |(edge, sign): (&'static str, f64)| {
                edge_points(edge)
                    .map(move |(share, name)| (name, share * lpp, sign * interpolate(&self.half_breadths, share * lpp)))
            };
            let edges = EDGES.into_iter().filter(|_| !self.half_breadths.is_empty()).flat_map(on_edge);
            for (name, x, y) in
                [("bow".to_string(), lpp, 0.0), ("stern".to_string(), 0.0, 0.0)].into_iter().chain(edges)
            {
                if spec.point.iter().all(|point| point.name != name) {
                    points.push(ShipPoint { on_deck_edge: name != "bow", name, position: [x, y, deck_at(x)] });
                }
            }
        }
        spec.point.iter_mut().zip(&points).for_each(|(written, point)| written.z_m = Some(point.position[2]));
        Ok(points)
    }
}

/// f = (L/b)(h/D) sin θ. Newton (1960), as Vermeer (1980) gives it in his equation 6.
fn newton(loader: &Loader, which: &str, flare: FlareSpec) -> Result<f64> {
    let key = |name: &str| format!("ship.deck.knuckle.{which}.{name}");
    let length =
        |name: &str, value: f64| loader.within(&key(name), value, 1e-3..=2e3, "give a positive length in metres");
    let slope = loader.within(
        &key("slope_deg"),
        flare.slope_deg,
        5.0..=90.0,
        "give the angle from the horizontal, from 5° to 90°",
    )?;
    let (along, across) = (length("distance_m", flare.distance_m)?, length("half_breadth_m", flare.half_breadth_m)?);
    Ok(along / across * length("height_m", flare.height_m)? / length("depth_m", flare.depth_m)?
        * slope.to_radians().sin())
}
