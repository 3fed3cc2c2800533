//! Finding a login token in pictures as people really make them.

#![allow(clippy::unwrap_used)]

use std::io::Cursor;

use image::imageops::{self, FilterType};
use image::{DynamicImage, GrayAlphaImage, GrayImage, ImageFormat, Luma, LumaA};
use qrcode::{Color, QrCode};
use superid_client::protocol::LoginToken;
use superid_client::{ErrorCode, QrImage};

fn token(seed: u8) -> String {
    let bytes = std::array::from_fn(|n| (n as u8).wrapping_mul(37).wrapping_add(seed));
    LoginToken::from_bytes(bytes).expose_text().to_string()
}

/// A code with its quiet zone, at `scale` pixels for each module.
fn code(text: &str, scale: u32) -> GrayImage {
    let code = QrCode::new(text).unwrap();
    let side = code.width() as u32;
    GrayImage::from_fn((side + 8) * scale, (side + 8) * scale, |x, y| {
        let (x, y) = ((x / scale).wrapping_sub(4), (y / scale).wrapping_sub(4));
        let is_dark = x < side && y < side && code[(x as usize, y as usize)] == Color::Dark;
        Luma([if is_dark { 0 } else { 255 }])
    })
}

/// A dark desktop with lines of text-like clutter, and the codes side by side on it.
fn screenshot(codes: &[GrayImage]) -> GrayImage {
    let mut screen = GrayImage::from_fn(1280, 720, |x, y| {
        let is_text = y % 40 < 10 && (x / 3 + y / 2 * 7) % 5 < 2;
        Luma([if is_text { 220 } else { 30 }])
    });
    for (n, code) in codes.iter().enumerate() {
        imageops::overlay(&mut screen, code, 301 + 450 * n as i64, 187);
    }
    screen
}

fn file(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn read(bytes: &[u8]) -> Result<String, ErrorCode> {
    let token = QrImage::decode(bytes).and_then(|image| image.login_token());
    token
        .map(|token| token.expose_text().to_string())
        .map_err(|error| error.code())
}

fn read_png(image: impl Into<DynamicImage>) -> Result<String, ErrorCode> {
    read(&file(image, ImageFormat::Png))
}

#[test]
fn every_format_gives_the_same_token() {
    let image = DynamicImage::from(code(&token(1), 4)).into_rgb8();
    let formats = Vec::from_iter(ImageFormat::all().filter(ImageFormat::reading_enabled));
    for name in ["png", "jpeg", "gif", "bmp", "webp"] {
        let format = ImageFormat::from_extension(name).unwrap();
        assert!(formats.contains(&format), "{name} is not read");
    }
    for format in formats {
        assert_eq!(
            read(&file(image.clone(), format)),
            Ok(token(1)),
            "{format:?}"
        );
    }
}

#[test]
fn a_code_is_found_in_a_screenshot_at_any_zoom() {
    for side in [190, 232, 301] {
        let shown = imageops::resize(&code(&token(2), 8), side, side, FilterType::Triangle);
        assert_eq!(read_png(screenshot(&[shown])), Ok(token(2)), "{side} px");
    }
}

#[test]
fn a_small_blurred_code_on_a_white_page_is_read() {
    for (seed, side) in (150..300).step_by(11).enumerate() {
        let token = token(seed as u8);
        let shown = imageops::resize(&code(&token, 6), side, side, FilterType::Triangle);
        let mut page = GrayImage::from_pixel(500, 400, Luma([255]));
        imageops::overlay(&mut page, &shown, 101, 53);
        assert_eq!(read_png(page), Ok(token), "{side} px");
    }
}

#[test]
fn an_unevenly_lit_camera_frame_is_read_at_a_glance() {
    let mut frame = imageops::blur(&code(&token(7), 6), 1.0);
    let (width, height) = frame.dimensions();
    for (x, _, Luma([grey])) in frame.enumerate_pixels_mut() {
        let light = 70 + 150 * x / width;
        *grey = (20 + u32::from(*grey) * light / 255) as u8;
    }
    let image = QrImage::from_grey(width, height, frame.into_raw()).unwrap();
    assert_eq!(
        *image.login_token_at_a_glance().unwrap().expose_text(),
        token(7)
    );
}

#[test]
fn a_turned_inverted_tiny_or_transparent_code_is_read() {
    let plain = code(&token(3), 3);
    let mut inverted = plain.clone();
    imageops::invert(&mut inverted);
    let transparent = GrayAlphaImage::from_fn(plain.width(), plain.height(), |x, y| {
        LumaA([0, 255 - plain[(x, y)].0[0]])
    });
    let cropped = imageops::crop_imm(&plain, 12, 12, plain.width() - 24, plain.height() - 24);
    assert_eq!(read_png(imageops::rotate90(&plain)), Ok(token(3)));
    assert_eq!(read_png(inverted), Ok(token(3)));
    assert_eq!(read_png(code(&token(3), 1)), Ok(token(3)));
    assert_eq!(read_png(transparent), Ok(token(3)));
    assert_eq!(read_png(cropped.to_image()), Ok(token(3)));
}

#[test]
fn ours_is_chosen_beside_a_foreign_code_but_never_beside_another_of_ours() {
    let (ours, foreign) = (code(&token(4), 4), code("https://ads.example", 6));
    assert_eq!(read_png(screenshot(&[foreign, ours.clone()])), Ok(token(4)));
    assert_eq!(
        read_png(screenshot(&[ours.clone(), ours.clone()])),
        Ok(token(4))
    );
    let two = screenshot(&[ours, code(&token(5), 4)]);
    assert_eq!(read_png(two), Err(ErrorCode::SeveralQrCodes));
}

#[test]
fn each_kind_of_bad_picture_has_its_own_error() {
    let whole = file(code(&token(6), 4), ImageFormat::Png);
    assert_eq!(read(b"just text"), Err(ErrorCode::NotAnImage));
    assert_eq!(read(&whole[..whole.len() / 2]), Err(ErrorCode::NotAnImage));
    assert_eq!(read_png(GrayImage::new(1, 1)), Err(ErrorCode::NoQrCode));
    assert_eq!(read_png(GrayImage::new(300, 200)), Err(ErrorCode::NoQrCode));
    assert_eq!(
        read_png(code("https://www.shop.example", 4)),
        Err(ErrorCode::ForeignQrCode)
    );
    assert_eq!(
        read_png(code(&token(6)[4..], 4)),
        Err(ErrorCode::ForeignQrCode)
    );
}

#[test]
fn an_image_past_50_megapixels_is_refused_from_its_header() {
    let mut bitmap = file(GrayImage::new(1, 1), ImageFormat::Bmp);
    bitmap[18..22].copy_from_slice(&10_000_u32.to_le_bytes());
    bitmap[22..26].copy_from_slice(&5_001_u32.to_le_bytes());
    assert_eq!(read(&bitmap), Err(ErrorCode::ImageTooLarge));
}
