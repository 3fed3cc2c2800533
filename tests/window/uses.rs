//! The log of what programs have used.

use anyhow::Result;
use superid_rig::Device;

use crate::kit::App;

#[test]
fn a_scripts_use_of_a_password_shows_in_the_settings() -> Result<()> {
    let device = Device::local()?;
    device.add("<b>Deploy</b>", "token", &[])?;
    for _ in 0..2 {
        device.run(
            &[
                "run",
                "--env",
                "DEPLOY_TOKEN=<b>Deploy</b>/password",
                "--",
                "true",
            ],
            "",
        )?;
    }
    let app = App::unlocked(device)?;
    app.press("Settings")?;
    app.press("Show uses")?;
    app.shows("true · <b>Deploy</b>")?;
    app.shows("run · DEPLOY_TOKEN · 2 times")?;
    app.review("uses")
}
