//! The checkout must also work where file names ignore case, as on Windows and macOS.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use superid_rig::checkout;

/// What an import may leave off, so that `./a.svelte` also finds `a.svelte.ts`.
const IMPLIED: [&str; 8] = [
    ".d.ts", ".ts", ".mts", ".tsx", ".js", ".mjs", ".jsx", ".json",
];
/// Folders that tools fill.
pub(crate) const NOT_OURS: [&str; 6] =
    [".git", ".gradle", "build", "dist", "node_modules", "target"];

/// The sets of names, in one folder, that only case keeps apart.
fn collisions(names: &[&str]) -> Vec<BTreeSet<String>> {
    let mut spellings = BTreeMap::<String, BTreeSet<String>>::new();
    for name in names {
        let imported = IMPLIED.iter().find_map(|ending| name.strip_suffix(ending));
        for spelling in imported.into_iter().chain([*name]) {
            let alike = spellings.entry(spelling.to_lowercase()).or_default();
            alike.insert(spelling.to_owned());
        }
    }
    Vec::from_iter(spellings.into_values().filter(|alike| alike.len() > 1))
}

/// Gives the number of names that it has looked at.
fn check(folder: &Path) -> usize {
    let entries = Vec::from_iter(fs::read_dir(folder).unwrap().map(Result::unwrap));
    let names = Vec::from_iter(
        entries
            .iter()
            .map(|it| it.file_name().into_string().unwrap()),
    );
    let found = collisions(&Vec::from_iter(names.iter().map(String::as_str)));
    assert!(found.is_empty(), "{found:?} in {}", folder.display());
    let folders = entries.iter().zip(&names).filter(|(entry, name)| {
        entry.file_type().unwrap().is_dir() && !NOT_OURS.contains(&name.as_str())
    });
    names.len() + folders.map(|(it, _)| check(&it.path())).sum::<usize>()
}

#[test]
fn no_two_names_or_import_paths_differ_only_in_case() {
    assert!(check(&checkout()) > 500);
}

#[test]
fn a_collision_is_seen_in_whole_names_and_as_an_import_resolves_them() {
    for pair in [
        ["README.md", "readme.md"],
        ["Standing.svelte", "standing.svelte.ts"],
        ["Rows.ts", "rows.js"],
        ["State", "state.ts"],
    ] {
        assert_eq!(collisions(&pair).len(), 1, "{pair:?}");
    }
    assert!(collisions(&["Camera.svelte", "camera.ts", "kit", "kit.rs"]).is_empty());
}
