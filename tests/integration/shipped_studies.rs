//! Keeps `results/reference` true: every study in `scenarios` gives its stored figures on both back ends.
//!
//! After a change that is meant to move them, run the tests with `HOGSAG_UPDATE_REFERENCE=1`.

use serde_json::json;

use crate::support::*;

#[test]
fn every_shipped_study_gives_its_reference_summary() {
    let studies = std::fs::read_dir(repository("scenarios")).unwrap().map(|entry| entry.unwrap().path());
    let studies: Vec<_> = studies.filter(|path| path.extension().is_some_and(|ending| ending == "toml")).collect();
    for study in &studies {
        let stored = repository(&format!("results/reference/{}.json", study.file_stem().unwrap().display()));
        let [cpu, gpu] = ["--backend=cpu", "--backend=gpu"]
            .map(|backend| Folder::new().run_file(study.to_str().unwrap(), &[backend]));
        if std::env::var_os("HOGSAG_UPDATE_REFERENCE").is_some() {
            let kept = json!({ "scenarios": cpu.0["scenarios"], "hydrostatics": cpu.0["hydrostatics"], "criteria": cpu.0["criteria"] });
            std::fs::write(&stored, serde_json::to_string_pretty(&kept).unwrap() + "\n").unwrap();
        }
        let reference = Summary(serde_json::from_str(&std::fs::read_to_string(&stored).unwrap()).unwrap());
        for found in [cpu, gpu] {
            let criteria = found.0["criteria"].as_array().unwrap();
            assert_eq!(criteria.len(), reference.0["criteria"].as_array().unwrap().len());
            for (at, criterion) in criteria.iter().enumerate() {
                // Wide enough for another platform's elementary functions, and no more.
                assert_close(found.level(at), reference.level(at), 1e-5);
                assert_close(found.probability(at), reference.probability(at), 2e-4);
                assert_eq!(criterion["met"], reference.0["criteria"][at]["met"]);
            }
        }
    }
    assert_eq!(std::fs::read_dir(repository("results/reference")).unwrap().count(), studies.len());
}
