//! Finding a QR code of ours in a picture: a file, a screenshot or a camera frame.

mod detect;

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Seek};
use std::path::Path;

use image::{DynamicImage, GrayImage, ImageDecoder, ImageError, ImageReader, Luma};
use superid_protocol::{LoginToken, limits};

use superid_vault::{RecoveryKit, Transfer};

use detect::{Ink, read_codes};

use crate::{Error, Result};

/// An image with more pixels is not enlarged in search of a tiny code.
const ENLARGE_PIXELS: u64 = 9_000_000;
/// Halving stops before a code could no longer fit.
const SMALLEST_SIDE: u32 = 300;

/// A picture that may show a QR code.
pub struct QrImage(GrayImage);

/// What a QR code can be for.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum QrContent {
    /// Signing in to a partner site.
    Login(LoginToken),
    /// Adding one-time codes.
    OneTime(Transfer),
}

impl QrContent {
    /// Reads text from a platform's own scanner.
    pub fn in_text(text: &str) -> Result<Self> {
        match Transfer::in_text(text) {
            Some(transfer) => Ok(Self::OneTime(transfer?)),
            None => QrImage::login_token_in(text).map(Self::Login),
        }
    }

    fn into_login(self) -> Result<LoginToken> {
        match self {
            Self::Login(token) => Ok(token),
            Self::OneTime(_) => Err(Error::ForeignQrCode),
        }
    }
}

impl QrImage {
    /// Reads a PNG, JPEG, WebP, GIF or BMP file, whatever its name ends in.
    pub fn open(path: &Path) -> Result<Self> {
        let unreadable = |source| Error::UnreadableFile {
            path: path.to_owned(),
            source,
        };
        let mut file = BufReader::new(File::open(path).map_err(unreadable)?);
        file.fill_buf().map_err(unreadable)?;
        Self::read(file)
    }

    /// Reads the bytes of such a file.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        Self::read(Cursor::new(bytes))
    }

    /// Takes one byte for each pixel, row by row, as from a camera.
    pub fn from_grey(width: u32, height: u32, pixels: Vec<u8>) -> Result<Self> {
        check_size(width, height)?;
        GrayImage::from_raw(width, height, pixels)
            .map(Self)
            .ok_or(Error::NotAnImage)
    }

    /// Takes four bytes for each pixel, row by row, as from the clipboard.
    pub fn from_rgba(width: u32, height: u32, pixels: Vec<u8>) -> Result<Self> {
        check_size(width, height)?;
        let image = image::RgbaImage::from_raw(width, height, pixels).ok_or(Error::NotAnImage)?;
        Ok(Self(on_white(image.into())))
    }

    /// The one login token in the picture.
    pub fn login_token(&self) -> Result<LoginToken> {
        self.content()?.into_login()
    }

    /// The one code of ours in the picture, looking hard: at other sizes, and light on dark.
    pub fn content(&self) -> Result<QrContent> {
        self.search(choose)
    }

    /// The key of the recovery kit in the picture, looking as hard.
    pub fn kit(&self) -> Result<RecoveryKit> {
        self.search(choose_kit).map_err(not_a_kit)
    }

    /// The same after one quick look.
    pub fn kit_at_a_glance(&self) -> Result<RecoveryKit> {
        choose_kit(&read_codes(&self.0, Ink::DarkerThanAround)).map_err(not_a_kit)
    }

    fn search<T>(&self, choose: fn(&BTreeSet<Vec<u8>>) -> Result<T>) -> Result<T> {
        let mut outcome = Err(Error::NoQrCode);
        for version in self.versions() {
            for ink in [Ink::Dark, Ink::DarkerThanAround, Ink::Light] {
                match choose(&read_codes(&version, ink)) {
                    Err(Error::NoQrCode) => {}
                    // Ours may be beside it, and readable at another size.
                    Err(Error::ForeignQrCode) => outcome = Err(Error::ForeignQrCode),
                    decided => return decided,
                }
            }
        }
        outcome
    }

    /// The code after one quick look, for a camera, whose next frame is the better second try.
    pub fn content_at_a_glance(&self) -> Result<QrContent> {
        choose(&read_codes(&self.0, Ink::DarkerThanAround))
    }

    /// The login token, after one quick look.
    pub fn login_token_at_a_glance(&self) -> Result<LoginToken> {
        self.content_at_a_glance()?.into_login()
    }

    /// The login token in text that a platform's own scanner read.
    pub fn login_token_in(text: &str) -> Result<LoginToken> {
        text.trim().parse().map_err(|_| Error::ForeignQrCode)
    }

    fn read(source: impl BufRead + Seek) -> Result<Self> {
        let refuse = |error| match error {
            ImageError::Limits(_) => Error::ImageTooLarge,
            _ => Error::NotAnImage,
        };
        let reader = ImageReader::new(source).with_guessed_format();
        let decoder = reader
            .map_err(|_| Error::NotAnImage)?
            .into_decoder()
            .map_err(refuse)?;
        let (width, height) = decoder.dimensions();
        check_size(width, height)?;
        Ok(Self(on_white(
            DynamicImage::from_decoder(decoder).map_err(refuse)?,
        )))
    }

    /// The picture as it is, enlarged for a code of very few pixels, and halved again and again
    /// for a photograph's noise.
    fn versions(&self) -> impl Iterator<Item = GrayImage> {
        let (width, height) = self.0.dimensions();
        let enlargements = [2, 4].into_iter().filter(move |factor| {
            u64::from(width) * u64::from(height) * u64::from(factor * factor) <= ENLARGE_PIXELS
        });
        let halves = std::iter::successors(Some(self.0.clone()), |image| {
            (image.width().min(image.height()) >= 2 * SMALLEST_SIDE).then(|| halve(image))
        });
        halves.chain(enlargements.map(|factor| enlarge(&self.0, factor)))
    }
}

fn check_size(width: u32, height: u32) -> Result<()> {
    match u64::from(width) * u64::from(height) {
        0 => Err(Error::NotAnImage),
        1..=limits::QR_IMAGE_PIXELS => Ok(()),
        _ => Err(Error::ImageTooLarge),
    }
}

/// A transparent background is white to the eye, whatever colour its pixels have.
fn on_white(image: DynamicImage) -> GrayImage {
    if !image.color().has_alpha() {
        return image.into_luma8();
    }
    let image = image.into_luma_alpha8();
    GrayImage::from_fn(image.width(), image.height(), |x, y| {
        let [grey, alpha] = image[(x, y)].0.map(u32::from);
        Luma([(255 - (255 - grey) * alpha / 255) as u8])
    })
}

fn halve(image: &GrayImage) -> GrayImage {
    image::imageops::thumbnail(image, image.width() / 2, image.height() / 2)
}

fn enlarge(image: &GrayImage, factor: u32) -> GrayImage {
    let (width, height) = (image.width() * factor, image.height() * factor);
    image::imageops::resize(image, width, height, image::imageops::FilterType::Triangle)
}

fn choose(codes: &BTreeSet<Vec<u8>>) -> Result<QrContent> {
    let texts = codes.iter().filter_map(|code| str::from_utf8(code).ok());
    let mut ours = texts
        .map(QrContent::in_text)
        .filter(|read| !matches!(read, Err(Error::ForeignQrCode)));
    match (ours.next(), ours.next()) {
        (Some(content), None) => content,
        (Some(_), Some(_)) => Err(Error::SeveralQrCodes),
        (None, _) if codes.is_empty() => Err(Error::NoQrCode),
        (None, _) => Err(Error::ForeignQrCode),
    }
}

fn choose_kit(codes: &BTreeSet<Vec<u8>>) -> Result<RecoveryKit> {
    let mut texts = codes.iter().filter_map(|code| str::from_utf8(code).ok());
    match texts.find_map(|text| text.parse().ok()) {
        Some(kit) => Ok(kit),
        None if codes.is_empty() => Err(Error::NoQrCode),
        None => Err(Error::ForeignQrCode),
    }
}

fn not_a_kit(error: Error) -> Error {
    match error {
        Error::ForeignQrCode => superid_vault::Error::MalformedKit.into(),
        other => other,
    }
}
