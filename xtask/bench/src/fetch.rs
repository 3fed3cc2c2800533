//! A download of 1 GiB from Apache behind HTTP Basic, beside `curl`.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use superid_rig::{Apache, Device, free_port};

use crate::memory::from_kibibytes;
use crate::timing::{median, report};

const BYTES: u64 = 1 << 30;
const ROUNDS: usize = 7;
/// Its password is `other`.
const USER: &str = "bob:{SHA}0JQeaNqPOBUf+Gph/Fn3xc+fyqI=\n";
const SETTINGS: &str = "EnableSendfile On
    <LocationMatch ^/guarded>
      AuthType Basic
      AuthName Files
      AuthUserFile users
      Require valid-user
    </LocationMatch>";

pub(crate) fn measure() -> Result<()> {
    let port = free_port()?;
    let (apache, site) = (
        Apache::start(port, &["auth_basic", "authn_file"], SETTINGS)?,
        format!("http://127.0.0.1:{port}"),
    );
    fs::write(apache.files().with_file_name("users"), USER)?;
    for (name, bytes) in [
        ("guarded-0", 0),
        ("guarded-1", BYTES),
        ("open-0", 0),
        ("open-1", BYTES),
    ] {
        File::create(apache.files().join(name))?.set_len(bytes)?;
    }
    let device = Device::local()?;
    device.add("Files", "other", &["--username", "bob", "--url", &site])?;
    let out = device.file("download", "")?;
    let ours = |name: &str| device.command(&["fetch", &format!("{site}/{name}"), "--out", &out]);
    let curl = |name: &str| {
        let mut curl = Command::new("curl");
        curl.args([
            "-sf",
            "--noproxy",
            "*",
            "-u",
            "bob:other",
            "-o",
            &out,
            &format!("{site}/{name}"),
        ]);
        curl
    };

    let mut commands = [
        ours("guarded-0")?,
        ours("guarded-1")?,
        curl("guarded-0"),
        curl("guarded-1"),
    ];
    let mut times = [const { Vec::new() }; 4];
    for _ in 0..ROUNDS {
        for ((command, times), bytes) in commands
            .iter_mut()
            .zip(&mut times)
            .zip([0, BYTES, 0, BYTES])
        {
            fs::remove_file(&out)?;
            let start = Instant::now();
            ensure!(command.status()?.success(), "a download failed");
            times.push(start.elapsed().as_secs_f64());
            ensure!(
                fs::metadata(&out)?.len() == bytes,
                "a download is not whole"
            );
        }
    }
    let [our_start, our_whole, their_start, their_whole] = times.map(median);
    let (our_time, their_time) = (our_whole - our_start, their_whole - their_start);
    println!("Fetching 1 GiB: {our_time:.2} s, and curl {their_time:.2} s");
    report(
        "Fetching 1 GiB, of curl's time",
        100.0 * our_time / their_time,
        120.0,
        "%",
    );
    // With no unlock, whose own peak would hide the download's.
    report(
        "Fetching 1 GiB, memory added",
        peak(&ours("open-1")?)? - peak(&ours("open-0")?)?,
        20.0,
        "MB",
    );
    Ok(())
}

fn peak(command: &Command) -> Result<f64> {
    let mut time = Command::new("/usr/bin/time");
    time.args(["-f", "%M"])
        .arg(command.get_program())
        .args(command.get_args());
    let output = time.stdout(Stdio::null()).output()?;
    ensure!(output.status.success(), "a download failed");
    from_kibibytes(&String::from_utf8(output.stderr)?)
}
