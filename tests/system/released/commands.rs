//! What a program's help offers: commands, arguments, flags with their values, and variables.

use superid_rig::{Outcome, binary};

use super::{Lines, NEEDS};

/// The lines of a command and of all that are under it.
pub(super) fn list(words: &[&str]) -> Lines {
    list_beside(words, &[])
}

/// A flag of `inherited` stands once, at the program.
fn list_beside(words: &[&str], inherited: &[String]) -> Lines {
    let mut program = binary(words[0]).unwrap();
    let outcome = Outcome::of(program.args(&words[1..]).arg("-h").env("LC_ALL", "C"), b"");
    let help = outcome.unwrap().stdout;
    let command = words.join(" ");

    let arguments = (1..=section(&help, "Arguments:").count()).map(|n| format!("argument {n}"));
    let variables = section(&help, "Environment:").map(|line| format!("env {}", first_word(line)));
    let flags: Vec<_> = help.lines().flat_map(flag).collect();
    let own = flags.iter().filter(|it| !inherited.contains(it)).cloned();
    let offers = arguments.chain(variables).chain(own);

    let mut lines: Lines = offers.map(|offer| format!("{command} {offer}")).collect();
    let needs = needs(&help, &command).into_iter();
    lines.extend(needs.map(|need| format!("{command}{NEEDS}{need}")));
    lines.insert(command);
    let inherited = if words.len() == 1 { &flags } else { inherited };
    for name in section(&help, "Commands:").map(first_word) {
        if name != "help" {
            lines.extend(list_beside(&[words, &[name]].concat(), inherited));
        }
    }
    lines
}

fn section<'a>(help: &'a str, heading: &'a str) -> impl Iterator<Item = &'a str> {
    let from_heading = help.lines().skip_while(move |line| *line != heading);
    from_heading.skip(1).take_while(|line| !line.is_empty())
}

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or_default()
}

/// From a line such as `-k, --kind <KIND>  What it is [env: KIND=] [possible values: a, b]`.
fn flag(line: &str) -> Vec<String> {
    let line = line.trim_start();
    if !line.starts_with('-') {
        return Vec::new();
    }
    let (spelling, about) = line.split_once("  ").unwrap_or((line, ""));
    let (names, value) = match spelling.split_once(" <") {
        Some((names, _)) => (names, " VALUE"),
        None => (spelling, ""),
    };
    let long = names.rsplit(", ").next().unwrap();
    let noted = |label| about.split_once(label)?.1.split([']', '=']).next();

    let mut offers = Vec::from_iter(names.split(", ").map(|name| format!("{name}{value}")));
    offers.extend(noted("[env: ").map(|variable| format!("{long} env {variable}")));
    let values = noted("[possible values: ").into_iter();
    let values = values.flat_map(|values| values.split(", "));
    offers.extend(values.map(|value| format!("{long}={value}")));
    offers
}

/// What the usage line has outside square brackets.
fn needs(help: &str, command: &str) -> Vec<String> {
    let usage = help.lines().find_map(|line| line.strip_prefix("Usage: "));
    let usage = usage.unwrap_or_else(|| panic!("`{command} -h` printed {help:?}"));
    let mut words = usage.split(' ').skip(command.split(' ').count());
    let (mut needs, mut position) = (Vec::new(), 0);
    while let Some(word) = words.next() {
        if word.starts_with("<--") || word.contains('|') {
            needs.push("one of several".to_owned());
            break;
        } else if word.starts_with("--") && word != "--" {
            needs.push(word.to_owned());
            if help.contains(&format!("  {word} <")) {
                words.next();
            }
        } else if word.starts_with('<') {
            position += 1;
            needs.push(format!("argument {position}"));
        }
    }
    needs
}
