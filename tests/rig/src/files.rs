//! Looking through the files that a program leaves.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

/// Every regular file under `folder`, by name; none if the folder does not exist.
pub fn files_under(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    if folder.exists() {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            if entry.file_type()?.is_dir() {
                files.extend(files_under(&entry.path())?);
            } else if entry.file_type()?.is_file() {
                files.push(entry.path());
            }
        }
    }
    files.sort();
    Ok(files)
}

/// The files under `folder` that hold `text`, as UTF-8 or UTF-16. A folder with no files is an
/// error, since finding nothing there would prove nothing.
pub fn files_holding(folder: &Path, text: &str) -> Result<Vec<PathBuf>> {
    let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut files = files_under(folder)?;
    ensure!(!files.is_empty(), "{} has no files", folder.display());
    files.retain(|path| {
        // A running program may have just deleted it.
        let bytes = fs::read(path).unwrap_or_default();
        let holds = |needle: &[u8]| bytes.windows(needle.len()).any(|window| window == needle);
        holds(text.as_bytes()) || holds(&wide)
    });
    Ok(files)
}

/// The root of the checkout that this was built from.
pub fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}
