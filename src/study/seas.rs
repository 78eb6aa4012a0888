//! Checks `[sea]`, `[operation]` and `[scenarios]`, and plans the scenarios.

use super::loader::Loader;
use super::spec::{OperationSpec, ResponseModel, Sampling, ScenariosSpec, SeaSpec, StudySpec};
use super::values::Variable;
use super::{climate, variable};
use crate::engine::Model;
use crate::error::Result;
use crate::formats::read_scenario_list;
use crate::numeric::even_steps;
use crate::sampling::{Hypercube, Resolution, Scenarios, Variables};
use crate::sea::{Distribution, Jonswap, SeaState, Spreading};
use crate::units::{Heading, Speed};

/// A wave breaks at this height over length; no sea state has been seen near it.
const BREAKING_STEEPNESS: f64 = 1.0 / 7.0;

/// The scenarios of a study, and the seas that they are drawn from.
#[derive(Clone, Debug)]
pub struct Seas {
    pub model: Model,
    pub scenarios: Scenarios,
    /// `None` for a list.
    pub variables: Option<Variables>,
    /// A plain sample of the seas.
    pub survey: Vec<SeaState>,
}

impl Seas {
    /// Those that are tabulated, rising.
    pub fn speeds(&self) -> Vec<Speed> {
        self.scenarios.axes.speed.nodes.iter().map(|&knots| Speed::from_kn(knots)).collect()
    }

    /// The directions from which any energy comes.
    pub fn directions(&self) -> Vec<Heading> {
        let (reach, steps) = if self.model.spreading == Spreading::LongCrested { (0.0, 1) } else { (89.5, 12) };
        let around = |main: &f64| even_steps(main - reach, main + reach, steps).map(Heading::from_deg);
        self.scenarios.axes.heading.nodes.iter().flat_map(around).collect()
    }

    /// Whether time is shared out by the scenarios' phases. One listed phase cannot stand for a whole sea state.
    pub fn uses_phases(&self) -> bool {
        self.scenarios.have_phases() && (self.model.regular || self.variables.is_some())
    }
}

/// `None` if the study names no sea.
pub fn load(loader: &mut Loader, spec: &mut StudySpec, speed_kn: Distribution) -> Result<Option<Seas>> {
    let regular = spec.scenarios.model == ResponseModel::Regular;
    let resolution = if regular { Resolution::REGULAR } else { Resolution::SPECTRAL };
    let listed = spec.scenarios.method == Sampling::List;
    let climate = if listed { None } else { climate::load(loader, &spec.sea)? };
    let (gamma, spreading) = wave_shape(loader, &spec.sea, regular, listed || climate.is_some())?;
    if !listed && spec.scenarios.file.is_some() {
        return Err(loader.error(
            "scenarios.file",
            "a scenario list is given, but not used",
            "add method = \"list\", or remove `file`",
        ));
    }

    let (scenarios, variables, period_kind, survey) = if let Some(climate) = climate {
        let (period_kind, survey) = (climate.period_kind(), climate.survey());
        let variables = Variables { climate, heading_deg: headings(loader, &spec.operation)?, speed_kn, gamma };
        let scenarios = match spec.scenarios.method {
            Sampling::Grid => Scenarios::grid(&variables, resolution),
            _ => Scenarios::hypercube(&variables, resolution, hypercube(loader, &mut spec.scenarios)?),
        };
        (scenarios, Some(variables), period_kind, survey)
    } else if listed {
        let file = loader.required(
            "scenarios.file",
            spec.scenarios.file.as_ref(),
            "a table with the columns hs_m, tz_s and heading_deg",
        )?;
        let single = |distribution: &Distribution| {
            Some(distribution.range()).filter(|(low, high)| low == high).map(|range| range.0)
        };
        let (rows, period_kind) = read_scenario_list(
            &loader.source("scenarios.file", file)?,
            single(&speed_kn),
            single(&gamma),
            &mut loader.warnings,
        )?;
        if spec.sea.scatter.is_some()
            || spec.sea.series.is_some()
            || spec.sea.joint.is_some()
            || spec.sea.hs_m.is_some()
        {
            loader.warnings.push("the scenario list gives every height, period and heading; those under [sea] and [operation] are not used");
        }
        loader.note("Sea", format!("the {} rows of {file}, by {}", rows.len(), period_kind.symbol()));
        let survey = rows
            .iter()
            .step_by(rows.len().div_ceil(2000))
            .map(|row| SeaState { hs_m: row.hs_m, period_s: row.period_s })
            .collect();
        (Scenarios::list(rows, resolution), None, period_kind, survey)
    } else {
        return Ok(None);
    };
    let seas = Seas {
        model: Model { regular, spreading, period_kind },
        scenarios: scenarios.map_err(loader.at("scenarios"))?,
        variables,
        survey,
    };
    if spec.scenarios.method == Sampling::Grid {
        loader.note(
            "Scenarios",
            format!("a grid of {} over every sea and heading; nothing is sampled", seas.scenarios.count()),
        );
    }
    warn_of_steep_seas(loader, &seas);
    Ok(Some(seas))
}

fn wave_shape(loader: &mut Loader, spec: &SeaSpec, regular: bool, in_use: bool) -> Result<(Distribution, Spreading)> {
    let (gamma, gamma_words) = variable::load(loader, "sea.gamma", &spec.gamma, &variable::GAMMA, 1.0)?;
    let remedy = "give n of cosⁿ, such as 2, or leave the key out for long-crested seas";
    let exponent = loader.optional("sea.spreading", spec.spreading, 0.01..=2000.0, remedy)?;
    if regular && exponent.is_some() {
        loader.warnings.push("a regular wave is long-crested: `sea.spreading` is not used");
    }
    let spectrum = if gamma.range() == (1.0, 1.0) {
        "Bretschneider spectrum".into()
    } else {
        format!("JONSWAP spectrum with γ {gamma_words}")
    };
    let crests = exponent.map_or("long-crested".into(), |exponent| format!("spread as cos^{exponent} within 90°"));
    if in_use {
        loader.note(
            "Waves",
            if regular {
                "each scenario is one regular wave of height Hs and period Tz".into()
            } else {
                format!("{spectrum}, {crests}")
            },
        );
    }
    Ok((gamma, exponent.filter(|_| !regular).map_or(Spreading::LongCrested, Spreading::CosinePower)))
}

/// In knots. Fills in the default.
pub fn speeds(loader: &mut Loader, spec: &mut OperationSpec, lpp: Option<f64>) -> Result<Distribution> {
    let (speeds, words) = match (&spec.speed_kn, &spec.froude) {
        (Some(_), Some(_)) => {
            return Err(loader.error("operation.froude", "the speed is given twice", "keep `speed_kn` or `froude`"));
        }
        (None, Some(froude)) => {
            let lpp = loader.required("ship.lpp_m", lpp, "a Froude number needs the ship's length")?;
            let knots = Speed::from_froude(1.0, lpp).kn();
            let (speeds, words) = variable::load(loader, "operation.froude", froude, &variable::FROUDE, knots)?;
            (speeds, format!("Froude number {words}, where 0.1 is {:.2} kn", 0.1 * knots))
        }
        _ => variable::load(
            loader,
            "operation.speed_kn",
            spec.speed_kn.get_or_insert(Variable::Number(0.0)),
            &variable::SPEED,
            1.0,
        )?,
    };
    loader.note("Speed", words);
    Ok(speeds)
}

fn headings(loader: &mut Loader, spec: &OperationSpec) -> Result<Distribution> {
    let (headings, words) = match &spec.heading_deg {
        Variable::Word(word) if word == "uniform" => (Distribution::Uniform(0.0, 360.0), "all equally likely".into()),
        other => variable::load(loader, "operation.heading_deg", other, &variable::HEADING, 1.0)?,
    };
    loader.note("Headings", format!("{words}; 180° is head seas"));
    Ok(headings)
}

fn hypercube(loader: &mut Loader, spec: &mut ScenariosSpec) -> Result<Hypercube> {
    if !(1.0..=1e12).contains(&spec.count) || spec.count.fract() != 0.0 {
        return Err(loader.error(
            "scenarios.count",
            format!("`scenarios.count` cannot be {}", spec.count),
            "give a whole number from 1 to 1e12",
        ));
    }
    let replicates = spec.replicates.map(f64::from);
    loader.optional(
        "scenarios.replicates",
        replicates,
        1.0..=spec.count.min(1000.0),
        "give from 1 to 1000, and no more than `count`",
    )?;
    let hypercube = Hypercube::new(spec.count as u64, spec.replicates.map(u64::from), spec.seed);
    let replicates = hypercube.replicates.len();
    spec.replicates = Some(replicates as u32);
    if replicates == 1 {
        loader.warnings.push("a single replicate gives no interval: ask for more scenarios or replicates");
    }
    loader.note("Scenarios", format!("{} in {replicates} independent Latin hypercubes from seed {}, with high seas drawn more often and weighted", spec.count, spec.seed));
    Ok(hypercube)
}

fn warn_of_steep_seas(loader: &mut Loader, seas: &Seas) {
    let spectrum = Jonswap::new(seas.scenarios.axes.gamma.nodes[0]);
    let steep =
        seas.survey.iter().filter(|sea| sea.steepness(&spectrum, seas.model.period_kind) > BREAKING_STEEPNESS).count();
    let share = steep as f64 / seas.survey.len() as f64;
    if share > 0.002 {
        loader.warnings.push(format!(
            "about {:.1} % of these seas are steeper than 1 in 7, which no real wave is; they are evaluated as given. \
             Real heights and periods rise together, as in a scatter diagram",
            100.0 * share
        ));
    }
}
