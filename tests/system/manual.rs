//! Completions and man pages, which packages are made with.

use std::fs;
use std::process::Command;

use superid_rig::{Outcome, binary};

#[test]
fn completions_and_man_pages_know_the_commands_and_need_no_data() {
    for (program, command, start, flag) in [
        ("superid", "scan", "--app", "--approve"),
        ("superid-server", "serve", "--lis", "--listen"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let (data, pages) = (folder.path().join("data"), folder.path().join("man1"));
        let run = |arguments: &[&str]| {
            let mut binary = binary(program).unwrap();
            binary.env("SUPERID_HOME", &data).env("SUPERID_DATA", &data);
            let outcome = Outcome::of(binary.args(arguments), b"").unwrap();
            assert_eq!(outcome.status, 0, "{}", outcome.stderr);
            outcome.stdout
        };

        // What bash does at a press of Tab.
        let script = folder.path().join("script");
        fs::write(&script, run(&["completions", "bash"])).unwrap();
        let tab = r#"source "$0"; COMP_WORDS=("$@"); COMP_CWORD=2
            [[ $(complete -p "$1") =~ -F\ ([^ ]+) ]] && "${BASH_REMATCH[1]}" "$1" "$3" "$2"
            echo "${COMPREPLY[@]}""#;
        let mut bash = Command::new("bash");
        bash.args(["-c", tab]).arg(script);
        let offered = Outcome::of(bash.args([program, command, start]), b"").unwrap();
        assert_eq!(offered.stdout.trim(), flag, "{}", offered.stderr);

        run(&["manual", pages.to_str().unwrap()]);
        let page = fs::read_to_string(pages.join(format!("{program}-{command}.1"))).unwrap();
        assert!(page.contains(&flag.replace('-', r"\-")), "{page}");
        assert!(!data.exists());
    }
}
