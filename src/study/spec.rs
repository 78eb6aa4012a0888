//! A study as it is written. `docs/study.md` explains each key.

use std::fmt;

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::document::FORMAT;
use crate::formats::DecimalMark;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct StudySpec {
    #[serde(default = "format")]
    pub format: u32,
    pub title: Option<String>,
    pub decimal: Option<DecimalMark>,
    pub ship: Option<ShipSpec>,
    #[serde(default)]
    pub hydrodynamics: HydrodynamicsSpec,
    #[serde(default)]
    pub sea: SeaSpec,
    #[serde(default)]
    pub operation: OperationSpec,
    #[serde(default)]
    pub scenarios: ScenariosSpec,
    #[serde(default)]
    pub criterion: Vec<CriterionSpec>,
}

fn format() -> u32 {
    FORMAT
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields, default, expecting = "a table")]
pub struct ShipSpec {
    pub name: Option<String>,
    pub lpp_m: Option<f64>,
    pub breadth_m: Option<f64>,
    pub depth_m: Option<f64>,
    pub draught_m: Option<f64>,
    pub offsets: Option<String>,
    pub cb: Option<f64>,
    pub cw: Option<f64>,
    pub cwf: Option<f64>,
    pub lcb_m: Option<f64>,
    pub neutral_axis_m: Option<f64>,
    pub loading: LoadingSpec,
    pub point: Vec<PointSpec>,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub struct LoadingSpec {
    pub mass: Option<String>,
    pub kg_m: Option<f64>,
    pub roll_gyradius_m: Option<f64>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a [[ship.point]] table")]
pub struct PointSpec {
    pub name: String,
    pub x_m: f64,
    #[serde(default)]
    pub y_m: f64,
    pub z_m: Option<f64>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, default, expecting = "a table")]
pub struct HydrodynamicsSpec {
    pub method: Option<Method>,
    pub raos: Option<Files>,
    pub section_panels: u32,
}

impl Default for HydrodynamicsSpec {
    fn default() -> Self {
        Self { method: None, raos: None, section_panels: 24 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    Strip,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, default, expecting = "a table")]
pub struct SeaSpec {
    pub scatter: Option<String>,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Cells {
    Centre,
    Spread,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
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

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, default, expecting = "a table")]
pub struct ScenariosSpec {
    pub method: Sampling,
    pub model: ResponseModel,
    /// A float, so that it can be written as 1e9.
    pub count: f64,
    pub replicates: Option<u32>,
    pub seed: u64,
    pub file: Option<String>,
}

impl Default for ScenariosSpec {
    fn default() -> Self {
        Self {
            method: Sampling::Lhs,
            model: ResponseModel::Spectral,
            count: 1e6,
            replicates: None,
            seed: 1,
            file: None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Sampling {
    Lhs,
    Grid,
    List,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum ResponseModel {
    Spectral,
    Regular,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Per {
    Cycle,
    SeaState,
    Time,
}

/// A number, or how it is distributed.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub enum Variable {
    Number(f64),
    Word(String),
    Distribution(Box<DistributionSpec>),
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct DistributionSpec {
    pub uniform: Option<[f64; 2]>,
    pub normal: Option<NormalSpec>,
    pub weibull: Option<WeibullSpec>,
    pub values: Option<Vec<f64>>,
    pub weights: Option<Vec<f64>>,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a table with `mean` and `sd`")]
pub struct NormalSpec {
    pub mean: f64,
    pub sd: f64,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a table with `shape` and `scale`")]
pub struct WeibullSpec {
    pub shape: f64,
    pub scale: f64,
}

// By hand, because an untagged enum would hide which key inside the table was wrong.
impl<'de> Deserialize<'de> for Variable {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Any;
        impl<'de> Visitor<'de> for Any {
            type Value = Variable;

            fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str("a number, or a distribution such as { uniform = [0, 10] } or { values = [0, 5] }")
            }

            fn visit_f64<E: de::Error>(self, number: f64) -> Result<Variable, E> {
                Ok(Variable::Number(number))
            }

            fn visit_i64<E: de::Error>(self, number: i64) -> Result<Variable, E> {
                Ok(Variable::Number(number as f64))
            }

            fn visit_str<E: de::Error>(self, word: &str) -> Result<Variable, E> {
                Ok(Variable::Word(word.into()))
            }

            fn visit_map<M: MapAccess<'de>>(self, map: M) -> Result<Variable, M::Error> {
                Deserialize::deserialize(MapAccessDeserializer::new(map)).map(Variable::Distribution)
            }
        }
        deserializer.deserialize_any(Any)
    }
}

/// One file's name, or a list of them.
#[derive(Clone, Debug, Serialize)]
pub struct Files(pub Vec<String>);

impl<'de> Deserialize<'de> for Files {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Any;
        impl<'de> Visitor<'de> for Any {
            type Value = Files;

            fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str("a file's name, or a list of them")
            }

            fn visit_str<E: de::Error>(self, name: &str) -> Result<Files, E> {
                Ok(Files(vec![name.into()]))
            }

            fn visit_seq<S: SeqAccess<'de>>(self, names: S) -> Result<Files, S::Error> {
                Deserialize::deserialize(SeqAccessDeserializer::new(names)).map(Files)
            }
        }
        deserializer.deserialize_any(Any)
    }
}
