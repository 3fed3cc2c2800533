//! Images to scan.

use std::io::Cursor;

use anyhow::Result;
use image::{GrayImage, ImageFormat, Luma};
use qrcode::{Color, QrCode};

pub(crate) fn qr_code_of(text: &str) -> Result<Vec<u8>> {
    const MODULE: u32 = 6;
    let code = QrCode::new(text).map_err(|error| anyhow::anyhow!("{error}"))?;
    let side = code.width() as u32 * MODULE;
    png(&GrayImage::from_fn(side, side, |x, y| {
        match code[((x / MODULE) as usize, (y / MODULE) as usize)] {
            Color::Dark => Luma([0]),
            Color::Light => Luma([255]),
        }
    }))
}

pub(crate) fn png(image: &GrayImage) -> Result<Vec<u8>> {
    let mut file = Cursor::new(Vec::new());
    image.write_to(&mut file, ImageFormat::Png)?;
    Ok(file.into_inner())
}
