//! QR codes as PNGs.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use png::{BitDepth, ColorType, Compression, Encoder, Filter};
use qrcode::canvas::{Canvas, MaskPattern};
use qrcode::types::QrResult;
use qrcode::{Color, EcLevel, QrCode, Version, bits, ec};
use superid_protocol::LoginToken;

use crate::platform::http::Problem;

/// Light modules on each side, as the standard asks.
const QUIET_ZONE: usize = 4;
/// Pixels along a module. At one bit a pixel, that is one byte of a row.
const SCALE: usize = 8;
/// The smallest that holds a token at this level of correction.
const VERSION: Version = Version::Normal(12);
const LEVEL: EcLevel = EcLevel::M;

pub(crate) fn png(token: &LoginToken) -> Result<Vec<u8>, Problem> {
    paint(draw(token))
}

pub(crate) fn png_of_text(text: &str) -> Result<Vec<u8>, Problem> {
    paint(QrCode::with_error_correction_level(text, EcLevel::L).map(QrCode::into_colors))
}

/// As the `src` of an image.
pub(crate) fn as_address(png: &[u8]) -> String {
    format!("data:image/png;base64,{}", BASE64_STANDARD.encode(png))
}

fn paint(code: QrResult<Vec<Color>>) -> Result<Vec<u8>, Problem> {
    let code = code.map_err(|error| Problem::internal(error.to_string()))?;
    let width = code.len().isqrt();
    let modules = width + 2 * QUIET_ZONE;
    let mut pixels = vec![0xff; modules * modules * SCALE];
    for y in 0..width {
        for x in (0..width).filter(|&x| code[y * width + x] == Color::Dark) {
            for row in 0..SCALE {
                pixels[((QUIET_ZONE + y) * SCALE + row) * modules + QUIET_ZONE + x] = 0;
            }
        }
    }
    let side = u32::try_from(modules * SCALE).map_err(Problem::internal)?;
    encode(side, &pixels).map_err(Problem::internal)
}

/// A mask is there to break up patterns in the data, and a token is random. Scoring all eight
/// would take longer than the rest of the login.
fn draw(token: &LoginToken) -> QrResult<Vec<Color>> {
    let mut bits = bits::Bits::new(VERSION);
    bits.push_byte_data(token.expose_text().as_bytes())?;
    bits.push_terminator(LEVEL)?;
    let (data, correction) = ec::construct_codewords(&bits.into_bytes(), VERSION, LEVEL)?;
    let mut canvas = Canvas::new(VERSION, LEVEL);
    canvas.draw_all_functional_patterns();
    canvas.draw_data(&data, &correction);
    canvas.apply_mask(MaskPattern::Checkerboard);
    Ok(canvas.into_colors())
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
