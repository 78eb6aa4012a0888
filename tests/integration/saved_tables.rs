//! Tables and studies as people save them give the clean file's result.

use crate::support::*;

const MASS: &str = "x_from_m,x_to_m,mass_t\n0,60.5,4000.25\n40,100,4200\n";

fn utf16(text: &str, mark: bool, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    mark.then_some(0xfeff).into_iter().chain(text.encode_utf16()).flat_map(bytes).collect()
}

/// Ways to save any comma-separated table whose header is its first line.
pub fn as_people_save(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let with_commas = |separator: &str| clean.replace(',', separator).replace('.', ",");
    let quoted =
        |text: String| text.lines().map(|line| format!("\"{}\"\n", line.replace(';', "\",\""))).collect::<String>();
    let (header, rows) = clean.split_once('\n').unwrap();
    vec![
        ("UTF-8 mark and CRLF", format!("\u{feff}{}", clean.replace('\n', "\r\n")).into()),
        ("carriage returns", clean.replace('\n', "\r").into()),
        ("UTF-16 with tabs", utf16(&clean.replace(',', "\t"), true, u16::to_le_bytes)),
        ("UTF-16 without a mark", utf16(clean, false, u16::to_be_bytes)),
        ("Windows-1252 title", [b"Fr\xe9gate, 2 \xb0C\n\n", clean.as_bytes()].concat()),
        ("semicolons", clean.replace(',', ";").into()),
        ("decimal commas", format!("sep=;\n{}", with_commas(";")).into()),
        ("spaces", clean.replace(',', "   ").into()),
        ("spaces and decimal commas", with_commas(" ").into()),
        ("quoted decimal commas", quoted(with_commas(";")).into()),
        ("padding", clean.replace(',', " , ").replace('\n', ",,\n,,,\n").into()),
        ("empty first column", clean.lines().map(|line| format!(",{line}\n")).collect::<String>().into()),
        ("capitals", format!("{}\n{rows}", header.to_uppercase()).into()),
    ]
}

#[test]
fn a_mass_table_is_read_however_it_was_saved() {
    let folder = Folder::new();
    folder.write("ship.toml", "[ship]\nlpp_m = 100\ndraught_m = 4\noffsets = 'box.csv'\nloading.mass = 'mass.csv'");
    folder.write("box.csv", "x_m,y_m,z_m\n0,10,0\n0,10,10\n100,10,0\n100,10,10\n");
    folder.write("mass.csv", MASS);
    let clean = folder.check("ship.toml")["hydrostatics"].clone();
    assert_close(clean["displacement_t"].as_f64().unwrap(), 8200.25, 1e-9);
    let rearranged =
        "Item;Mass (t);X to (m);X from (m)\nhull;4.000,25;60,5;0\n\"cargo; deck\";4.200;100;40\nTotal;8.200,25;;\n";
    for (way, bytes) in as_people_save(MASS).into_iter().chain([("rearranged", rearranged.into())]) {
        folder.write("mass.csv", bytes);
        assert_eq!(folder.check("ship.toml")["hydrostatics"], clean, "{way}");
    }
}

#[test]
fn a_scatter_diagram_is_read_however_it_was_saved() {
    let diagram = "hs_m/tp_s,7.5,9.5\n1.5,60.5,10\n3.5,0,29.5\n";
    let folder = Folder::with_study(
        "sea.scatter = 'sea.csv'\nscenarios.count = 500\ncriterion = [{ response = 'wave', probability = 0.01 }]",
    );
    folder.write("sea.csv", diagram);
    let clean = folder.run(&[]).level(0);
    let with_margins = "Hs (m) / Tp (s),9.5,7.5,Total\n3.5,29.5,,29.5\n1.5,10,60.5,70.5\nSum,39.5,60.5,100\n";
    for (way, bytes) in as_people_save(diagram).into_iter().chain([("margins", with_margins.into())]) {
        folder.write("sea.csv", bytes);
        assert_eq!(folder.run(&[]).level(0), clean, "{way}");
    }
}

#[test]
fn a_study_saved_on_windows_is_read() {
    let folder = Folder::with_study(NORTH_ATLANTIC);
    std::fs::create_dir(folder.path("data")).unwrap();
    std::fs::rename(folder.path("raos.csv"), folder.path("data/raos.csv")).unwrap();
    let text =
        format!("title = 'Frégate'\nhydrodynamics.raos = 'data\\raos.csv'\n{NORTH_ATLANTIC}").replace('\n', "\r\n");
    for bytes in [format!("\u{feff}{text}").into_bytes(), utf16(&text, true, u16::to_le_bytes)] {
        folder.write("study.toml", bytes);
        assert_eq!(folder.run(&["scenarios.count=1e4"]).0["title"], "Frégate");
    }
}
