//! A login token as a QR code in a PNG.

use png::{BitDepth, ColorType, Compression, Encoder, Filter};
use qrcode::{Color, EcLevel, QrCode};
use superid_protocol::LoginToken;

use crate::http::Problem;

/// Light modules on each side, as the standard asks.
const QUIET_ZONE: usize = 4;
/// Pixels along a module. At one bit a pixel, that is one byte of a row.
const SCALE: usize = 8;

pub(super) fn png(token: &LoginToken) -> Result<Vec<u8>, Problem> {
    let code = QrCode::with_error_correction_level(token.expose_text().as_bytes(), EcLevel::M)
        .map_err(|error| Problem::internal(error.to_string()))?;
    let modules = code.width() + 2 * QUIET_ZONE;
    let mut pixels = vec![0xff; modules * modules * SCALE];
    for y in 0..code.width() {
        for x in (0..code.width()).filter(|&x| code[(x, y)] == Color::Dark) {
            for row in 0..SCALE {
                pixels[((QUIET_ZONE + y) * SCALE + row) * modules + QUIET_ZONE + x] = 0;
            }
        }
    }
    let side = u32::try_from(modules * SCALE).map_err(Problem::internal)?;
    encode(side, &pixels).map_err(Problem::internal)
}

fn encode(side: u32, pixels: &[u8]) -> Result<Vec<u8>, png::EncodingError> {
    let mut png = Vec::new();
    let mut encoder = Encoder::new(&mut png, side, side);
    encoder.set_color(ColorType::Grayscale);
    encoder.set_depth(BitDepth::One);
    encoder.set_compression(Compression::Fast);
    encoder.set_filter(Filter::Up);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels)?;
    writer.finish()?;
    Ok(png)
}
