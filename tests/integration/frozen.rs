//! What format 1 stored, every later version opens. The files in `tests/data/format-1` are never written again.

use crate::support::*;

fn frozen(name: &str) -> String {
    repository(&format!("tests/data/format-1/{name}"))
}

fn result() -> Summary {
    Summary(serde_json::from_str(&std::fs::read_to_string(frozen("result/summary.json")).unwrap()).unwrap())
}

#[track_caller]
fn assert_as_stored(found: &Summary, tolerance: f64) {
    assert_close(found.level(0), result().level(0), tolerance);
    assert_close(found.probability(1), result().probability(1), tolerance);
}

/// The fields of `stored` that `found` lacks.
fn lost(stored: &serde_json::Value, found: &serde_json::Value) -> Vec<String> {
    let items = stored.as_array().into_iter().flatten().enumerate().flat_map(|(at, item)| lost(item, &found[at]));
    let fields = stored.as_object().into_iter().flatten();
    items
        .chain(fields.flat_map(|(key, value)| found.get(key).map_or(vec![key.clone()], |own| lost(value, own))))
        .collect()
}

#[test]
fn the_study_gives_its_result_with_every_field_and_column() {
    let folder = Folder::new();
    let found = folder.run_file(&frozen("study.toml"), &[]);
    assert_as_stored(&found, 1e-3);
    assert_eq!(lost(&result().0, &found.0), [""; 0]);
    for name in ["exceedance", "scenarios"] {
        let stored = table(&std::fs::read_to_string(frozen(&format!("result/{name}.csv"))).unwrap());
        let own = folder.results(name);
        assert!(stored[0].keys().all(|column| own[0].contains_key(column)));
    }
}

#[test]
fn the_result_can_be_run_again_from_its_study_and_from_its_scenarios() {
    let folder = Folder::new();
    folder.write("raos.csv", std::fs::read(frozen("raos.csv")).unwrap());
    folder.write("study.toml", toml::to_string(&result().0["study"]).unwrap());
    assert_as_stored(&folder.run(&[]), 1e-3);
    let list = format!("scenarios.file='{}'", frozen("result/scenarios.csv"));
    assert_as_stored(&folder.run(&["scenarios.method=list", &list]), 1e-2);
}

#[test]
fn the_shards_merge_to_the_result() {
    let folder = Folder::new();
    folder.hogsag(&["merge", &frozen("shards"), "--out", "out"]).succeeded();
    assert_as_stored(&Summary(serde_json::from_str(&folder.read("out/summary.json")).unwrap()), 1e-9);
}

#[test]
fn a_newer_format_is_refused() {
    let (folder, words) = (Folder::new(), ["format 2", "newer hogsag"]);
    folder.try_check("format = 2\nunheard_of = true").refused(2, &words);
    let mut shard = std::fs::read(frozen("shards/0-of-2.shard")).unwrap();
    shard["hogsag shard, format ".len()] = b'2';
    folder.write("0-of-2.shard", shard);
    folder.hogsag(&["merge", ".", "--out", "out"]).refused(2, &words);
}
