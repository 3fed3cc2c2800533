//! The examples in docs/users/scripts.md, run as they stand there.

use super::kit::{device_for, guarded_site, shell};

/// The block of code that follows a heading.
fn example(heading: &str, site: &str) -> String {
    let section = include_str!("../../../docs/users/scripts.md")
        .split_once(heading)
        .unwrap()
        .1;
    let block = section
        .split("```")
        .nth(1)
        .unwrap()
        .split_once('\n')
        .unwrap()
        .1;
    block.replace("https://reports.example.com", site)
}

#[test]
fn the_makefile_and_the_shell_script_work() {
    let (_apache, site) = guarded_site();
    let device = device_for(&site);
    device
        .file("Makefile", example("## In a Makefile", &site))
        .unwrap();
    let made = shell(&device, "make -s; cat total.txt", "");
    assert_eq!(made.stdout, "12\n", "{made:?}");
    let ran = shell(&device, &example("## In a shell script", &site), "");
    assert_eq!(
        (ran.status, &*ran.stdout),
        (0, "may,12\nDeploying as ann\n"),
        "{ran:?}"
    );
}
