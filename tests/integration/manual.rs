//! The README and the manual stay true: their commands and studies run, their links lead somewhere, and no key is left out.

use std::path::{Path, PathBuf};

use crate::support::*;

fn pages() -> Vec<(PathBuf, String)> {
    let manual = std::fs::read_dir(repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = manual.filter(|path| path.is_file()).chain([repository("README.md").into()]);
    paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

#[cfg(unix)]
#[test]
fn every_command_that_is_shown_runs() {
    let (programs, mut count) = (Path::new(env!("CARGO_BIN_EXE_hogsag")).parent().unwrap(), 0);
    for (page, text) in pages() {
        let folder = Folder::new();
        std::os::unix::fs::symlink(repository("scenarios"), folder.path("scenarios")).unwrap();
        let text = text.replace("cargo run --release --", "hogsag");
        for line in text.lines().filter(|line| line.starts_with("    hogsag ")) {
            count += 1;
            // `shipped_studies` runs each of those as it stands.
            if line
                .strip_prefix("    hogsag run scenarios/")
                .is_some_and(|study| folder.path("scenarios").join(study).is_file())
            {
                continue;
            }
            let mut shell = assert_cmd::Command::new("sh");
            shell.args(["-c", line]).current_dir(folder.path("")).env("HOGSAG_CACHE_DIR", folder.path("cache"));
            let ended = Ended::of(shell.env("PATH", format!("{}:/usr/bin:/bin", programs.display())));
            assert_eq!(ended.code, 0, "{}: {line}\n{}", page.display(), ended.stderr);
        }
    }
    assert!(count > 20);
}

#[test]
fn every_study_that_is_shown_runs() {
    let pages = pages();
    let blocks = pages.iter().flat_map(|page| page.1.split("```toml\n").skip(1));
    let studies: Vec<&str> = blocks.map(|rest| rest.split("```").next().unwrap()).collect();
    assert!(!studies.is_empty());
    for study in studies {
        let folder = Folder::new();
        folder.write("study.toml", study);
        folder.try_run("study.toml", &[]).succeeded();
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |line: &str| {
        let words = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&letter| letter.is_alphanumeric() || "-_".contains(letter)).collect::<String>()
    };
    for (page, text) in pages() {
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = || {
                std::fs::read_to_string(&target)
                    .unwrap()
                    .lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(target.exists() && (heading.is_empty() || has_heading()), "{}: {link}", page.display());
        }
    }
}

#[test]
fn every_key_and_command_is_in_the_manual() {
    let (folder, manual) = (Folder::new(), pages().into_iter().map(|page| page.1).collect::<String>());
    let words: std::collections::HashSet<&str> =
        manual.split(|letter: char| !letter.is_alphanumeric() && letter != '_').collect();
    let schema: serde_json::Value = serde_json::from_str(&folder.hogsag(&["schema"]).succeeded().stdout).unwrap();
    let tables = schema["definitions"].as_object().unwrap().values().chain([&schema]);
    let keys: Vec<&String> =
        tables.filter_map(|table| table["properties"].as_object()).flat_map(|keys| keys.keys()).collect();
    let missing: Vec<_> = keys.iter().filter(|key| !words.contains(key.as_str())).collect();
    assert!(missing.is_empty() && keys.len() > 100, "{missing:?}");

    let help = folder.hogsag(&["--help"]).succeeded().stdout;
    let commands = help.split_once("Commands:\n").unwrap().1.lines().map_while(|line| line.split_whitespace().next());
    for command in commands.filter(|command| *command != "help") {
        assert!(manual.contains(&format!("`hogsag {command}")), "{command}");
    }
}
