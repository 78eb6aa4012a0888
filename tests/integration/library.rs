//! The library gives what the program does.

use hogsag::{Backend, ErrorKind, RunOptions, Study};

use crate::support::*;

const STUDY: &str = "preset = 'iacs-rec34-rev1'\nscenarios.count = 1e4\n\
    ship = { lpp_m = 220, breadth_m = 32.2, depth_m = 19, draught_m = 13, cb = 0.82, cw = 0.9 }";

#[test]
fn a_study_built_from_text_gives_the_programs_levels_curves_and_rules() {
    let (folder, mut options) = (Folder::new(), RunOptions::default());
    options.backend = Backend::Cpu;
    folder.write("study.toml", STUDY);
    let study = Study::from_toml(STUDY, folder.path("")).unwrap();
    assert_close(study.run(&options).unwrap().criteria()[0].level, folder.run(&[]).level(0), 1e-12);

    let curve = study.transfer_function("pitch", 8.0, 210.0, &options).unwrap();
    let rows = folder.raos("study.toml", &["--response=pitch", "--speed-kn=8", "--heading-deg=210"]);
    assert_eq!((curve.unit, curve.points.len()), ("deg", rows.len()));
    let values = curve
        .points
        .iter()
        .map(|point| num_complex::Complex64::from_polar(point.amplitude, point.phase_deg.to_radians()));
    assert!(relative_rms(values.zip(rows.iter().map(|row| row.value))) < 1e-6);

    let printed = folder.json(&["rules", "study.toml"])["s11"]["sagging_knm"].as_f64().unwrap();
    assert_close(study.rule("s11.sagging_knm").unwrap(), printed, 1e-12);
    for error in [
        study.rule("s11.nothing").unwrap_err(),
        study.transfer_function("pitch", f64::NAN, 0.0, &options).unwrap_err(),
        study.transfer_function("pich", 0.0, 0.0, &options).unwrap_err(),
        Study::from_toml("ship.lpp = 3", ".").unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::BadInput);
    }
}
