//! Imports point down: between the crate's parts, between the game's, and between screens.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// From the top. Parts that share a line may not use each other.
const CRATE: &[&[&str]] = &[
    &["cli"],
    &["game"],
    &["files"],
    &["puzzle"],
    &["race"],
    &["emitter"],
    &["judge"],
    &["predictor"],
    &["automaton"],
    &["word"],
];
const GAME: &[&[&str]] = &[
    &["screens"],
    &["editor"],
    &["diagram", "sound", "stage"],
    &["play"],
    &["ui"],
    &["platform"],
    &["phase", "prelude"],
];

type Module = Vec<String>;

/// Every source file but the tests', as its module and its code without comments.
fn sources(folder: &Path, module: &[String]) -> Vec<(Module, String)> {
    let mut found = Vec::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let inner = [module, &[name.to_owned()]].concat();
        if name == "tests" {
            continue;
        } else if path.is_dir() {
            found.extend(sources(&path, &inner));
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            let lines = text.lines().take_while(|line| !line.starts_with("mod tests {"));
            let code: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
            found.push((if matches!(name, "mod" | "lib") { module.to_vec() } else { inner }, code.join("\n")));
        }
    }
    found
}

fn all_sources() -> Vec<(Module, String)> {
    sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[])
}

/// Reads one path, which may branch in braces, from the front of `text`. Gives what is left.
fn read_path<'a>(mut text: &'a str, mut path: Module, found: &mut Vec<Module>) -> &'a str {
    loop {
        if let Some(mut inside) = text.strip_prefix('{') {
            while !inside.trim_start().starts_with('}') {
                let rest = read_path(inside.trim_start(), path.clone(), found);
                inside = rest.trim_start_matches(|c| c != ',' && c != '}').trim_start_matches(',');
            }
            return &inside.trim_start()[1..];
        }
        let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
        match name {
            "crate" => path.clear(),
            "super" => _ = path.pop(),
            "self" | "" => {}
            name => path.push(name.to_owned()),
        }
        match rest.strip_prefix("::") {
            Some(more) => text = more,
            None => {
                found.push(path);
                return rest;
            }
        }
    }
}

/// Every path in `code` that starts with `crate` or `super`, from the crate's root.
fn paths(module: &Module, code: &str) -> Vec<Module> {
    let mut found = Vec::new();
    for (at, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        if !code[..at].ends_with("::") && !code[..at].ends_with("pub(in ") {
            read_path(&code[at..], module.clone(), &mut found);
        }
    }
    found
}

/// For each child of `parent`, the other names directly under `parent` that it uses.
fn uses(parent: &[&str]) -> BTreeMap<String, BTreeSet<String>> {
    let child = |path: &Module| path.get(parent.len()).filter(|_| path[..parent.len()] == *parent).cloned();
    let mut uses: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (module, code) in all_sources() {
        if let Some(user) = child(&module) {
            let used = paths(&module, &code).into_iter().filter_map(|path| child(&path)).filter(|used| *used != user);
            uses.entry(user.clone()).or_default().extend(used);
        }
    }
    uses
}

fn rank(layers: &[&[&str]], name: &str) -> Option<usize> {
    layers.iter().position(|layer| layer.contains(&name))
}

#[test]
fn paths_are_read_through_braces_and_supers() {
    let module = ["game", "ui", "gui"].map(str::to_owned).into();
    let code =
        "use super::super::{play::{self, A as B}, stage::*};\npub(in crate::game) fn f() { crate::files::save(x) }";
    let found: Vec<String> = paths(&module, code).iter().map(|path| path.join(" ")).collect();
    assert_eq!(found, ["files save", "game play", "game play A", "game stage"]);
}

#[test]
fn each_part_of_the_game_uses_only_those_below_it() {
    let uses = uses(&["game"]);
    assert!(uses["stage"].contains("play") && uses["prelude"].is_empty());
    for (user, used) in uses {
        let own = rank(GAME, &user).unwrap_or_else(|| panic!("`{user}` has no place in the order"));
        // What `game/mod.rs` itself defines or re-exports has no rank, and so is above everything.
        used.iter().for_each(|used| assert!(rank(GAME, used) > Some(own), "`{user}` uses `{used}`"));
    }
}

#[test]
fn each_part_of_the_crate_uses_only_those_below_it() {
    for (user, used) in uses(&[]) {
        let Some(own) = rank(CRATE, &user) else { continue };
        used.iter()
            .for_each(|used| assert!(rank(CRATE, used).is_none_or(|theirs| theirs > own), "`{user}` uses `{used}`"));
    }
}

#[test]
fn screens_use_each_other_in_no_circle() {
    let mut left = uses(&["game", "screens"]);
    while let Some(last) = left.iter().find(|(_, used)| used.iter().all(|used| !left.contains_key(used))) {
        left.remove(&last.0.clone());
    }
    assert!(left.is_empty(), "{left:?}");
}

#[test]
fn only_the_platform_touches_files_threads_clocks_or_the_desktop() {
    let signs = [
        "fs::",
        "thread::",
        "Instant",
        "SystemTime",
        "env::",
        "notify::",
        "directories::",
        "rand::random",
        ".exists()",
        ".is_file()",
        ".is_dir()",
        "target_os",
    ];
    for (module, code) in all_sources() {
        if module.len() > 1 && module[0] == "game" && module[1] != "platform" {
            signs.iter().for_each(|sign| assert!(!code.contains(sign), "{} has `{sign}`", module.join("::")));
        }
    }
}
