//! Checks `[ship]`, and floats her.

use std::ops::RangeInclusive;

use super::deck::Deck;
use super::loader::Loader;
use super::spec::ShipSpec;
use super::{measured, scaling};
use crate::error::Result;
use crate::formats::read_mass;
use crate::hull::{Dimensions, FloatingShip, FormCoefficients, Hull, Loading, generate};
use crate::hydro::ShipPoint;

const LENGTHS_M: RangeInclusive<f64> = 1e-3..=2e3;
const A_LENGTH: &str = "give a positive length in metres, up to 2000";

/// What is known of the ship. With imported transfer functions that may be little.
#[derive(Clone, Debug, Default)]
pub struct Ship {
    pub lpp: Option<f64>,
    pub breadth: Option<f64>,
    pub cb: Option<f64>,
    pub draught: Option<f64>,
    /// The centre of gravity, forward of the aft perpendicular and above the keel.
    pub lcg: Option<f64>,
    pub kg: Option<f64>,
    pub floating: Option<FloatingShip>,
    pub points: Vec<ShipPoint>,
    pub deck: Deck,
    /// The tangent of the flare, at the points that have one.
    pub flares: Vec<(String, f64)>,
}

/// Fills in the spec's defaults. `density` is in t/m³.
pub fn load(loader: &mut Loader, spec: &mut ShipSpec, density: f64, needs_hull: bool) -> Result<Ship> {
    for (key, value) in [
        ("ship.lpp_m", spec.lpp_m),
        ("ship.breadth_m", spec.breadth_m),
        ("ship.depth_m", spec.depth_m),
        ("ship.draught_m", spec.draught_m),
        ("ship.loading.draught_m", spec.loading.draught_m),
        ("ship.loading.kg_m", spec.loading.kg_m),
        ("ship.loading.roll_gyradius_m", spec.loading.roll_gyradius_m),
    ] {
        loader.optional(key, value, LENGTHS_M, A_LENGTH)?;
    }
    loader.optional(
        "ship.loading.still_water_moment_knm",
        spec.loading.still_water_moment_knm,
        -1e9..=1e9,
        "give it in kN·m, with sagging negative",
    )?;
    if let (Some(draught), Some(depth)) = (spec.draught_m, spec.depth_m) {
        below_deck(loader, draught, depth, "`depth_m` puts")?;
    }
    let has_hull = needs_hull || spec.offsets.is_some() || spec.mesh.is_some() || spec.cb.and(spec.cw).is_some();
    let floating = has_hull.then(|| float(loader, spec, density)).transpose()?;
    scaling::scale(loader, spec)?;
    let top = spec.depth_m.unwrap_or(*LENGTHS_M.end());
    loader.optional(
        "ship.neutral_axis_m",
        spec.neutral_axis_m,
        0.0..=top,
        "give its height above the keel in metres, below the deck",
    )?;
    loader.optional(
        "ship.shear_centre_m",
        spec.shear_centre_m,
        -2.0 * top..=top,
        "give its height above the keel in metres; an open ship's is negative",
    )?;
    let deck = Deck::load(loader, spec, floating.as_ref())?;
    Ok(Ship {
        lpp: spec.lpp_m,
        breadth: spec.breadth_m,
        cb: floating.as_ref().map(|ship| ship.hydrostatics().cb).or(spec.cb),
        draught: spec.loading.draught_m.or(spec.draught_m),
        lcg: floating.as_ref().map(|ship| ship.mass.centre()).or(spec.lcb_m),
        kg: spec.loading.kg_m,
        points: deck.points(loader, spec)?,
        flares: spec
            .point
            .iter()
            .filter_map(|point| Some((point.name.clone(), point.flare_deg?.to_radians().tan())))
            .collect(),
        deck,
        floating,
    })
}

pub fn below_deck(loader: &Loader, draught: f64, deck: f64, according_to: &str) -> Result<()> {
    if draught < deck {
        return Ok(());
    }
    let cause = format!("a draught of {draught} m is not below the deck, which {according_to} at {deck} m");
    Err(loader.error(
        "ship.draught_m",
        cause,
        "lower `draught_m` or raise the deck; both are measured up from the keel",
    ))
}

fn float(loader: &mut Loader, spec: &mut ShipSpec, density: f64) -> Result<FloatingShip> {
    let lpp = loader.required("ship.lpp_m", spec.lpp_m, "the length between perpendiculars")?;
    let draught = loader.required("ship.draught_m", spec.draught_m, "the draught amidships")?;
    let hull = match (spec.offsets.clone(), spec.mesh.clone()) {
        (Some(_), Some(_)) => {
            return Err(loader.error("ship.mesh", "the hull is given twice", "keep `offsets` or `mesh`"));
        }
        (Some(file), None) => measured::load(loader, spec, "ship.offsets", &file, lpp, draught)?,
        (None, Some(file)) => measured::load(loader, spec, "ship.mesh", &file, lpp, draught)?,
        (None, None) => generated_hull(loader, spec, lpp, draught)?,
    };
    let (parent_ends, stretch) = (hull.ends(), scaling::scale(loader, spec)?);
    let hull = hull.stretched(stretch);
    let (deck, draught) = (hull.deck_height_at(0.5 * hull.dimensions.lpp), hull.dimensions.draught);
    loader.optional(
        "ship.loading.draught_m",
        spec.loading.draught_m,
        0.05 * draught..=0.999 * deck,
        &format!("give a draught below the deck, which is at {deck:.2} m"),
    )?;
    let room = 0.999 * (deck - spec.loading.draught_m.unwrap_or(draught));
    let deeper = loader.optional(
        "ship.loading.deeper_m",
        spec.loading.deeper_m,
        0.0..=room,
        "give it in metres, less than the freeboard",
    )?;
    let mut loading = Loading {
        draught: spec.loading.draught_m,
        deeper: deeper.unwrap_or(0.0),
        mass: None,
        kg: spec.loading.kg_m,
        roll_gyradius: spec.loading.roll_gyradius_m,
    };
    if let Some(file) = &spec.loading.mass {
        let list = read_mass(&loader.source("ship.loading.mass", file)?, &mut loader.warnings)?;
        let mass = list.mass;
        loading.kg = loading.kg.or(loader.optional(
            "ship.loading.mass",
            list.kg.map(|kg| kg * stretch[2]),
            LENGTHS_M,
            "give the items' heights in metres above the keel",
        )?);
        let ((aft, fore), (stern, bow)) = (mass.ends(), parent_ends);
        if aft < stern - 0.15 * lpp || fore > bow + 0.15 * lpp {
            let cause = format!("the masses lie from x = {aft} to {fore} m, but the hull from {stern} to {bow} m");
            return Err(loader.error(
                "ship.loading.mass",
                cause,
                "measure both in metres forward of the aft perpendicular",
            ));
        }
        loader.note(
            "Loading",
            format!(
                "{file} holds {:.2} t in {} items that weigh anything, with their centre at x = {:.3} m",
                mass.total(),
                mass.0.len(),
                mass.centre()
            ),
        );
        loading.mass = Some(mass.stretched(stretch));
    }
    let key = if loading.mass.is_some() { "ship.loading.mass" } else { "ship.draught_m" };
    let place = loader.at(key);
    let ship = FloatingShip::new(hull, loading, density, &mut loader.warnings).map_err(place)?;
    (spec.loading.kg_m, spec.loading.roll_gyradius_m) = (Some(ship.kg), Some(ship.roll_gyradius));
    Ok(ship)
}

fn generated_hull(loader: &mut Loader, spec: &ShipSpec, lpp: f64, draught: f64) -> Result<Hull> {
    let Some(cb) = spec.cb else {
        return Err(loader.error(
            "ship",
            "the ship has no shape",
            "give `offsets` or `mesh`, or `cb` and `cw` to have a hull generated",
        ));
    };
    let fullness = "give a coefficient between 0.35 and 0.99; for a box, give offsets";
    let cb = loader.within("ship.cb", cb, 0.35..=0.99, fullness)?;
    let cw = loader.required(
        "ship.cw",
        spec.cw,
        &format!("the waterplane coefficient, usually near {:.2} for this `cb`", (1.0 + 2.0 * cb) / 3.0),
    )?;
    let from_aft = "give it in metres from the aft perpendicular, within a tenth of the length of amidships";
    let form = FormCoefficients {
        cb,
        cw: loader.within("ship.cw", cw, 0.35..=0.99, fullness)?,
        cwf: loader.optional("ship.cwf", spec.cwf, 0.35..=0.99, fullness)?,
        lcb: loader.optional("ship.lcb_m", spec.lcb_m, 0.4 * lpp..=0.6 * lpp, from_aft)?.map(|lcb| lcb / lpp),
    };
    let breadth = loader.required("ship.breadth_m", spec.breadth_m, "a generated hull needs its breadth")?;
    let depth = loader.required("ship.depth_m", spec.depth_m, "a generated hull needs its depth to the deck")?;
    loader.note(
        "Hull",
        format!("generated from the main dimensions, Cb = {cb} and Cw = {cw}, with no bulb; these are nobody's lines"),
    );
    generate(Dimensions { lpp, breadth, depth, draught }, form).map_err(loader.at("ship.cb"))
}

impl Ship {
    /// The height of the top of the deck edge above the still water.
    pub fn freeboard_at(&self, x: f64, z: Option<f64>) -> Option<f64> {
        let draught = self.floating.as_ref().map(|ship| ship.waterline.draught_at(x)).or(self.draught)?;
        Some(self.deck.top_at(x, z)? - draught)
    }
}
