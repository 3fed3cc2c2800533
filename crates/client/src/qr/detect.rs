//! From grey pixels to the content of the QR codes among them.
//!
//! rqrr finds and decodes the codes. Telling ink from paper is done here, because its own
//! threshold follows each row's average, which thickens a blurred code until it cannot be read.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use image::{GrayImage, Luma};
use rqrr::PreparedImage;

const MID_GREY: u8 = 128;
/// Stands in for a quiet zone that was cropped away.
const BORDER: usize = 8;
/// A block and its neighbours span a tenth of the picture: more than any solid part of a code.
const BLOCKS_ACROSS: u32 = 30;
/// Less contrast than this is noise on blank paper.
const LEAST_CONTRAST: u8 = 32;

/// Which pixels are a code's modules.
#[derive(Clone, Copy)]
pub(super) enum Ink {
    /// Below mid-grey: exact for a screenshot, even a scaled one.
    Dark,
    /// For a photograph, whose light is uneven.
    DarkerThanAround,
    /// For a page that a dark mode has inverted.
    Light,
}

pub(super) fn read_codes(image: &GrayImage, ink: Ink) -> BTreeSet<Vec<u8>> {
    match ink {
        Ink::Dark => read_where(image, |grey, _, _| grey < MID_GREY),
        Ink::Light => read_where(image, |grey, _, _| grey >= MID_GREY),
        Ink::DarkerThanAround => {
            let block = (image.width().min(image.height()) / BLOCKS_ACROSS).max(8);
            let thresholds = local_thresholds(image, block);
            read_where(image, |grey, x, y| {
                grey < thresholds[(x / block, y / block)].0[0]
            })
        }
    }
}

fn read_where(image: &GrayImage, is_ink: impl Fn(u8, u32, u32) -> bool) -> BTreeSet<Vec<u8>> {
    let (width, height) = (image.width() as usize, image.height() as usize);
    let pixels = image.as_raw();
    let bordered = |x: usize, y: usize| {
        let (x, y) = (x.wrapping_sub(BORDER), y.wrapping_sub(BORDER));
        x < width && y < height && is_ink(pixels[y * width + x], x as u32, y as u32)
    };
    let read = || {
        let mut prepared =
            PreparedImage::prepare_from_bitmap(width + 2 * BORDER, height + 2 * BORDER, bordered);
        let grids = prepared.detect_grids();
        let contents = grids.iter().filter_map(|grid| {
            let mut content = Vec::new();
            grid.decode_to(&mut content).ok().map(|_| content)
        });
        contents.collect()
    };
    // The detector asserts on some degenerate shapes, and any picture may hold one.
    catch_unwind(AssertUnwindSafe(read)).unwrap_or_default()
}

/// For each block, the grey halfway between the darkest and the lightest pixel in and around it.
fn local_thresholds(image: &GrayImage, block: u32) -> GrayImage {
    let (columns, rows) = (
        image.width().div_ceil(block),
        image.height().div_ceil(block),
    );
    let mut extremes = vec![(u8::MAX, u8::MIN); (columns * rows) as usize];
    for (x, y, Luma([grey])) in image.enumerate_pixels() {
        let (darkest, lightest) = &mut extremes[(y / block * columns + x / block) as usize];
        (*darkest, *lightest) = (*grey.min(darkest), *grey.max(lightest));
    }
    let around = |n: u32, count: u32| n.saturating_sub(1)..count.min(n + 2);
    GrayImage::from_fn(columns, rows, |column, row| {
        let (darkest, lightest) = around(row, rows)
            .flat_map(|y| around(column, columns).map(move |x| (y * columns + x) as usize))
            .map(|n| extremes[n])
            .fold((u8::MAX, u8::MIN), |a, b| (a.0.min(b.0), a.1.max(b.1)));
        let is_blank = lightest - darkest < LEAST_CONTRAST;
        Luma([if is_blank {
            0
        } else {
            darkest.midpoint(lightest)
        }])
    })
}
