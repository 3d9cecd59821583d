//! Tells what a zip archive holds, and that it is safe to unpack.

use super::grid::Grids;
use super::{ods, xlsx};
use crate::formats::heavy::error::{HeavyError, damaged};
use crate::model::limits;
use std::io::{self, Cursor, Read};
use zip::ZipArchive;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub fn read(bytes: &[u8]) -> Result<Grids, HeavyError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let has = |start: &str| {
        archive.file_names().flatten().any(|name| name.to_ascii_lowercase().starts_with(start))
    };
    if has("xl/workbook.bin") {
        Err(HeavyError::OtherKind)
    } else if has("xl/") || has("xl\\") {
        check_size(&mut archive)?;
        xlsx::read(bytes)
    } else if has("word/") || has("ppt/") {
        Err(HeavyError::Document)
    } else if has("encrypted-package") {
        Err(HeavyError::Encrypted)
    } else if has("mimetype") && has("content.xml") {
        open_document(&mut archive)
    } else {
        Err(HeavyError::Archive)
    }
}

fn open_document(archive: &mut Archive<'_>) -> Result<Grids, HeavyError> {
    check_size(archive)?;
    let mut part =
        |name| io::read_to_string(archive.by_name(name).map_err(damaged)?).map_err(damaged);
    if !part("mimetype")?.contains("spreadsheet") {
        return Err(HeavyError::Document);
    }
    if part("META-INF/manifest.xml").is_ok_and(|manifest| manifest.contains(":encryption-data")) {
        return Err(HeavyError::Encrypted);
    }
    ods::read(&part("content.xml")?)
}

/// The sizes that an archive states may be lies, so this unpacks everything once, keeping nothing.
fn check_size(archive: &mut Archive<'_>) -> Result<(), HeavyError> {
    let mut left = limits::INPUT_BYTES as u64;
    for index in 0..archive.len() {
        if archive.by_index_raw(index).map_err(damaged)?.encrypted() {
            return Err(HeavyError::Encrypted);
        }
        let mut part = archive.by_index(index).map_err(damaged)?.take(left + 1);
        let size = io::copy(&mut part, &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or(HeavyError::TooLarge)?;
    }
    Ok(())
}
