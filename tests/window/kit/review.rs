//! Looking a screen over: axe-core in both appearances, and screenshots if they are asked for.

use std::path::PathBuf;
use std::{env, fs};

use anyhow::Result;
use serde_json::json;

use super::App;

const PAINTED: &str = "return new Promise(done =>
    requestAnimationFrame(() => requestAnimationFrame(() => requestAnimationFrame(done))))";

impl App {
    /// Fails on any violation. With `SUPERID_SCREENSHOTS` it goes through both widths.
    pub(crate) fn review(&self, screen: &str) -> Result<()> {
        let folder = env::var_os("SUPERID_SCREENSHOTS").map(PathBuf::from);
        folder.iter().try_for_each(fs::create_dir_all)?;
        let width = serde_json::from_value(self.run("return innerWidth", json!([]))?)?;
        let other = if width == Self::WIDE {
            Self::NARROW
        } else {
            Self::WIDE
        };
        let chosen = self.run(
            "return document.documentElement.dataset.appearance",
            json!([]),
        )?;
        let set = "document.documentElement.dataset.appearance = arguments[0]";
        for size in folder.iter().map(|_| other).chain([width]) {
            self.resize(size)?;
            for appearance in ["dark", "light"] {
                self.run(set, json!([appearance]))?;
                let name = format!("{screen}-{size}-{appearance}");
                let audited = self.driver.audit(&name);
                if let Some(folder) = &folder {
                    self.run(PAINTED, json!([]))?;
                    self.desktop
                        .photograph_window(&folder.join(format!("{name}.png")))?;
                }
                audited?;
            }
        }
        self.run(set, json!([chosen])).map(drop)
    }
}
