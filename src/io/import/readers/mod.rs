//! A reader for each format. All yield the same [`Sheet`] of cameras; shapes come as a [`Layer`].

mod delimited;
mod foreign;
mod header;
mod json;
mod split_degrees;
mod table;
mod workbook;

use std::path::Path;

use encoding_rs::Encoding;

pub(super) use self::json::features::{Feature, Layer, Part};
use super::Import;
use super::sheet::{Row, Sheet};
use super::values::is_among;
use crate::error::{Error, Result};
use crate::io::{Noted, text};

/// Reads a file in whichever format its content shows.
pub(super) fn read(
    bytes: &[u8],
    path: &Path,
    import: &Import,
    notes: &mut Vec<String>,
) -> Result<Sheet> {
    foreign::refuse_binary(bytes, path)?;
    let mut sheet = if bytes.starts_with(b"PK\x03\x04") {
        workbook::read(bytes, path, import, notes)?
    } else {
        let text = decode(bytes, import, notes)?;
        let text = without_code_fence(&text);
        foreign::refuse_text(&text, path)?;
        if text.trim().is_empty() {
            return Err(Error::input("is empty; it should hold a table or GeoJSON points"));
        } else if json::is_json(&text) {
            json::read(&text, path, import, notes)?
        } else {
            delimited::read(&text, import, notes)?
        }
    };
    skip_other_surveillance(&mut sheet, notes);
    split_degrees::join(&mut sheet, notes);
    split_degrees::add_hemispheres(&mut sheet, notes);
    if sheet.rows.is_empty() {
        return Err(Error::input("holds no cameras; give a row or a point for each"));
    }
    Ok(sheet)
}

fn decode(bytes: &[u8], import: &Import, notes: &mut Vec<String>) -> Result<String> {
    let encoding = |label: &String| {
        Encoding::for_label(label.as_bytes()).ok_or_else(|| {
            Error::Input(format!("`{label}` is no encoding; use a label such as windows-1250"))
        })
    };
    let stated = import.encoding.as_ref().map(encoding).transpose()?;
    let Noted { value: text, notes: guesses } = text::decode(bytes, stated)?;
    notes
        .extend(guesses.into_iter().map(|guess| guess + ", or name its code page with --encoding"));
    Ok(text)
}

/// Text copied from a README keeps its line numbers, and loses its fence.
fn without_code_fence(text: &str) -> std::borrow::Cow<'_, str> {
    if !text.trim_start().starts_with("```") {
        return text.into();
    }
    text.split_inclusive('\n')
        .map(|line| if line.starts_with("```") { "\n" } else { line })
        .collect()
}

/// OpenStreetMap files guards' posts and listening devices with the cameras.
fn skip_other_surveillance(sheet: &mut Sheet, notes: &mut Vec<String>) {
    const OTHERS: &str = "guard gunshot_detector gunshot microphone acoustic audio";
    let Some(column) = sheet.headings.iter().position(|it| it.name == "surveillancetype") else {
        return;
    };
    let is_other = |row: &mut Row| {
        row.cell(column).is_some_and(|it| is_among(&it.text.to_lowercase(), OTHERS))
    };
    let others: Vec<_> = sheet.rows.extract_if(.., is_other).map(|row| row.number).collect();
    notes.extend(
        sheet.skipped(&others, "with a guard or a gunshot or sound detector, not a camera"),
    );
}
