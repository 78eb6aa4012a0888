//! Both back ends against plain sums, where the weights and counts are at their most awkward.

use super::cpu::Cpu;
use super::*;
use crate::hydro::{Complex, Curve, ResponseKind, SpeedTable, TransferFunction};
use crate::sampling::{Plan, Resolution, Scenarios, Variables};
use crate::sea::{Climate, Distribution, Spreading};
use crate::units::{Heading, PeriodKind, Speed};

pub(super) const MODEL: Model =
    Model { regular: false, phases: None, spreading: Spreading::LongCrested, period_kind: PeriodKind::ZeroCrossing };

/// The wave itself, so that the deviation is Hs/4.
pub(super) fn wave() -> TransferFunction {
    let curve = Curve { heading: Heading::from_deg(0.0), points: vec![(0.01, Complex::ONE), (60.0, Complex::ONE)] };
    TransferFunction {
        name: "wave".into(),
        kind: ResponseKind::Other,
        unit: "m",
        speeds: vec![SpeedTable { speed: Speed::from_kn(0.0), curves: vec![curve] }],
    }
}

pub(super) fn scenarios(hs: Distribution, hypercube: Hypercube) -> Scenarios {
    let variables = Variables {
        climate: Climate::Independent {
            hs,
            period: Distribution::Uniform(8.0, 9.0),
            period_kind: PeriodKind::ZeroCrossing,
        },
        heading_deg: Distribution::Uniform(170.0, 180.0),
        speed_kn: crate::sampling::Speeds::Drawn(Distribution::Uniform(0.0, 1.0)),
        gamma: Distribution::Uniform(1.0, 1.25),
    };
    Scenarios::hypercube(&variables, Resolution::SPECTRAL, hypercube).unwrap()
}

fn tally(engine: &Engine, scenarios: &Scenarios, counting: Counting) -> Tally {
    let Plan::Hypercube(space, hypercube) = &scenarios.plan else { unreachable!() };
    let table =
        engine.tabulate(&MODEL, &[Channel { response: &wave(), counting, only_speed: None }], &scenarios.axes).unwrap();
    engine.tally(&table, space, hypercube, 0..hypercube.count()).unwrap().tallies().remove(0)
}

#[test]
fn the_rarest_weight_survives_and_the_commonest_overflows_nothing() {
    // Millions of full weights land in two bins, which carries the shader's counters thousands of times.
    let heights = Distribution::Discrete(vec![(1.0, 1.0), (5.0, 1e-9), (20.0, 1e-20)]);
    let scenarios = scenarios(heights, Hypercube::new(4_500_000, Some(1), 7));
    for backend in [Backend::Cpu, Backend::Gpu] {
        let tally = tally(&Engine::new(backend).unwrap(), &scenarios, Counting::SeaStates);
        for (hs, probability) in [(1.0, 1.0), (5.0, 1e-9), (20.0, 1e-20)] {
            let near = tally.weights[0]
                .iter()
                .enumerate()
                .filter(|(bin, _)| (*bin as f64 * tally.bin_width - hs / 4.0).abs() < 0.05);
            let weight: f64 = near.map(|(_, weight)| weight).sum();
            assert!((weight / probability - 1.0).abs() < 1e-5, "{backend:?}: {weight} at Hs = {hs}");
        }
    }
}

#[test]
fn the_kernels_draw_the_scenarios_that_the_host_lists() {
    let scenarios = scenarios(Distribution::Uniform(1.0, 9.0), Hypercube::new(1001, Some(1), 3));
    let listed = (0..1001).map(|index| scenarios.get(index));
    let instant = |scenario: Scenario| (scenario.hs_m / 4.0 * scenario.phase_deg.unwrap().to_radians().cos()).max(0.0);
    let expected = listed.map(|scenario| scenario.weight * instant(scenario).powi(6)).sum::<f64>();
    for backend in [Backend::Cpu, Backend::Gpu] {
        let tally = tally(&Engine::new(backend).unwrap(), &scenarios, Counting::Instants);
        let found: f64 = tally.weights[0]
            .iter()
            .enumerate()
            .map(|(bin, weight)| weight * (bin as f64 * tally.bin_width).powi(6))
            .sum();
        // Rounding to bins leaves 1e-4; other points would leave about 1e-2.
        assert!((found / expected - 1.0).abs() < 5e-4, "{backend:?}: {found} against {expected}");
    }
}

#[test]
fn every_instruction_set_gives_the_same_bits() {
    let scenarios = scenarios(Distribution::Discrete(vec![(2.0, 0.9), (6.0, 0.1)]), Hypercube::new(50_001, None, 5));
    for counting in [Counting::Cycles, Counting::Instants] {
        let [best, plain] =
            [Cpu::new(), Cpu::baseline()].map(|cpu| tally(&Engine(Box::new(cpu)), &scenarios, counting));
        assert_eq!(best.weights, plain.weights);
    }
}

#[test]
fn a_device_that_cuts_its_loops_short_is_found_out() {
    let scenarios = scenarios(Distribution::fixed(2.0), Hypercube::new(100, Some(1), 1));
    let Plan::Hypercube(space, hypercube) = &scenarios.plan else { unreachable!() };
    let table = Engine::new(Backend::Cpu)
        .unwrap()
        .tabulate(
            &MODEL,
            &[Channel { response: &wave(), counting: Counting::Cycles, only_speed: None }],
            &scenarios.axes,
        )
        .unwrap();
    let job = HypercubeJob::new(&table, space, hypercube, 0..100);
    let mut counters = Cpu::new().tally(&table, &job).unwrap();
    assert!(job.read(&table, counters.clone()).is_ok());
    counters[0][0] -= 1;
    assert!(job.read(&table, counters).unwrap_err().to_string().contains("99 of 100"));
}
