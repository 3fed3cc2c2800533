//! The commands, flags and routes of every release, compared with today's.
//!
//! `frozen/interface.txt` has a line for each. `RECORD_RELEASE=1` adds today's, and removes none.

mod commands;
mod routes;

use std::collections::BTreeSet;
use std::{env, fs};

use superid_rig::{Outcome, Server, binary, checkout};

type Lines = BTreeSet<String>;

/// Parts a line into something that is offered and what its caller must give.
const NEEDS: &str = " needs ";

/// What a program written against `released` would find gone, or be newly refused without.
fn breaks(released: &Lines, today: &Lines) -> Vec<String> {
    let gone = released.difference(today);
    let gone = gone.filter(|line| !line.contains(NEEDS));
    let demanded = today.difference(released).filter(|line| {
        let offered = line.split_once(NEEDS).map(|(offered, _)| offered);
        offered.is_some_and(|offered| released.contains(offered))
    });
    let gone = gone.map(|line| format!("gone: {line}"));
    gone.chain(demanded.map(|line| format!("new: {line}")))
        .collect()
}

#[test]
fn every_released_command_flag_and_route_is_still_offered() {
    let mut today = routes::list(&Server::start().unwrap());
    today.extend(commands::list(&["superid"]));
    today.extend(commands::list(&["superid-server"]));

    let file = checkout().join("tests/system/frozen/interface.txt");
    let text = fs::read_to_string(&file).unwrap();
    let released: Lines = text.lines().map(str::to_owned).collect();
    assert_eq!(breaks(&released, &today), [""; 0]);
    if env::var_os("RECORD_RELEASE").is_some() {
        let lines = released.union(&today).map(|line| format!("{line}\n"));
        fs::write(file, lines.collect::<String>()).unwrap();
    }
    for sample in ["superid add --kind=login", "POST /performAuth 200 qrCode"] {
        assert!(released.contains(sample), "the list lacks {sample}");
    }
}

#[test]
fn a_released_spelling_that_the_help_does_not_show_is_still_taken() {
    let mut serve = binary("superid-server").unwrap();
    let arguments = ["serve", "--brand-color", "#123456", "--help"];
    let outcome = Outcome::of(serve.args(arguments), b"").unwrap();
    assert_eq!(outcome.status, 0, "{}", outcome.stderr);
}

#[test]
fn a_lost_offer_and_a_new_demand_are_breaks_and_nothing_else_is() {
    let lines = |lines: &[&str]| lines.iter().map(|&line| line.to_owned()).collect();
    let released = lines(&["x add", "x add --url", "x add needs --name"]);
    let today = lines(&["x add", "x add needs --kind", "x rm", "x rm needs --id"]);
    assert_eq!(
        breaks(&released, &today),
        ["gone: x add --url", "new: x add needs --kind"]
    );
}
