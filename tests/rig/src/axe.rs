//! axe-core's check of a page's accessibility.

use std::fs;

use anyhow::{Result, ensure};
use serde_json::json;

use crate::{WebDriver, checkout};

const VIOLATIONS: &str = "return axe.run({ resultTypes: ['violations'], preload: false })
    .then(({ violations }) => violations.flatMap(({ id, nodes }) =>
        nodes.map(node => `${id}: ${node.html.slice(0, 160)} ${node.any[0]?.message ?? ''}`)))";
const SETTLED: &str = "return document.getAnimations().every(a => a.playState !== 'running'
    || a.effect.getTiming().iterations === Infinity)";

impl WebDriver {
    /// Waits until nothing moves, and fails on any violation.
    pub fn audit(&self, name: &str) -> Result<()> {
        if self.run("return 'axe' in window", json!([]))? == false {
            let axe = fs::read_to_string(checkout().join("node_modules/axe-core/axe.min.js"))?;
            self.run(&axe, json!([]))?;
        }
        self.until("stillness", SETTLED, json!([]))?;
        let found = self.run(VIOLATIONS, json!([]))?;
        ensure!(found == json!([]), "axe-core on {name}: {found:#}");
        Ok(())
    }
}
