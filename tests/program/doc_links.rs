//! Every relative link in the README and the manual leads to a file, and every anchor to a heading in it.

use std::fs;
use std::path::{Path, PathBuf};

fn pages_under(folder: &Path) -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            pages.extend(pages_under(&path));
        } else if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(path);
        }
    }
    pages
}

/// A page without its fenced blocks, in which nothing is a link or a heading.
fn prose_of(page: &Path) -> String {
    fs::read_to_string(page).unwrap().split("```").step_by(2).collect()
}

/// Where its links and pictures lead, in Markdown or in HTML.
fn targets_in(prose: &str) -> Vec<&str> {
    let mut targets = Vec::new();
    for (opening, closing) in [("](", ')'), ("src=\"", '"'), ("href=\"", '"')] {
        targets.extend(prose.split(opening).skip(1).filter_map(|rest| rest.split([closing, ' ']).next()));
    }
    targets
}

/// The anchors that GitHub gives its headings.
fn anchors_in(prose: &str) -> Vec<String> {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').collect()
    };
    prose.lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

fn leads_somewhere(page: &Path, target: &str) -> bool {
    let (path, anchor) = target.split_once('#').unwrap_or((target, ""));
    let file = if path.is_empty() { page.into() } else { page.parent().unwrap().join(path) };
    file.exists() && (anchor.is_empty() || anchors_in(&prose_of(&file)).iter().any(|known| known == anchor))
}

#[test]
fn every_relative_link_leads_somewhere() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut checked = 0;
    let mut broken = Vec::new();
    for page in pages_under(&root.join("docs")).into_iter().chain([root.join("README.md")]) {
        for target in targets_in(&prose_of(&page)).into_iter().filter(|target| !target.contains("://")) {
            checked += 1;
            if !leads_somewhere(&page, target) {
                broken.push(format!("{}: {target}", page.strip_prefix(root).unwrap().display()));
            }
        }
    }
    assert!(checked > 0 && broken.is_empty(), "of {checked} links, these are broken: {broken:#?}");
}
