//! A study as it is written. `docs/study.md` explains each key.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::document::FORMAT;
use super::values::{Files, NameOr, Variable};
use crate::formats::{Abscissa, Axis, DecimalMark};
use crate::hydro::StripTheory;
use crate::rules::{Convention, FreeboardType};
use crate::sea::JointModel;
use crate::units::PeriodKind;

#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "hogsag study")]
pub struct StudySpec {
    #[serde(default = "format")]
    pub format: u32,
    pub title: Option<String>,
    pub preset: Option<String>,
    pub decimal: Option<DecimalMark>,
    #[schemars(with = "Option<NameOr<ShipSpec>>")]
    pub ship: Option<ShipSpec>,
    #[serde(default)]
    pub hydrodynamics: HydrodynamicsSpec,
    #[serde(default)]
    pub sea: SeaSpec,
    #[serde(default)]
    pub operation: OperationSpec,
    #[serde(default)]
    pub scenarios: ScenariosSpec,
    pub time_domain: Option<TimeDomainSpec>,
    #[serde(default)]
    pub criterion: Vec<CriterionSpec>,
    #[schemars(with = "Option<serde_json::Map<String, serde_json::Value>>")]
    pub sweep: Option<toml::Table>,
    pub formula: Option<FormulaSpec>,
    pub sensitivity: Option<SensitivitySpec>,
}

#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub struct FormulaSpec {
    /// The criteria whose mean level is fitted; all of them if left out.
    pub of: Option<Vec<String>>,
    pub longest_m: Option<f64>,
}

#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub struct SensitivitySpec {
    pub count: Option<f64>,
    #[serde(default)]
    #[schemars(with = "serde_json::Map<String, serde_json::Value>")]
    pub inputs: toml::Table,
}

#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub struct ScaledSpec {
    pub lpp_m: Option<f64>,
    pub breadth_m: Option<f64>,
    pub draught_m: Option<f64>,
    pub length_over_breadth: Option<f64>,
    pub breadth_over_draught: Option<f64>,
}

/// In draft 7 of JSON Schema, which editors know best.
pub fn schema() -> schemars::Schema {
    schemars::generate::SchemaSettings::draft07().into_generator().into_root_schema_for::<StudySpec>()
}

fn format() -> u32 {
    FORMAT
}

#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, default, expecting = "a table")]
pub struct ShipSpec {
    pub name: Option<String>,
    pub lpp_m: Option<f64>,
    pub breadth_m: Option<f64>,
    pub depth_m: Option<f64>,
    pub draught_m: Option<f64>,
    pub offsets: Option<String>,
    pub mesh: Option<String>,
    pub up: Option<Axis>,
    pub forward: Option<Axis>,
    pub scale: Option<f64>,
    pub origin: Option<[f64; 3]>,
    pub stations_m: Option<Vec<f64>>,
    pub waterlines_m: Option<Vec<f64>>,
    pub cb: Option<f64>,
    pub cw: Option<f64>,
    pub cwf: Option<f64>,
    pub lcb_m: Option<f64>,
    pub neutral_axis_m: Option<f64>,
    pub shear_centre_m: Option<f64>,
    pub loading: LoadingSpec,
    pub condition: Vec<LoadingSpec>,
    pub rules: RulesSpec,
    pub deck: DeckSpec,
    pub girder: Option<GirderSpec>,
    pub scaled: Option<ScaledSpec>,
    pub roll: RollSpec,
    pub point: Vec<PointSpec>,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub struct LoadingSpec {
    pub name: Option<String>,
    pub draught_m: Option<f64>,
    pub mass: Option<String>,
    pub kg_m: Option<f64>,
    pub roll_gyradius_m: Option<f64>,
    pub still_water_moment_knm: Option<f64>,
    pub deeper_m: Option<f64>,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub struct RulesSpec {
    pub length_m: Option<f64>,
    pub cb: Option<f64>,
    pub cw: Option<f64>,
    pub cwf: Option<f64>,
    pub f_bow: Option<f64>,
    pub container_ship: Option<bool>,
    pub material_factor: Option<f64>,
    pub cbf: Option<f64>,
    pub freeboard_type: Option<FreeboardType>,
    pub convention: Option<Convention>,
    pub superstructure_length_m: Option<f64>,
    pub superstructure_height_m: Option<f64>,
    pub detached_bridge: Option<bool>,
    pub sheer_m: Option<[f64; 7]>,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub struct DeckSpec {
    pub bulwark_m: Option<f64>,
    pub forecastle_height_m: Option<f64>,
    pub forecastle_length_m: Option<f64>,
    pub entrance_m: Option<f64>,
    pub knuckle: Option<KnuckleSpec>,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table with `with` and `without`")]
pub struct KnuckleSpec {
    pub with: FlareSpec,
    pub without: FlareSpec,
}

/// The section whose slope at the knuckle or deck edge is least.
#[derive(Clone, Copy, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub struct FlareSpec {
    pub distance_m: f64,
    pub half_breadth_m: f64,
    pub height_m: f64,
    pub depth_m: f64,
    pub slope_deg: f64,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub struct RollSpec {
    pub damping_ratio: Option<f64>,
    pub amplitude_deg: Option<f64>,
    pub bilge_keel_breadth_m: Option<f64>,
    pub bilge_keel_from_m: Option<f64>,
    pub bilge_keel_to_m: Option<f64>,
}

#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a [[ship.point]] table")]
pub struct PointSpec {
    pub name: String,
    pub x_m: f64,
    #[serde(default)]
    pub y_m: f64,
    pub z_m: Option<f64>,
    pub flare_deg: Option<f64>,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub struct HydrodynamicsSpec {
    pub method: Option<Method>,
    pub panels: Option<u32>,
    /// Whether the other method is run too.
    pub compare: Option<bool>,
    pub strip_theory: Option<StripTheory>,
    pub sections: Option<Sections>,
    pub mapping_parameters: Option<u32>,
    pub section_panels: Option<u32>,
    #[schemars(with = "Option<NameOr<Vec<String>>>")]
    pub raos: Option<Files>,
    pub origin: Option<[f64; 3]>,
    pub wamit_length_m: Option<f64>,
    pub wamit_abscissa: Option<Abscissa>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Sections {
    Offsets,
    Lewis,
    Conformal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    Strip,
    Panel,
}

#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, default, expecting = "a table")]
pub struct SeaSpec {
    pub scatter: Option<String>,
    pub series: Option<String>,
    pub joint: Option<NameOr<JointModel>>,
    pub indonesian_zone: Option<u32>,
    pub period: Option<PeriodKind>,
    pub cells: Cells,
    pub hs_m: Option<Variable>,
    pub tz_s: Option<Variable>,
    pub tp_s: Option<Variable>,
    pub t1_s: Option<Variable>,
    pub t0m1_s: Option<Variable>,
    pub gamma: Variable,
    pub spreading: Option<f64>,
    pub density_kg_m3: f64,
}

impl Default for SeaSpec {
    fn default() -> Self {
        Self {
            scatter: None,
            series: None,
            joint: None,
            indonesian_zone: None,
            period: None,
            cells: Cells::Centre,
            hs_m: None,
            tz_s: None,
            tp_s: None,
            t1_s: None,
            t0m1_s: None,
            gamma: Variable::Number(1.0),
            spreading: None,
            density_kg_m3: 1025.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Cells {
    Centre,
    Spread,
}

#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, default, expecting = "a table")]
pub struct OperationSpec {
    pub speed_kn: Option<Variable>,
    pub froude: Option<Variable>,
    pub heading_deg: Variable,
}

impl Default for OperationSpec {
    fn default() -> Self {
        Self { speed_kn: None, froude: None, heading_deg: Variable::Word("uniform".into()) }
    }
}

#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, default, expecting = "a table")]
pub struct ScenariosSpec {
    pub method: Sampling,
    pub model: ResponseModel,
    /// A float, so that it can be written as 1e9.
    pub count: Option<f64>,
    pub replicates: Option<u32>,
    pub seed: u64,
    pub file: Option<String>,
    pub weights: Weights,
    pub phases: Option<u32>,
}

impl ScenariosSpec {
    pub fn count(&self) -> f64 {
        self.count.unwrap_or(if self.method == Sampling::Paik { 100.0 } else { 1e6 })
    }
}

impl Default for ScenariosSpec {
    fn default() -> Self {
        Self {
            method: Sampling::Lhs,
            model: ResponseModel::Spectral,
            count: None,
            replicates: None,
            seed: 1,
            file: None,
            weights: Weights::Sound,
            phases: None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Sampling {
    Lhs,
    Grid,
    List,
    Paik,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Weights {
    Sound,
    Paik,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum ResponseModel {
    Spectral,
    Regular,
    TimeDomain,
    Given,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub struct TimeDomainSpec {
    pub nonlinear: Option<bool>,
    pub conditioned: Option<bool>,
    pub whipping: Option<bool>,
    pub step_s: Option<f64>,
    pub duration_s: Option<f64>,
}

#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub struct GirderSpec {
    pub damping_ratio: Option<f64>,
    pub stiffness: Option<String>,
    pub two_node_frequency_hz: Option<f64>,
}

#[derive(Clone, Debug, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a [[criterion]] table")]
pub struct CriterionSpec {
    pub name: Option<String>,
    pub response: String,
    pub level: Option<f64>,
    pub probability: Option<f64>,
    pub per: Option<Per>,
    pub short_term: Option<f64>,
    pub return_period_years: Option<f64>,
    pub storm_hours: Option<f64>,
    pub side: Option<Side>,
    pub design_wave: Option<bool>,
    pub swell_up: Option<SwellUp>,
    pub green_water_m: Option<f64>,
    pub at_froude: Option<f64>,
    pub reduced_freeboard: Option<Vec<f64>>,
    pub terms: Option<Vec<InflowTerm>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum SwellUp {
    None,
    Static,
    Dynamic,
    Both,
}

/// Vermeer's five, in his order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum InflowTerm {
    Speed,
    Orbital,
    Surge,
    Flare,
    Head,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(extend("enum" = ["hogging", "sagging", "positive", "negative"]))]
pub enum Side {
    #[serde(alias = "positive")]
    Hogging,
    #[serde(alias = "negative")]
    Sagging,
}

impl Side {
    pub fn sign(self) -> f64 {
        if self == Self::Hogging { 1.0 } else { -1.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Per {
    Cycle,
    SeaState,
    Time,
}
