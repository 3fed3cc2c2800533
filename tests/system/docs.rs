//! The docs' links lead somewhere, and their reference pages name every command and flag.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use superid_rig::{Outcome, binary, checkout};

use crate::file_names::NOT_OURS;

fn pages_under(folder: &Path) -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let path = entry.path();
        if entry.file_type().unwrap().is_dir() {
            if !NOT_OURS.iter().any(|name| path.ends_with(name)) {
                pages.extend(pages_under(&path));
            }
        } else if path.extension().is_some_and(|ending| ending == "md") {
            pages.push(path);
        }
    }
    pages
}

/// A page without its blocks of code.
fn prose(page: &Path) -> String {
    let text = fs::read_to_string(page).unwrap();
    text.split("```").step_by(2).collect()
}

/// The targets of the links and images that stay in the checkout.
fn relative_links(prose: &str) -> Vec<String> {
    let outside_code: String = prose.split('`').step_by(2).collect();
    let rests = outside_code.split("](").skip(1);
    let targets = rests.map(|rest| rest.split_once(')').unwrap().0.to_owned());
    targets.filter(|target| !target.contains(':')).collect()
}

/// The anchor of each heading, as GitHub makes it.
fn anchors(prose: &str) -> Vec<String> {
    let headings = prose.lines().filter(|line| line.starts_with('#'));
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase();
        let is_dropped = |letter: char| !letter.is_alphanumeric() && !" -_".contains(letter);
        words.replace(is_dropped, "").replace(' ', "-")
    };
    headings.map(anchor).collect()
}

fn resolves(page: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = match file {
        "" => page.to_owned(),
        _ => page.parent().unwrap().join(file),
    };
    let has_anchor = || anchors(&prose(&target)).iter().any(|it| it == anchor);
    target.exists() && (anchor.is_empty() || has_anchor())
}

#[test]
fn every_relative_link_and_anchor_resolves() {
    let (mut links, mut broken) = (0, Vec::new());
    for page in pages_under(&checkout()) {
        for link in relative_links(&prose(&page)) {
            links += 1;
            if !resolves(&page, &link) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
    assert!(links > 100);
}

/// Every subcommand, such as `device rm`, and every long flag that `--help` shows under `command`.
fn names_in_help(program: &str, command: &[&str]) -> BTreeSet<String> {
    let mut binary = binary(program).unwrap();
    binary.env("LC_ALL", "C").args(command).arg("--help");
    let help = Outcome::of(&mut binary, b"").unwrap();
    assert_eq!(help.status, 0, "{}", help.stderr);

    let lines = help.stdout.lines();
    let flags = lines.clone().filter_map(|line| {
        let mut leading = line.split_whitespace().take_while(|it| it.starts_with('-'));
        leading.find(|it| it.starts_with("--")).map(str::to_owned)
    });
    let mut names = BTreeSet::from_iter(flags);

    let listed = lines.skip_while(|line| *line != "Commands:").skip(1);
    for line in listed.take_while(|line| !line.is_empty()) {
        // A description that runs on to a second line has no name there.
        let name = line.strip_prefix("  ").unwrap().split(' ').next().unwrap();
        if !["", "help"].contains(&name) {
            let subcommand = [command, &[name]].concat();
            names.insert(subcommand.join(" "));
            names.extend(names_in_help(program, &subcommand));
        }
    }
    names
}

/// Whether a span of code in the page starts with the command, or holds the flag.
fn is_named(prose: &str, name: &str) -> bool {
    let wanted = Vec::from_iter(name.split(' '));
    prose.split('`').skip(1).step_by(2).any(|code| {
        let words = Vec::from_iter(code.split([' ', '[', ']']));
        words.starts_with(&wanted) || (name.starts_with("--") && words.contains(&name))
    })
}

#[test]
fn the_reference_names_every_command_and_long_flag() {
    for (program, page, command, flag) in [
        ("superid", "users/cli-reference.md", "device rm", "--sms"),
        (
            "superid-server",
            "operators/reference.md",
            "key list",
            "--now",
        ),
    ] {
        let names = names_in_help(program, &[]);
        assert!(names.contains(command) && names.contains(flag), "{names:?}");
        let prose = prose(&checkout().join("docs").join(page));
        let missing = Vec::from_iter(names.iter().filter(|name| !is_named(&prose, name)));
        assert!(missing.is_empty(), "docs/{page} lacks {missing:?}");
    }
}
