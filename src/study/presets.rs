//! Named sets of keys, for methods that a standard or a paper fixes.

use toml::{Table, Value};

use crate::error::{Error, Result, suggest};

macro_rules! presets {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../data/presets/", $name, ".toml")))),*] };
}

/// Each file's first line says what it is.
const PRESETS: &[(&str, &str)] = &presets!["iacs-rec34-rev1", "iacs-rec34-rev2"];
/// Keys that say the same thing in other ways. A study that has one takes none of them from a preset.
const ALTERNATIVES: [&[&str]; 3] =
    [&["scatter", "series", "joint", "hs_m"], &["speed_kn", "froude"], &["raos", "strip_theory", "sections"]];

fn text(name: &str) -> Result<&'static str> {
    let names: Vec<&str> = PRESETS.iter().map(|preset| preset.0).collect();
    let unknown = || Error::input(format!("there is no preset `{name}`"), suggest(name, &names));
    PRESETS.iter().find(|preset| preset.0 == name).map(|preset| preset.1).ok_or_else(unknown)
}

pub fn description(name: &str) -> Result<&'static str> {
    Ok(text(name)?.lines().next().unwrap_or_default().trim_start_matches("# "))
}

/// Returns the dotted keys that it filled in.
pub fn fill(study: &mut Table, name: &str) -> Result<Vec<String>> {
    let preset: Table = text(name)?
        .parse()
        .map_err(|error| Error::failed(format!("the preset is broken: {error}"), "please report this"))?;
    let mut filled = Vec::new();
    for (name, value) in preset {
        match (study.get_mut(&name), value) {
            (Some(Value::Table(own)), Value::Table(keys)) => {
                let written: Vec<String> = own.keys().cloned().collect();
                let says = |key: &str, other: &str| {
                    key == other || ALTERNATIVES.iter().any(|keys| keys.contains(&key) && keys.contains(&other))
                };
                for (key, value) in keys.into_iter().filter(|(key, _)| !written.iter().any(|other| says(key, other))) {
                    filled.push(format!("{name}.{key}"));
                    own.insert(key, value);
                }
            }
            (None, value) => {
                study.insert(name.clone(), value);
                filled.push(name);
            }
            _ => {}
        }
    }
    Ok(filled)
}
