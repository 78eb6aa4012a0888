//! Effective freeboard, wettings and the limiting Hs, against closed forms and plain sums.

use std::f64::consts::TAU;

use statrs::function::erf::erfc;

use crate::support::*;

/// A ship 100 m long and 20 m wide whose bow has 3 m of freeboard, and a relative motion of `gain` times the wave.
pub fn still_ship(gain: f64, rest: &str) -> Folder {
    let folder = Folder::new();
    let rows = [0, 30].map(|speed| {
        [0, 90, 180].map(|heading| {
            (0..=200)
                .map(|step| format!("relative_motion_bow,{speed},{heading},{},{gain},0\n", 0.01 * 1.047_f64.powi(step)))
                .collect::<String>()
        })
    });
    folder.write("raos.csv", format!("{RAO_HEADER}{}", rows.as_flattened().concat()));
    let ship = "ship = { lpp_m = 100, breadth_m = 20, draught_m = 5, depth_m = 8, cb = 0.7, deck.entrance_m = 25 }";
    folder.write("study.toml", format!("hydrodynamics.raos = 'raos.csv'\noperation.heading_deg = 180\n{ship}\n{rest}"));
    folder
}

pub fn field(summary: &Summary, pointer: &str) -> f64 {
    summary.0["criteria"][0].pointer(pointer).unwrap().as_f64().unwrap()
}

const STORM: &str =
    "sea = { hs_m = 4, tz_s = 8 }\nscenarios.method = 'grid'\ncriterion = [{ response = 'wetness_bow' }]";

fn rayleigh(level: f64, deviation: f64) -> f64 {
    (-0.5 * (level.max(0.0) / deviation).powi(2)).exp()
}

#[test]
fn wettings_follow_rices_formulas() {
    let found = still_ship(1.0, STORM).run(&[]);
    let (wet, time) = (rayleigh(3.0, 1.0), 0.5 * erfc(3.0 / 2_f64.sqrt()));
    assert_close(found.probability(0), wet, 1e-3);
    assert_close(field(&found, "/wetness/wettings_per_hour"), 3600.0 / 8.0 * wet, 1e-3);
    assert_close(field(&found, "/wetness/mean_duration_s"), 8.0 * time / wet, 1e-3);
    assert_close(field(&found, "/wetness/mean_head_m"), TAU.sqrt() * time / wet, 1e-3);
}

#[test]
fn each_allowance_moves_the_freeboard_by_its_formula() {
    let folder = still_ship(1.0, STORM);
    let flare = |slope: u8| format!("{{distance_m=10,half_breadth_m=6,height_m=8,depth_m=8,slope_deg={slope}}}");
    for (settings, effective) in [
        (vec!["operation.froude=0.2", "criterion.0.swell_up=static"], 3.0 - 2.4),
        (vec!["criterion.0.green_water_m=0.5", "ship.deck.bulwark_m=1"], 4.5),
        (vec!["ship.deck.forecastle_height_m=2", "ship.deck.forecastle_length_m=7"], 5.0),
        (vec![&format!("ship.deck.knuckle={{without={},with={}}}", flare(45), flare(30))], 3.0 * 2_f64.sqrt()),
    ] {
        let found = folder.run(&settings);
        assert_close(field(&found, "/wetness/effective_freeboard_m"), effective, 1e-9);
        assert_close(found.probability(0), rayleigh(effective, 1.0), 2e-3);
    }
    folder
        .try_run("study.toml", &["criterion=[{response='relative_motion_bow',level=3,terms=['head']}]"])
        .refused(2, &["shipped water"]);
}

#[test]
fn a_regular_wave_swells_up_and_stays_on_deck_as_tasaki_and_vermeer_say() {
    let folder = still_ship(
        1.0,
        "scenarios = { method = 'grid', model = 'regular' }\ncriterion = [{ response = 'wetness_bow', level = 8 }]",
    );
    let found = folder.run(&[&format!("sea={{hs_m=20,tz_s={}}}", TAU / 0.7)]);
    assert_within(field(&found, "/wetness/mean_duration_s"), 1.8386, 1e-4);
    assert_within(field(&found, "/wetness/mean_head_m"), 2.0, 1e-5);
    let found = folder.run(&[
        &format!("sea={{hs_m=20,tz_s={}}}", TAU / (2.0 * 9.81 / 100.0_f64).sqrt()),
        "criterion.0.swell_up=dynamic",
    ]);
    assert!(found.warns_of("Froude numbers from 0.16"));
    assert_within(field(&found, "/wetness/mean_head_m"), 2.0 + 1.179, 1e-3);
}

#[test]
fn swell_up_follows_each_scenarios_own_speed() {
    let folder = still_ship(
        1.0,
        "sea = { hs_m = 4, tz_s = 8 }\ncriterion = [{ response = 'wetness_bow', swell_up = 'static', per = 'sea-state' }]",
    );
    let expected = 0.25 * rayleigh(3.0, 1.0) + 0.75 * rayleigh(3.0 - 0.6, 1.0);
    for how in ["--backend=cpu", "--backend=gpu", "scenarios.method=grid"] {
        assert_close(
            folder.run(&["operation.froude={values=[0,0.1],weights=[1,3]}", how]).probability(0),
            expected,
            1e-3,
        );
        assert_close(
            folder.run(&["operation.froude={values=[0,0.1]}", "criterion.0.at_froude=0.1", how]).probability(0),
            rayleigh(2.4, 1.0),
            1e-3,
        );
    }
    // Speeds up to 6.1 kn are tabulated in seven steps, between which the probability is straight.
    let at = |step: u8| rayleigh(3.0 - 60.0 * (f64::from(step) / 70.0).powi(2), 1.0);
    assert_close(
        folder.run(&["operation.froude={uniform=[0,0.1]}"]).probability(0),
        (0..7).map(|step| at(step) + at(step + 1)).sum::<f64>() / 14.0,
        1e-3,
    );
}

#[test]
fn the_joint_probability_and_the_limiting_height_are_plain_sums_over_the_cells() {
    let text = std::fs::read_to_string(repository("data/climates/winter-north-atlantic-china.csv")).unwrap();
    let row = |line: &str| line.split(',').map(|cell| cell.parse().unwrap()).collect::<Vec<f64>>();
    let mut rows: Vec<(f64, f64)> =
        text.lines().skip(2).map(row).map(|cells| (cells[0], cells[1..].iter().sum())).collect();
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mean = |rows: &[(f64, f64)], chance: &dyn Fn(f64) -> f64| {
        rows.iter().map(|row| row.1 * chance(row.0)).sum::<f64>() / rows.iter().map(|row| row.1).sum::<f64>()
    };
    let folder = still_ship(
        1.5,
        "sea.scatter = 'winter-north-atlantic-china'\ncriterion = [{ response = 'wetness_bow', per = 'sea-state', probability = 0.05 }]",
    );
    let chance = |hs: f64| rayleigh(3.0, 1.5 * hs / 4.0);
    for method in ["scenarios.method=grid", "scenarios.method=lhs"] {
        let joint = folder.run(&[method, "criterion.0.short_term=0.4"]).probability(0);
        assert_close(joint, mean(&rows, &|hs| f64::from(chance(hs) > 0.4)), 1e-3);
        let met = (1..rows.len()).rfind(|&kept| mean(&rows[..kept], &chance) <= 0.05).unwrap();
        let (below, above) = (mean(&rows[..met], &chance), mean(&rows[..=met], &chance));
        assert_within(
            field(&folder.run(&[method]), "/limiting_hs_m"),
            rows[met - 1].0 + (0.05 - below) / (above - below),
            0.005,
        );
    }
    assert!(folder.run(&["criterion.0.probability=0.9"]).0["criteria"][0]["limiting_hs_m"].is_null());
    let one_sea = folder.run(&["sea={hs_m=2,tz_s=8}"]);
    assert_close(field(&one_sea, "/limiting_hs_m"), 4.0 / 1.5 * 3.0 / (-2.0 * 0.05_f64.ln()).sqrt(), 1e-4);
}

#[test]
fn the_dutch_probability_follows_the_length() {
    let folder = still_ship(1.0, "preset = 'netherlands-bow-height'");
    for (length, percents) in
        [(24, [5.830, 11.890]), (100, [3.900, 8.060]), (200, [2.308, 4.420]), (500, [1.240, 1.330])]
    {
        let found = folder.run(&[&format!("ship={{lpp_m={length}}}")]);
        (0..2).for_each(|at| assert_within(100.0 * found.probability(at), percents[at], 0.001));
    }
}

#[test]
fn the_two_deck_edges_differ_in_beam_seas_and_their_points_can_be_named() {
    let (folder, study) = (Folder::new(), scenario("supply-deck-wetness"));
    let beam = ["operation={heading_deg=90,speed_kn=0}", "sea={hs_m=2,tp_s=9}", "scenarios.method=grid"];
    let found = folder.run_file(
        &study,
        &[
            &beam[..],
            &["criterion=[{response='wetness'},{response='wetness_port_0.50'},{response='wetness_starboard_0.50'}]"],
        ]
        .concat(),
    );
    let envelope = folder.results("envelope");
    for (at, edge) in [(1, "port"), (2, "starboard")] {
        let amidships = envelope.iter().find(|row| row["edge"] == edge && row["x_over_lpp"] == "0.5").unwrap();
        assert_close(number(amidships, "probability"), found.probability(at), 1e-6);
    }
    assert!(
        (found.probability(1) / found.probability(2)).ln().abs() > 0.1
            && folder.read("out/report.html").contains("starboard deck edge")
    );
}
