//! The shape of the source, as docs/architecture.md gives it.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// Each may import only from those before it.
const LAYERS: [&str; 15] = [
    "puzzle",
    "transport",
    "tableau",
    "format",
    "solver",
    "analysis",
    "worker",
    "user_data",
    "storage",
    "app",
    "ui",
    "class_protocol",
    "terminal",
    "serve",
    "cli",
];

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn folders(parent: &Path) -> BTreeSet<String> {
    let entries = fs::read_dir(parent).unwrap().flatten().filter(|entry| entry.path().is_dir());
    entries.map(|entry| entry.file_name().into_string().unwrap()).collect()
}

/// The files under a folder, without their comments and tests, which may drive any layer.
fn product_code(path: &Path) -> Vec<(PathBuf, String)> {
    if path.file_stem().is_some_and(|name| name == "tests" || name == "snapshots") {
        Vec::new()
    } else if path.is_dir() {
        fs::read_dir(path).unwrap().flatten().flat_map(|entry| product_code(&entry.path())).collect()
    } else {
        let text = fs::read_to_string(path).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        vec![(path.into(), code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"))]
    }
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_')
}

/// What code at this depth below `src` takes from the crate's root. A braced list there comes out as "".
fn imports(code: &str, depth: usize) -> Vec<&str> {
    let roots = ["crate::".into(), "super::".repeat(depth)];
    roots
        .iter()
        .flat_map(|root| code.split(root.as_str()).skip(1).filter_map(|path| words(path).next()).collect::<Vec<_>>())
        .collect()
}

#[test]
fn imports_point_one_way() {
    assert_eq!(imports("use crate::ui::Look; super::super::cli::main(); use super::x;", 2), ["ui", "cli"]);
    assert_eq!(folders(&source()), LAYERS.into_iter().chain(["testing"]).map(String::from).collect());
    for (rank, layer) in LAYERS.into_iter().enumerate() {
        for (path, code) in product_code(&source().join(layer)) {
            let depth = path.strip_prefix(source()).unwrap().iter().count() - usize::from(path.ends_with("mod.rs"));
            for import in imports(&code, depth) {
                assert!(LAYERS[..=rank].contains(&import), "{} imports {import:?}", path.display());
            }
        }
    }
}

#[test]
fn only_the_solver_speaks_to_cbc() {
    for (path, code) in product_code(&source()) {
        let speaks = words(&code).any(|word| word == "good_lp" || word == "coin_cbc");
        assert!(!speaks || path.starts_with(source().join("solver")), "{}", path.display());
    }
}

#[test]
fn no_activity_can_reach_the_whole_editor() {
    let app = source().join("app");
    for (path, code) in folders(&app).iter().flat_map(|folder| product_code(&app.join(folder))) {
        assert!(!words(&code).any(|word| word == "App"), "{}", path.display());
    }
}
