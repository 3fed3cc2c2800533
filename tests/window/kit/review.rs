//! Looking a screen over: axe-core in both appearances, and screenshots if they are asked for.

use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Result, ensure};
use serde_json::json;

use super::App;

const AXE: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../node_modules/axe-core/axe.min.js"
);

const VIOLATIONS: &str = "return axe.run({ resultTypes: ['violations'], preload: false })
    .then(({ violations }) => violations.flatMap(({ id, nodes }) =>
        nodes.map(node => `${id}: ${node.html.slice(0, 160)} ${node.any[0]?.message ?? ''}`)))";
const SETTLED: &str = "return document.getAnimations().every(a => a.playState !== 'running'
    || a.effect.getTiming().iterations === Infinity)";
const PAINTED: &str = "return new Promise(done =>
    requestAnimationFrame(() => requestAnimationFrame(() => requestAnimationFrame(done))))";

impl App {
    /// Fails on any violation. With `SUPERID_SCREENSHOTS` it goes through both widths.
    pub(crate) fn review(&self, screen: &str) -> Result<()> {
        if self.run("return 'axe' in window", json!([]))? == false {
            self.run(&fs::read_to_string(AXE)?, json!([]))?;
        }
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
                self.driver.until("stillness", SETTLED, json!([]))?;
                let name = format!("{screen}-{size}-{appearance}");
                if let Some(folder) = &folder {
                    self.run(PAINTED, json!([]))?;
                    self.desktop
                        .photograph_window(&folder.join(format!("{name}.png")))?;
                }
                let found = self.run(VIOLATIONS, json!([]))?;
                ensure!(found == json!([]), "axe-core on {name}: {found:#}");
            }
        }
        self.run(set, json!([chosen])).map(drop)
    }
}
