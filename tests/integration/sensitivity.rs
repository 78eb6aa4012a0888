//! Sobol indices against closed forms.

use serde_json::Value;

use crate::support::*;

#[track_caller]
fn assert_indices(found: &Value, expected: &[(&str, f64, f64)], margin: f64) {
    assert_eq!(found.as_array().unwrap().len(), expected.len(), "{found}");
    for (at, &(variable, first_order, total)) in expected.iter().enumerate() {
        assert_eq!(found[at]["variable"], variable);
        assert_within(found[at]["first_order"].as_f64().unwrap(), first_order, margin);
        assert_within(found[at]["total"].as_f64().unwrap(), total, margin);
    }
}

#[test]
fn the_height_of_a_wave_at_an_instant_is_shared_between_its_height_and_its_phase() {
    // Hs cos φ, with Hs uniform from 0 to 6: the phase alone gives E[Hs]²/E[Hs²] of the variance.
    let study = "sea = { hs_m.uniform = [0, 6], tz_s = 8 }\noperation.heading_deg = 180\nscenarios = { model = 'regular', count = 1000 }\n\
        criterion = [{ response = 'wave', per = 'time', probability = 0.1 }]\n[sensitivity]";
    let folder = Folder::with_study(study);
    let [cpu, gpu] = ["--backend=cpu", "--backend=gpu"]
        .map(|backend| folder.run(&[backend]).0["criteria"][0]["sensitivity"].clone());
    assert_indices(&cpu, &[("hs_m", 0.0, 0.25), ("phase_deg", 0.75, 1.0)], 0.005);
    assert_close(gpu[1]["first_order"].as_f64().unwrap(), cpu[1]["first_order"].as_f64().unwrap(), 1e-4);
    assert_eq!(folder.results("sensitivity").len(), 2);
}

#[test]
fn in_a_scatter_diagram_the_height_explains_what_the_mean_of_each_row_does() {
    let folder = Folder::with_study(&format!(
        "operation.heading_deg = 180\nscenarios.method = 'grid'\n{NORTH_ATLANTIC}[sensitivity]"
    ));
    let found = folder.run(&[]).0["criteria"][0]["sensitivity"].clone();
    let cells: Vec<[f64; 3]> = folder
        .results("scenarios")
        .iter()
        .map(|row| ["hs_m", "probability", "load.deviation"].map(|key| number(row, key)))
        .collect();
    let sum = |cells: &[[f64; 3]], power: i32| cells.iter().map(|cell| cell[1] * cell[2].powi(power)).sum::<f64>();
    let of_rows: f64 = cells.chunk_by(|a, b| a[0] == b[0]).map(|row| sum(row, 1).powi(2) / sum(row, 0)).sum();
    let share = (of_rows - sum(&cells, 1).powi(2)) / (sum(&cells, 2) - sum(&cells, 1).powi(2));
    assert_within(found[0]["first_order"].as_f64().unwrap(), share, 0.005);
    assert_within(found[1]["total"].as_f64().unwrap(), 1.0 - share, 0.005);
    assert_eq!(found[1]["variable"], "tz_s given hs_m");
}

#[test]
fn a_level_that_is_a_product_of_two_inputs_gets_their_shares() {
    // The level is Hs times √(−2 ln p), which here is 1 or 3: means 2 and 2, variances 1/3 and 1.
    let inputs = format!(
        "'sea.hs_m' = {{ uniform = [1, 3] }}\n'criterion.0.probability' = [{}, {}]",
        (-0.5_f64).exp(),
        (-4.5_f64).exp()
    );
    let study = "sea.tz_s = 8\noperation.heading_deg = 180\nscenarios.method = 'grid'\ncriterion = [{ response = 'wave' }]\nsensitivity.count = 320";
    let folder = Folder::new();
    folder.write("raos.csv", format!("{RAO_HEADER}wave,0,180,0.01,1,0\nwave,0,180,10,1,0\n"));
    folder.write("study.toml", format!("hydrodynamics.raos = 'raos.csv'\n{study}\n[sensitivity.inputs]\n{inputs}"));
    let expected = [("sea.hs_m", 4.0 / 17.0, 5.0 / 17.0), ("criterion.0.probability", 12.0 / 17.0, 13.0 / 17.0)];
    assert_indices(&folder.run(&[]).0["sensitivity"][0]["indices"], &expected, 0.06);
}
