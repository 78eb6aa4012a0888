//! Water over the deck edge, against closed forms.

use statrs::function::erf::erfc;

use crate::deck_wetness::{field, still_ship};
use crate::support::*;

/// The mean height above a freeboard of a Gaussian motion.
fn mean_head(freeboard: f64, deviation: f64) -> f64 {
    let a = freeboard / deviation;
    deviation * ((-0.5 * a * a).exp() / std::f64::consts::TAU.sqrt() - 0.5 * a * erfc(a / 2_f64.sqrt()))
}

#[test]
fn vermeers_irregular_sea_ships_its_exact_rate() {
    let sea = format!("sea = {{ hs_m = {}, t1_s = 10.42 }}\noperation.speed_kn = 12\n", 4.0 * 2.052_f64.sqrt());
    let folder = still_ship(
        3.0,
        &format!("{sea}criterion = [{{ response = 'shipped_water_bow', terms = ['speed'], probability = 1e-3 }}]"),
    );
    let exact = 12.0 * 1852.0 / 3600.0 * mean_head(6.6686, 3.0 * 2.052_f64.sqrt());
    assert_close(exact, 0.6902, 1e-3);
    for per in ["criterion.0.per=cycle", "criterion.0.per=time"] {
        let [cpu, gpu] =
            ["--backend=cpu", "--backend=gpu"].map(|backend| folder.run(&["ship.depth_m=11.6686", per, backend]));
        let [rate, lower, upper] =
            ["m3_s", "interval/0", "interval/1"].map(|part| field(&cpu, &format!("/shipped_water/mean_rate_{part}")));
        println!("{rate} in {lower} to {upper}, against {exact}");
        assert!(lower <= exact && exact <= upper && upper - lower < 0.01 * exact);
        assert_close(field(&cpu, "/shipped_water/integrated_rate_m3_s"), exact, 1e-3);
        assert_close(field(&gpu, "/shipped_water/mean_rate_m3_s"), rate, 1e-3);
        assert_close(gpu.level(0), cpu.level(0), 1e-3);
    }
    // The flow is speed × head, and the head is Gaussian, 3.0902 deviations up a thousandth of the time.
    let flow = folder.run(&["ship.depth_m=11.6686", "criterion.0.per=time"]).level(0);
    assert_close(flow, 12.0 * 1852.0 / 3600.0 * (3.0902 * 3.0 * 2.052_f64.sqrt() - 6.6686), 5e-3);
}

#[test]
fn a_regular_wave_ships_the_closed_forms_of_its_terms() {
    // In head seas the wave is met at 0.5 + 0.25 × 8/9.81 rad/s, and at the bow it leads the relative motion by kL/2.
    let sea = format!(
        "sea = {{ hs_m = 4, tz_s = {} }}\noperation.speed_kn = {}\n",
        std::f64::consts::TAU / 0.5,
        8.0 * 3600.0 / 1852.0
    );
    let folder = still_ship(
        5.0,
        &format!(
            "{sea}scenarios = {{ method = 'grid', model = 'regular' }}\ncriterion = [{{ response = 'shipped_water_stem', probability = 0.5 }}]"
        ),
    );
    folder.write("raos.csv", folder.read("raos.csv").replace("_bow", "_stem"));
    let (met, lead, wet) = (0.5 + 2.0 / 9.81, 0.25_f64 / 9.81 * 50.0, 0.8_f64.acos());
    let expected = [
        2.0 * 8.0 * 8.0 * (wet.tan() - wet) / met,
        8.0 * 0.5 * 2.0 * (wet / 0.8 - wet.sin()) * lead.cos() / met,
        0.0,
        -0.5 * 4.0,
        2.8179 * 0.7 / met,
    ];
    for backend in ["--backend=cpu", "--backend=gpu"] {
        let found = folder.run(&["ship.point=[{name='stem',x_m=100,z_m=13,flare_deg=45}]", backend]);
        for (at, expected) in expected.into_iter().enumerate() {
            assert_within(field(&found, &format!("/shipped_water/waves/0/terms_m3/{at}")), expected, 2e-4);
        }
        assert_close(found.level(0), field(&found, "/shipped_water/waves/0/inflow_m3"), 1e-3);
    }
}

#[test]
fn the_whole_deck_edge_is_sampled_to_its_integral_on_both_back_ends() {
    let (folder, study) = (Folder::new(), scenario("shipped-water"));
    let [cpu, gpu] =
        ["--backend=cpu", "--backend=gpu"].map(|backend| folder.run_file(&study, &[backend, "scenarios.count=2e5"]));
    let rate = field(&cpu, "/shipped_water/mean_rate_m3_s");
    assert_close(rate, field(&cpu, "/shipped_water/integrated_rate_m3_s"), 0.01);
    assert_close(cpu.0["criteria"][1]["shipped_water"]["mean_rate_m3_s"].as_f64().unwrap(), rate, 0.03);
    assert_close(field(&gpu, "/shipped_water/mean_rate_m3_s"), rate, 1e-3);
    (0..2).for_each(|at| assert_close(gpu.level(at), cpu.level(at), 1e-3));
}

#[test]
fn a_box_that_cannot_move_ships_water_over_its_whole_girth() {
    let folder = Folder::new();
    let rows = ["surge", "heave", "roll", "pitch"]
        .map(|mode| [0.01, 100.0].map(|omega| format!("{mode},0,180,{omega},0,0\n")));
    folder.write("raos.csv", format!("{RAO_HEADER}{}", rows.as_flattened().concat()));
    folder.write("box.csv", "x_m,y_m,z_m\n0,10,0\n0,10,13\n100,10,0\n100,10,13\n");
    let study = "hydrodynamics.raos = 'raos.csv'\nship = { lpp_m = 100, draught_m = 5, offsets = 'box.csv' }\noperation.heading_deg = 180\n\
        scenarios = { method = 'grid', model = 'regular' }\ncriterion = [{ response = 'shipped_water', terms = ['head'], probability = 0.5 }]\n";
    folder.write("study.toml", format!("{study}sea = {{ hs_m = 20, tz_s = {} }}", std::f64::consts::TAU / 0.7));
    assert_close(folder.run(&[]).level(0), 240.0 * 2.8179, 1e-3);
}
