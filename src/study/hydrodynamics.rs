//! Where a study's transfer functions come from: strip theory, or files.

use super::loader::Loader;
use super::progress::{Progress, Stage};
use super::seas::Seas;
use super::ship::Ship;
use super::spec::{Method, StudySpec};
use crate::error::{Error, Result, Warnings, suggest};
use crate::formats::read_raos;
use crate::hull::FloatingShip;
use crate::hydro::{self, Curve, Request, Response, ResponseKind, Settings, ShipPoint, SpeedTable, TransferFunction};
use crate::numeric::{distinct, even_steps};
use crate::sea::{Jonswap, Spreading};
use crate::units::{Heading, Speed, WaveFrequency};

/// A study with no more headings or regular periods than this has each solved for, rather than interpolated.
const MOST_EXACT_VALUES: usize = 200;
/// Across a wider gap between a file's headings, interpolation is a guess; and across the second, refused.
const COARSE_HEADING_GAP_DEG: f64 = 31.0;
const WIDEST_HEADING_GAP_DEG: f64 = 91.0;

#[derive(Clone, Debug)]
pub enum Hydrodynamics {
    Solved { ship: Box<FloatingShip>, points: Vec<ShipPoint>, settings: Settings },
    Imported(Vec<TransferFunction>),
}

/// Where transfer functions are wanted. What is left out is the method's or the file's own grid.
#[derive(Clone, Debug, Default)]
pub struct Wanted {
    pub responses: Vec<String>,
    pub speeds: Option<Vec<Speed>>,
    pub headings: Option<Vec<Heading>>,
    pub frequencies: Option<Vec<WaveFrequency>>,
}

impl Hydrodynamics {
    pub fn load(loader: &mut Loader, spec: &mut StudySpec, ship: &Ship) -> Result<Self> {
        let Some(files) = &spec.hydrodynamics.raos else {
            let remedy = "add a [ship] table, or name transfer functions as `raos` under [hydrodynamics]";
            let floating = ship.floating.clone().ok_or_else(|| loader.error("", "the study has no ship", remedy))?;
            spec.hydrodynamics.method = Some(Method::Strip);
            let panels = loader.within(
                "hydrodynamics.section_panels",
                spec.hydrodynamics.section_panels.into(),
                6.0..=200.0,
                "give from 6 to 200",
            )?;
            let settings = Settings {
                panels: panels as usize,
                neutral_axis: spec.ship.as_ref().and_then(|ship| ship.neutral_axis_m),
            };
            let axis = settings
                .neutral_axis
                .map_or("the waterline".into(), |height| format!("a neutral axis {height} m above the keel"));
            loader.note("Hydrodynamics", format!("linear strip theory (Salvesen, Tuck and Faltinsen) in deep water; vertical moments are about {axis}"));
            return Ok(Self::Solved { ship: Box::new(floating), points: ship.points.clone(), settings });
        };
        if spec.hydrodynamics.method.is_some() {
            loader.warnings.push("`hydrodynamics.method` is not used: the transfer functions come from `raos`");
        }
        let mut imported: Vec<TransferFunction> = Vec::new();
        for file in &files.0 {
            let read = read_raos(&loader.sheet("hydrodynamics.raos", file)?, &mut loader.warnings)?;
            let names: Vec<&str> = read.iter().map(|response| response.name.as_str()).collect();
            loader.note("Hydrodynamics", format!("{} from {file}", names.join(", ")));
            if let Some(twice) = imported.iter().find(|known| names.contains(&known.name.as_str())) {
                return Err(loader.error(
                    "hydrodynamics.raos",
                    format!("two files hold `{}`", twice.name),
                    "keep each response in one file",
                ));
            }
            imported.extend(read);
        }
        if imported.is_empty() {
            return Err(loader.error(
                "hydrodynamics.raos",
                "`raos` names no file",
                "name one, or remove the key to use strip theory",
            ));
        }
        Ok(Self::Imported(imported))
    }

    /// Every response that is worth writing out when none is named.
    pub fn usual_responses(&self) -> Vec<String> {
        match self {
            Self::Solved { points, .. } => Response::usual(points).into_iter().map(|response| response.name).collect(),
            Self::Imported(all) => all.iter().map(|response| response.name.clone()).collect(),
        }
    }

    /// Refuses a response that cannot be had, or not for these seas, before anything is computed.
    pub fn check(&self, name: &str, seas: Option<&Seas>, warnings: &mut Warnings) -> Result<()> {
        let (range, doubtful_share) = match self {
            Self::Solved { ship, points, .. } => {
                Response::named(name, points)?;
                let frequencies = hydro::default_frequencies(ship.lpp());
                ((0.0, frequencies[frequencies.len() - 1].0), 0.25)
            }
            Self::Imported(all) => {
                let response = find(all, name)?;
                if let Some(seas) = seas {
                    let speeds: Vec<Speed> =
                        seas.scenarios.axes.speed.nodes.iter().map(|&knots| Speed::from_kn(knots)).collect();
                    check_cover(response, &speeds, &directions(seas), warnings)?;
                }
                (response.frequency_range(), 0.05)
            }
        };
        let share = seas.map_or(0.0, |seas| share_outside(seas, range));
        if share > doubtful_share {
            let assumed =
                if ResponseKind::of(name).beyond().short_wave_limit > 0.0 { "the wave itself" } else { "zero" };
            warnings.push(format!(
                "{:.0} % of the waves' energy lies outside the frequencies of `{name}`, {:.3} to {:.3} rad/s; in shorter waves it is taken as {assumed}",
                100.0 * share,
                range.0,
                range.1
            ));
        }
        Ok(())
    }

    /// On a grid that serves every scenario.
    pub fn for_seas(
        &self,
        responses: Vec<String>,
        seas: &Seas,
        progress: Progress,
        warnings: &mut Warnings,
    ) -> Result<Vec<TransferFunction>> {
        let Self::Solved { ship, .. } = self else {
            return self.transfer_functions(Wanted { responses, ..Wanted::default() }, progress, warnings);
        };
        let axes = &seas.scenarios.axes;
        let few = |axis: &crate::sampling::Axis, wanted: bool| {
            if wanted && !axis.continuous && axis.nodes.len() <= MOST_EXACT_VALUES {
                axis.nodes.clone()
            } else {
                Vec::new()
            }
        };
        let own_headings =
            few(&axes.heading, seas.model.spreading == Spreading::LongCrested).into_iter().map(Heading::from_deg);
        let spectrum = Jonswap::new(axes.gamma.nodes[0]);
        let own_frequencies = few(&axes.period, seas.model.regular)
            .into_iter()
            .map(|period| std::f64::consts::TAU / spectrum.zero_crossing_s(period, seas.model.period_kind));
        let frequencies =
            hydro::default_frequencies(ship.lpp()).into_iter().map(|omega| omega.0).chain(own_frequencies);
        let wanted = Wanted {
            responses,
            speeds: Some(axes.speed.nodes.iter().map(|&knots| Speed::from_kn(knots)).collect()),
            headings: Some(
                distinct(hydro::default_headings().into_iter().chain(own_headings).map(Heading::deg))
                    .into_iter()
                    .map(Heading::from_deg)
                    .collect(),
            ),
            frequencies: Some(distinct(frequencies).into_iter().map(WaveFrequency).collect()),
        };
        self.transfer_functions(wanted, progress, warnings)
    }

    pub fn transfer_functions(
        &self,
        wanted: Wanted,
        progress: Progress,
        warnings: &mut Warnings,
    ) -> Result<Vec<TransferFunction>> {
        let (ship, points, settings) = match self {
            Self::Solved { ship, points, settings } => (ship, points, settings),
            Self::Imported(all) => {
                return wanted.responses.iter().map(|name| resampled(find(all, name)?, &wanted, warnings)).collect();
            }
        };
        let request = Request {
            responses: wanted.responses.iter().map(|name| Response::named(name, points)).collect::<Result<_>>()?,
            speeds: wanted.speeds.unwrap_or_else(|| vec![Speed::from_kn(0.0)]),
            headings: wanted.headings.unwrap_or_else(hydro::default_headings),
            frequencies: wanted.frequencies.unwrap_or_else(|| hydro::default_frequencies(ship.lpp())),
        };
        let total = request.frequencies.len() as u64;
        hydro::solve(ship, settings, &request, &|| progress(Stage::Hydrodynamics, 1, total))
    }
}

/// `vbm_0.5` finds `vbm_0.50`.
fn find<'a>(all: &'a [TransferFunction], name: &str) -> Result<&'a TransferFunction> {
    let kind = ResponseKind::of(name);
    let found = all
        .iter()
        .find(|response| response.name == name)
        .or_else(|| all.iter().find(|response| kind != ResponseKind::Other && response.kind == kind));
    found.ok_or_else(|| {
        let names: Vec<&str> = all.iter().map(|response| response.name.as_str()).collect();
        Error::input(format!("the imported transfer functions hold no `{name}`"), suggest(name, &names))
    })
}

/// The directions from which any energy comes.
fn directions(seas: &Seas) -> Vec<Heading> {
    let reach = if seas.model.spreading == Spreading::LongCrested { 0.0 } else { 89.5 };
    let around =
        |main: &f64| even_steps(main - reach, main + reach, if reach > 0.0 { 12 } else { 1 }).map(Heading::from_deg);
    seas.scenarios.axes.heading.nodes.iter().flat_map(around).collect()
}

fn check_cover(
    response: &TransferFunction,
    speeds: &[Speed],
    headings: &[Heading],
    warnings: &mut Warnings,
) -> Result<()> {
    let name = &response.name;
    let held = response
        .speeds
        .iter()
        .map(|table| format!("{}", (table.speed.kn() * 1e3).round() / 1e3))
        .collect::<Vec<_>>()
        .join(", ");
    for &speed in speeds {
        let bracket = response.around_speed(speed);
        if bracket.below != bracket.above {
            warnings.push(format!("`{name}` is interpolated between its file's speeds, {held} kn"));
        } else if !response.holds_speed(speed) {
            let cause = format!("`{name}` is wanted at {:.3} kn, but its file holds {held} kn", speed.kn());
            return Err(Error::input(
                cause,
                "set `operation.speed_kn` to a speed that the file holds, or add that speed to the file",
            ));
        }
        let gaps = bracket
            .parts()
            .flat_map(|(at, _)| headings.iter().map(move |&heading| (response.speeds[at].gap_deg(heading), heading)));
        match gaps.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((gap, heading)) if gap > WIDEST_HEADING_GAP_DEG => {
                let cause = format!(
                    "`{name}` is wanted for waves heading {:.0}°, where its file's headings leave a gap of {gap:.0}°",
                    heading.deg()
                );
                return Err(Error::input(
                    cause,
                    "add headings to the file; or set `operation.heading_deg` to those that it holds, with no spreading",
                ));
            }
            Some((gap, _)) if gap > COARSE_HEADING_GAP_DEG => warnings
                .push(format!("`{name}` is interpolated between headings {gap:.0}° apart; 15° or less is usual")),
            _ => {}
        }
    }
    Ok(())
}

fn resampled(response: &TransferFunction, wanted: &Wanted, warnings: &mut Warnings) -> Result<TransferFunction> {
    if wanted.speeds.is_none() && wanted.headings.is_none() && wanted.frequencies.is_none() {
        return Ok(response.clone());
    }
    let speeds = wanted.speeds.clone().unwrap_or_else(|| response.speeds.iter().map(|table| table.speed).collect());
    check_cover(response, &speeds, wanted.headings.as_deref().unwrap_or_default(), warnings)?;
    let (lowest, highest) = response.frequency_range();
    if wanted.frequencies.iter().flatten().any(|omega| omega.0 < 0.9999 * lowest || omega.0 > 1.0001 * highest) {
        warnings.push(format!(
            "`{}` is continued beyond its file's frequencies, {lowest:.3} to {highest:.3} rad/s",
            response.name
        ));
    }
    let table = |speed: Speed| {
        let own =
            || response.speeds[response.around_speed(speed).below].curves.iter().map(|curve| curve.heading).collect();
        let curve = |heading: Heading| {
            let own = || {
                response
                    .curves_around(speed, heading)
                    .take(1)
                    .flat_map(|(curve, _)| &curve.points)
                    .map(|point| WaveFrequency(point.0))
                    .collect()
            };
            let frequencies: Vec<WaveFrequency> = wanted.frequencies.clone().unwrap_or_else(own);
            Curve {
                heading,
                points: frequencies.into_iter().map(|omega| (omega.0, response.value(speed, heading, omega))).collect(),
            }
        };
        SpeedTable { speed, curves: wanted.headings.clone().unwrap_or_else(own).into_iter().map(curve).collect() }
    };
    Ok(TransferFunction { speeds: speeds.into_iter().map(table).collect(), ..response.clone() })
}

/// The share of the waves' variance at frequencies outside a range.
fn share_outside(seas: &Seas, (lowest, highest): (f64, f64)) -> f64 {
    let (spectrum, kind) = (Jonswap::new(seas.scenarios.axes.gamma.nodes[0]), seas.model.period_kind);
    let (outside, total) = seas.survey.iter().fold((0.0, f64::MIN_POSITIVE), |(outside, total), sea| {
        let (peak, omega) = (
            spectrum.peak_rad_s(sea.period_s, kind),
            std::f64::consts::TAU / spectrum.zero_crossing_s(sea.period_s, kind),
        );
        let inside = if seas.model.regular {
            f64::from((lowest..=highest).contains(&omega))
        } else {
            spectrum.share_below(highest / peak) - spectrum.share_below(lowest / peak)
        };
        (outside + sea.hs_m.powi(2) * (1.0 - inside), total + sea.hs_m.powi(2))
    });
    outside / total
}
