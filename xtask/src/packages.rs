//! What the tasks need from the system. On Debian and Ubuntu it is installed; elsewhere, named.

use std::env;
use std::process::{Command, Stdio};

use anyhow::{Result, bail, ensure};

use crate::workspace::run;

/// Something that a task needs.
pub(crate) struct Need {
    /// Its name, for someone who must install it by hand.
    what: &'static str,
    /// The Debian packages that bring it.
    packages: &'static [&'static str],
    is_met: fn() -> bool,
}

/// For the server and the CLI, which compile SQLite and their TLS library.
pub(crate) const COMPILER: &[Need] = &[Need {
    what: "a C compiler",
    packages: &["build-essential"],
    is_met: || cfg!(windows) || on_path("cc"),
}];

/// For the app. Windows and macOS bring their own web view.
pub(crate) const APP: &[Need] = &[
    Need {
        what: "WebKitGTK 4.1, with its headers, and pkg-config",
        packages: &[
            "libwebkit2gtk-4.1-dev",
            "librsvg2-dev",
            "libxdo-dev",
            "pkg-config",
        ],
        is_met: || !cfg!(target_os = "linux") || succeeds("pkg-config", &["webkit2gtk-4.1"]),
    },
    Need {
        what: "Node.js with npm",
        packages: &["nodejs", "npm"],
        is_met: || on_path("node") && on_path("npm"),
    },
];

/// For the webcam, which WebKitGTK reads through GStreamer.
pub(crate) const CAMERA: &[Need] = &[Need {
    what: "GStreamer's good plugins",
    packages: &["gstreamer1.0-plugins-good"],
    is_met: || !on_path("dpkg") || succeeds("dpkg", &["--status", "gstreamer1.0-plugins-good"]),
}];

pub(crate) const TESTS: &[Need] = &[
    Need {
        what: "PostgreSQL's server",
        packages: &["postgresql"],
        is_met: || superid_rig::Postgres::programs().is_some(),
    },
    Need {
        what: "aiosmtpd, for the system's Python",
        packages: &["python3-aiosmtpd"],
        is_met: || succeeds("/usr/bin/python3", &["-c", "import aiosmtpd"]),
    },
    Need {
        what: "zbarimg",
        packages: &["zbar-tools"],
        is_met: || on_path("zbarimg"),
    },
    Need {
        what: "ImageMagick",
        packages: &["imagemagick"],
        is_met: || on_path("import"),
    },
    Need {
        what: "keepassxc-cli",
        packages: &["keepassxc"],
        is_met: || on_path("keepassxc-cli"),
    },
    Need {
        what: "oathtool",
        packages: &["oathtool"],
        is_met: || on_path("oathtool"),
    },
    Need {
        what: "curl, git, make and script",
        packages: &["curl", "git", "make", "bsdutils"],
        is_met: || ["curl", "git", "make", "script"].into_iter().all(on_path),
    },
    Need {
        what: "WebKitWebDriver",
        packages: &["webkit2gtk-driver"],
        is_met: || on_path("WebKitWebDriver"),
    },
    Need {
        what: "Xvfb and D-Bus",
        packages: &["xvfb", "xauth", "dbus-x11"],
        is_met: || on_path("Xvfb") && on_path("dbus-launch"),
    },
    Need {
        what: "xclip and xdotool",
        packages: &["xclip", "xdotool"],
        is_met: || on_path("xclip") && on_path("xdotool"),
    },
    Need {
        what: "Chromium and its driver",
        packages: &["chromium", "chromium-driver"],
        is_met: || on_path("chromedriver"),
    },
    Need {
        what: "Apache with mod_auth_openidc",
        packages: &["apache2-bin", "libapache2-mod-auth-openidc"],
        is_met: || superid_rig::Apache::has("auth_openidc"),
    },
];

pub(crate) const BENCH: &[Need] = &[
    Need {
        what: "GNU time",
        packages: &["time"],
        is_met: || succeeds("/usr/bin/time", &["--version"]),
    },
    Need {
        what: "wrk",
        packages: &["wrk"],
        is_met: || on_path("wrk"),
    },
];

pub(crate) fn install(groups: &[&[Need]]) -> Result<()> {
    let missing: Vec<&Need> = groups
        .iter()
        .copied()
        .flatten()
        .filter(|need| !(need.is_met)())
        .collect();
    if missing.is_empty() {
        return Ok(());
    }
    if !on_path("apt-get") {
        let names: Vec<_> = missing.iter().map(|need| need.what).collect();
        bail!(
            "install these, then run the command again:\n- {}",
            names.join("\n- ")
        );
    }
    run(apt_get().arg("update"))?;
    let packages = missing
        .iter()
        .flat_map(|need| need.packages)
        .map(|name| local_name(name));
    run(apt_get()
        .args(["install", "--yes", "--no-install-recommends"])
        .args(packages))
}

/// Vite needs a later Node.js than some distributions ship.
pub(crate) fn check_node() -> Result<()> {
    let output = Command::new("node").arg("--version").output()?;
    let text = String::from_utf8_lossy(&output.stdout);
    let numbers = text.trim().trim_start_matches('v').split('.');
    let version: Vec<u32> = numbers.filter_map(|number| number.parse().ok()).collect();
    ensure!(
        matches!(
            version[..],
            [20, (19..), ..] | [22, (13..), ..] | [(24..), ..]
        ),
        "the app's interface needs Node.js 20.19, 22.13, 24 or later, and this is {}; \
         install one from https://nodejs.org",
        text.trim()
    );
    Ok(())
}

/// Ubuntu has other names for Chromium's packages.
fn local_name(package: &'static str) -> &'static str {
    let release = std::fs::read_to_string("/etc/os-release").unwrap_or_default();
    match (package, release.lines().any(|line| line == "ID=ubuntu")) {
        ("chromium", true) => "chromium-browser",
        ("chromium-driver", true) => "chromium-chromedriver",
        _ => package,
    }
}

fn apt_get() -> Command {
    let mut command = Command::new(if superid_rig::is_root() {
        "env"
    } else {
        "sudo"
    });
    command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]);
    command
}

pub(crate) fn on_path(program: &str) -> bool {
    let endings = ["", "exe", "cmd"];
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).any(|folder| {
        endings
            .iter()
            .any(|ending| folder.join(program).with_extension(ending).is_file())
    })
}

fn succeeds(program: &str, arguments: &[&str]) -> bool {
    let mut command = Command::new(program);
    command
        .args(arguments)
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    command.status().is_ok_and(|status| status.success())
}
