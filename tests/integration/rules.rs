//! `hogsag rules` against worked examples.

use serde_json::Value;

use crate::support::*;

#[track_caller]
pub fn rules(ship: &str) -> Value {
    let folder = Folder::new();
    folder.write("ship.toml", format!("[ship]\n{ship}"));
    folder.json(&["rules", "ship.toml"])
}

const S175: &str = "lpp_m = 175\nbreadth_m = 25.4\ndraught_m = 9.5\ncb = 0.569\ncw = 0.709\nrules.f_bow = 0\n";

#[test]
fn the_four_ships_of_paik_get_their_recomputed_rule_values() {
    let mut compared = 0;
    for ship in published("paik-ships") {
        let keys = [
            ("lpp_m", "lbp_m"),
            ("breadth_m", "breadth_m"),
            ("depth_m", "depth_m"),
            ("draught_m", "scantling_draught_m"),
            ("cb", "cb"),
            ("cw", "cw"),
            ("rules.length_m", "rule_length_m"),
            ("rules.f_bow", "calc_f_bow"),
        ];
        let given = keys
            .iter()
            .filter(|key| !ship[key.1].is_empty())
            .map(|(key, column)| format!("{key} = {}\n", ship[*column]));
        let found = rules(&given.collect::<String>());
        assert_eq!(found["s11a"].is_null(), ship["ship"] == "vlcc");
        for (field, column, unit) in [
            ("/s11/wave_coefficient", "calc_c1", 1.0),
            ("/s11/hogging_knm", "calc_s11_hog_gnm", 1e6),
            ("/s11/sagging_knm", "calc_s11_sag_gnm", 1e6),
            ("/s11a/reference_length_m", "calc_l_ref_m", 1.0),
            ("/s11a/wave_coefficient", "calc_c", 1.0),
            ("/s11a/f_nl_hogging", "calc_f_nl_hog", 1.0),
            ("/s11a/f_nl_sagging", "calc_f_nl_sag", 1.0),
            ("/s11a/hogging_knm", "calc_s11a_hog_gnm", 1e6),
            ("/s11a/sagging_knm", "calc_s11a_sag_gnm", 1e6),
        ] {
            if !ship[column].is_empty() {
                assert_close(found.pointer(field).unwrap().as_f64().unwrap(), unit * number(&ship, column), 2e-5);
                compared += 1;
            }
        }
    }
    assert_eq!(compared, 30);
}

#[test]
fn the_s175_gets_her_worked_values() {
    let found = rules(S175);
    let shear = 0.3 * 9.3525 * 175.0 * 25.4 * 1.3;
    for (field, expected) in [
        ("/s11/wave_coefficient", 9.3525),
        ("/s11/hogging_knm", 829_355.0),
        ("/s11/sagging_knm", -1_040_331.0),
        ("/s11/minimum_section_modulus_m3", 9.458),
        // The guidance moments are those that just use up the least modulus.
        ("/s11/required_section_modulus_m3", 9.458),
        ("/s11/along/4/hogging_knm", 0.5 * 829_355.0),
        ("/s11/along/5/shear_negative_kn", -0.92 * shear),
        ("/s11/along/15/shear_positive_kn", shear),
        ("/s11a/reference_length_m", 492.57),
        ("/s11a/wave_coefficient", 0.79582),
        ("/s11a/hogging_knm", 610_903.0),
        ("/s11a/sagging_knm", -1_471_031.0),
        ("/s11a/along/16/hogging_knm", 0.25 * 610_903.0),
    ] {
        assert_close(found.pointer(field).unwrap().as_f64().unwrap(), expected, 1e-4);
    }
    let loaded = rules(&format!("{S175}rules.material_factor = 0.78\nloading.still_water_moment_knm = 1.2e6"));
    assert_close(loaded["s11"]["required_section_modulus_m3"].as_f64().unwrap(), 2_029_355.0 * 0.78 / 175e3, 1e-5);
}

#[test]
fn a_rule_outside_its_scope_is_null_and_says_why() {
    for (from, to, s11, reason) in [
        ("lpp_m = 175", "lpp_m = 89", false, "90 to 500"),
        ("breadth_m = 25.4", "breadth_m = 40", true, "L/B is 4.375"),
        ("draught_m = 9.5", "draught_m = 13", true, "B/T"),
        ("cb = 0.569", "cb = 0.5", true, "Cb is 0.5"),
        ("rules.f_bow = 0", "rules.container_ship = false", true, "container ships only"),
        ("cw = 0.709", "", true, "`ship.rules.cw`"),
    ] {
        let found = rules(&S175.replace(from, to));
        assert!(found["s11a"].is_null() && found["s11"].is_null() != s11, "{to}");
        assert!(found["warnings"].to_string().contains(reason), "{}", found["warnings"]);
    }
}

#[test]
fn a_flared_box_gives_its_own_length_coefficients_and_bow() {
    // 20 m wide up to the waterline at 5 m, and 24 m at the deck, 5 m higher.
    let folder = Folder::new();
    let station = |x: f64| format!("{x},10,0\n{x},10,5\n{x},12,10\n");
    folder.write("box.csv", format!("x_m,y_m,z_m\n{}{}", station(0.0), station(150.0)));
    folder.write("ship.toml", "[ship]\nlpp_m = 150\nbreadth_m = 20\ndraught_m = 5\noffsets = 'box.csv'");
    let found = folder.json(&["rules", "ship.toml"]);
    for (field, expected) in [("length_m", 0.97 * 150.0), ("cb", 1.0 / 0.97), ("f_bow", 0.8)] {
        assert_close(found["particulars"][field].as_f64().unwrap(), expected, 1e-9);
    }
}
