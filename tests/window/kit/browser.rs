//! A visitor of the partner site, in Chromium.

use anyhow::Result;
use serde_json::json;
use superid_rig::{Chromium, Site};

pub(crate) struct Browser(Chromium);

impl Browser {
    pub(crate) fn visit(site: &Site) -> Result<Self> {
        Chromium::at(site.url()).map(Self)
    }

    /// Presses "Sign in with SuperID", and gives a screenshot of the whole page with its code.
    pub(crate) fn ask_to_sign_in(&self) -> Result<Vec<u8>> {
        let driver = &self.0.driver;
        driver.act_on("//button[@id='sign-in']", "click", json!({}))?;
        let shown = "const code = document.querySelector('img#qr');
            const settled = document.getAnimations().every(a => !a.effect.target.contains(code));
            return code.naturalWidth > 0 && code.checkVisibility() && settled";
        driver.until("the QR code", shown, json!([]))?;
        driver.screenshot()
    }

    pub(crate) fn is_greeted_as(&self, name: &str) -> Result<()> {
        let greets = "const greeting = document.querySelector('#greeting');
            return greeting.checkVisibility() && greeting.innerText.includes(arguments[0])";
        self.0.driver.until("the greeting", greets, json!([name]))
    }
}
