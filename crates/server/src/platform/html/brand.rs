//! The operator's name, logo and colour.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::platform::config::Config;
use crate::platform::error::Error;

const LOGO_BYTES: u64 = 256 * 1024;
const OWN_LOGO: &[u8] = include_bytes!("../../../assets/logo.svg");
const SVG: &str = "image/svg+xml";

pub(crate) struct Brand {
    pub(crate) name: String,
    pub(super) logo: (&'static str, Vec<u8>),
    /// Overrides the stylesheet's accent.
    pub(super) style: String,
}

impl Brand {
    pub(crate) fn new(config: &Config) -> Result<Self, Error> {
        let logo = config.brand_logo.as_deref().map(read_logo).transpose()?;
        let style = config.brand_colour.as_deref().map(accent).transpose()?;
        Ok(Self {
            name: config
                .brand_name
                .as_ref()
                .map_or("SuperID", |name| name.as_str())
                .to_owned(),
            logo: logo.unwrap_or((SVG, OWN_LOGO.to_vec())),
            style: style.unwrap_or_default(),
        })
    }
}

fn read_logo(path: &Path) -> Result<(&'static str, Vec<u8>), Error> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(LOGO_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|cause| Error::DataFolder {
            path: path.to_owned(),
            cause,
        })?;
    let kind = match &bytes[..] {
        _ if bytes.len() as u64 > LOGO_BYTES => None,
        [0x89, b'P', b'N', b'G', ..] => Some("image/png"),
        [0xff, 0xd8, ..] => Some("image/jpeg"),
        text => text.windows(4).any(|word| word == b"<svg").then_some(SVG),
    };
    let unusable = Error::Setting("the logo is a PNG, JPEG or SVG file of at most 256 KiB");
    Ok((kind.ok_or(unusable)?, bytes))
}

/// The colour is only ever a background, under black or white, so that any colour is readable.
fn accent(colour: &str) -> Result<String, Error> {
    let digits = colour.trim().trim_start_matches('#');
    let is_hex = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let number = u32::from_str_radix(digits, 16).ok().filter(|_| is_hex);
    let number = number.ok_or(Error::Setting("the colour is written like #0f766e"))?;
    let [_, red, green, blue] = number.to_be_bytes().map(|channel| {
        let channel = f64::from(channel) / 255.0;
        if channel <= 0.04045 {
            channel / 12.92
        } else {
            ((channel + 0.055) / 1.055).powf(2.4)
        }
    });
    // WCAG's relative luminance. At 0.179, black and white have the same contrast, 4.58.
    let is_light = 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179;
    let text = if is_light { "#000" } else { "#fff" };
    Ok(format!(
        ":root {{ --accent: #{digits}; --on-accent: {text}; }}\n"
    ))
}
