//! `hogsag bench`: this machine's adapter beside its processor, in speed and in figures.

use std::num::NonZeroUsize;
use std::process::ExitCode;

use super::progress::with_bar;
use super::terminal::{self, say};
use super::{FAILED, quieten_vulkan};
use crate::engine::{self, Backend, Engine};
use crate::error::Result;
use crate::report::Section;
use crate::study::{RunOptions, Runner, Trial};

/// The scalar yardstick does this share of the work.
const SCALAR_SHARE: f64 = 0.125;

/// `size` multiplies the work.
pub fn bench(size: f64) -> Result<ExitCode> {
    quieten_vulkan();
    let (has_adapter, mut agree) = (!engine::adapters().is_empty(), true);
    for trial in Trial::ALL {
        let timed = |backend: Backend, threads: usize, scalar: Option<&Engine>| {
            let work = |runner: &Runner| match scalar {
                Some(engine) => Ok((
                    "the same in scalar arithmetic, 1 thread".into(),
                    trial.run(SCALAR_SHARE * size, &Runner { engine, ..runner.clone() })?,
                )),
                None => Ok((runner.engine.device().device, trial.run(size, runner)?)),
            };
            with_bar(|progress| RunOptions { backend, threads: NonZeroUsize::new(threads) }.with_runner(progress, work))
        };
        let (processor, (rate, level)): (String, _) = timed(Backend::Cpu, 0, None)?;
        let row = |device: String, own: f64, miss: String| {
            vec![device, format!("{own:.2}"), format!("{:.3}", own / rate), miss]
        };
        let mut rows = vec![row(processor, rate, String::new())];
        if trial.name == Trial::TIME_DOMAIN.name {
            let (name, (own, _)) = timed(Backend::Cpu, 1, Some(&Engine::scalar()))?;
            rows.push(row(name, own, String::new()));
        }
        if has_adapter {
            let (adapter, (own, own_level)) = timed(Backend::Gpu, 0, None)?;
            let miss = (own_level / level - 1.0).abs();
            agree &= miss <= trial.tolerance;
            rows.push(row(
                adapter,
                own,
                format!("{:.4} %: {}", 100.0 * miss, if miss <= trial.tolerance { "agrees" } else { "DISAGREES" }),
            ));
        }
        say(terminal::section(&Section::new(
            trial.name,
            &["Device", trial.unit, "Over the processor's", "Level against the processor's"],
            rows,
        )));
    }
    if !has_adapter {
        say(format!("No GPU adapter was found.\nhelp: {}", engine::NO_ADAPTER_REMEDY));
    } else if !agree {
        say("The adapter's figures are not the processor's: run with `--backend cpu`, and update its driver.");
    }
    Ok(ExitCode::from(if agree { 0 } else { FAILED }))
}
