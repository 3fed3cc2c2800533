//! A user's machine: a display, its clipboard, and a home folder.

use std::fs::File;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Result, ensure};
use superid_rig::{Process, eventually};
use tempfile::TempDir;

/// Stands in for the system's browser, and notes what it was asked to open.
const XDG_OPEN: &str = "#!/bin/sh\necho \"$1\" >> \"$HOME/opened\"\n";

pub(crate) struct Desktop {
    display: String,
    variables: Vec<(String, String)>,
    _server: Process,
    folder: TempDir,
}

impl Desktop {
    pub(crate) fn start() -> Result<Self> {
        let folder = TempDir::with_prefix("superid-desktop-")?;
        let opener = folder.path().join("xdg-open");
        fs::write(&opener, XDG_OPEN)?;
        fs::set_permissions(&opener, fs::Permissions::from_mode(0o700))?;

        let mut xvfb = Command::new("Xvfb");
        xvfb.args("-displayfd 1 -screen 0 1280x800x24 -nolisten tcp -noreset".split(' '));
        let mut server = Process::spawn(xvfb.stdout(Stdio::piped()).stderr(Stdio::null()))?;
        Ok(Self {
            display: format!(":{}", server.first_line()?),
            variables: Vec::new(),
            _server: server,
            folder,
        })
    }

    /// Gives its programs an environment variable.
    pub(crate) fn set(&mut self, name: &str, value: &str) {
        self.variables.push((name.to_owned(), value.to_owned()));
    }

    /// The user's home folder, in which anything that a program leaves behind ends up.
    pub(crate) fn folder(&self) -> &Path {
        self.folder.path()
    }

    pub(crate) fn file(&self, name: &str, content: &[u8]) -> Result<PathBuf> {
        let path = self.folder().join(name);
        fs::write(&path, content)?;
        Ok(path)
    }

    /// A program that sees this machine, and nothing of the one that runs the tests.
    pub(crate) fn command(&self, program: &str) -> Result<Command> {
        let path = format!("{}:{}", self.folder().display(), env::var("PATH")?);
        let mut command = Command::new(program);
        command.env_clear().envs([
            ("PATH", path.as_str()),
            ("DISPLAY", &self.display),
            ("LANG", "C.UTF-8"),
            ("NO_AT_BRIDGE", "1"),
            // With no graphics card, compositing only takes the processor from the tests.
            ("WEBKIT_DISABLE_COMPOSITING_MODE", "1"),
        ]);
        command.envs(self.variables.clone());
        command.env("HOME", self.folder()).stdin(Stdio::null());
        command.stderr(File::options().create(true).append(true).open(self.log())?);
        Ok(command)
    }

    /// Where its programs' standard error goes: D-Bus and WebKit say a lot when all is well.
    fn log(&self) -> PathBuf {
        self.folder().join("stderr.log")
    }

    /// Does a window manager's work on the app's window, such as `windowsize 360 740`.
    pub(crate) fn manage_window(&self, action: &str) -> Result<()> {
        self.on_window("^SuperID$", action)
    }

    /// Answers the system's dialog for saving a file, and gives the file.
    pub(crate) fn save_as(&self, name: &str) -> Result<PathBuf> {
        let path = self.folder().join(name);
        self.answer_dialog("^Save", "ctrl+a", &path)?;
        eventually("the saved file", || Ok(path.exists().then_some(())))?;
        Ok(path)
    }

    /// Answers the system's dialog for opening a file.
    pub(crate) fn open_file(&self, path: &Path) -> Result<()> {
        self.answer_dialog("^Open", "ctrl+l", path)
    }

    fn answer_dialog(&self, title: &str, to_the_name: &str, path: &Path) -> Result<()> {
        self.on_window(title, "windowfocus --sync")?;
        self.xdotool(&["key", to_the_name])?;
        self.type_until_taken(&path.display().to_string())?;
        // Once the dialog has gone, a late key goes to the window under the pointer: leave none.
        self.xdotool(&["mousemove", "1279", "799"])?;
        // The dialog takes no answer while it is still completing the name.
        eventually("the dialog to close", || {
            self.xdotool(&["key", "Return", "sleep", "0.5"])?;
            Ok((!self.has_window(title)).then_some(()))
        })?;
        self.manage_window("windowfocus")
    }

    /// Replaces the focused field's text. Keys that come before a field is on screen are lost, so
    /// it is read back.
    pub(crate) fn type_until_taken(&self, text: &str) -> Result<()> {
        eventually("the field to hold what was typed", || {
            self.xdotool(&["key", "ctrl+a", "type", text])?;
            self.xdotool(&["key", "ctrl+a", "sleep", "0.3"])?;
            Ok((self.selected_text()? == text).then_some(()))
        })
    }

    pub(crate) fn has_window(&self, title: &str) -> bool {
        self.xdotool(&["search", "--onlyvisible", "--name", title])
            .is_ok()
    }

    pub(crate) fn on_window(&self, title: &str, action: &str) -> Result<()> {
        let search = ["search", "--onlyvisible", "--name", title];
        let arguments: Vec<_> = search.into_iter().chain(action.split(' ')).collect();
        eventually(title, || Ok(self.xdotool(&arguments).ok()))
    }

    /// What is selected in any window.
    fn selected_text(&self) -> Result<String> {
        let output = self
            .command("xclip")?
            .args(["-o", "-selection", "primary"])
            .output()?;
        Ok(String::from_utf8(output.stdout)?)
    }

    /// Presses real keys, which the page gets through GTK as it does a user's.
    pub(crate) fn xdotool(&self, arguments: &[&str]) -> Result<()> {
        let status = self.command("xdotool")?.args(arguments).output()?.status;
        ensure!(status.success(), "xdotool {arguments:?} failed");
        Ok(())
    }

    /// Uses ImageMagick, because WebKit's own screenshot may wait for ever for a still page to paint.
    pub(crate) fn photograph_window(&self, file: &Path) -> Result<()> {
        let mut import = self.command("import")?;
        let status = import
            .args(["-silent", "-window", "SuperID"])
            .arg(file)
            .status()?;
        ensure!(status.success(), "import failed");
        Ok(())
    }

    pub(crate) fn clipboard_text(&self) -> Result<String> {
        self.read_clipboard("UTF8_STRING")
    }

    /// The clipboard holds the image for as long as the returned process lives.
    pub(crate) fn copy_image(&self, png: &[u8]) -> Result<Process> {
        let mut xclip = self.command("xclip")?;
        xclip.args(["-quiet", "-selection", "clipboard", "-target", "image/png"]);
        let owner = Process::spawn(
            xclip
                .arg(self.file("copied.png", png)?)
                .stderr(Stdio::null()),
        )?;
        eventually("the image to be on the clipboard", || {
            Ok(self
                .read_clipboard("TARGETS")?
                .contains("image/png")
                .then_some(()))
        })?;
        Ok(owner)
    }

    /// What the clipboard gives in one format. `TARGETS` lists the formats.
    pub(crate) fn read_clipboard(&self, target: &str) -> Result<String> {
        let mut xclip = self.command("xclip")?;
        xclip.args(["-out", "-selection", "clipboard", "-target", target]);
        Ok(String::from_utf8(xclip.output()?.stdout)?)
    }

    /// Waits until the system's browser has been asked for something, and gives that.
    pub(crate) fn opened_link(&self) -> Result<String> {
        eventually("a link to open", || {
            let opened = fs::read_to_string(self.folder().join("opened")).unwrap_or_default();
            Ok(opened.strip_suffix('\n').map(str::to_owned))
        })
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        // The test harness holds this back, and shows it only if the test fails.
        let log = fs::read(self.log()).unwrap_or_default();
        eprint!("{}", String::from_utf8_lossy(&log));
    }
}
