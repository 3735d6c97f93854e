//! From a file's bytes to text, whatever saved it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Noted;
use crate::error::{Error, Result};
use crate::limits;

/// Reads and decodes a file, and hands its text to `parse`. Any error names the file.
pub(crate) fn read<T>(
    path: &Path,
    parse: impl FnOnce(&str, &mut Vec<String>) -> Result<T>,
) -> Result<Noted<T>> {
    read_bytes(path, |bytes, notes| {
        let text = decode(bytes, None)?;
        notes.extend(text.notes);
        parse(&text.value, notes)
    })
}

/// [`read`] for a file that may not be text.
pub(super) fn read_bytes<T>(
    path: &Path,
    parse: impl FnOnce(&[u8], &mut Vec<String>) -> Result<T>,
) -> Result<Noted<T>> {
    let mut notes = Vec::new();
    let value = bytes(path).and_then(|bytes| parse(&bytes, &mut notes));
    Ok(Noted { value: value.map_err(|error| error.in_file(path))?, notes })
}

fn bytes(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::input(format_args!("cannot read it: {error}; check the path")))?;
    if bytes.len() as u64 > limits::FILE_BYTES {
        let limit = limits::FILE_BYTES >> 20;
        return Err(Error::input(format_args!(
            "is larger than the limit of {limit} MiB; split the belt"
        )));
    }
    Ok(bytes)
}

/// Goes by a byte-order mark, then by the stated encoding, then by the look of the bytes. Line ends
/// become `\n`.
pub(super) fn decode(bytes: &[u8], stated: Option<&'static Encoding>) -> Result<Noted<String>> {
    let refuse =
        |what| Err(Error::input(format_args!("is {what}; save it as CSV or JSON in UTF-8")));
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return refuse("a workbook or an archive");
    }
    let mut notes = Vec::new();
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let encoding = match marked.or(stated).or_else(|| utf16(bytes)) {
        Some(encoding) => encoding,
        None => eight_bit(bytes, &mut notes)?,
    };
    let (text, _, is_damaged) = encoding.decode(bytes);
    if text.contains('\0') {
        return refuse("not plain text, as it holds NUL characters");
    }
    if is_damaged {
        return refuse(&format!("not valid {} text", encoding.name()));
    }
    // Some editors repeat the byte-order mark, and DOS tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    Ok(Noted {
        value: text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"),
        notes,
    })
}

/// Digits and punctuation have a zero byte in UTF-16, and on which side tells the byte order.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    (even + odd > bytes.len() / 8).then_some(if even > odd { UTF_16BE } else { UTF_16LE })
}

/// UTF-8, or else a code page. Only names depend on which, so a guess with a note will do.
fn eight_bit(bytes: &[u8], notes: &mut Vec<String>) -> Result<&'static Encoding> {
    let Err(fault) = std::str::from_utf8(bytes) else { return Ok(UTF_8) };
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    if valid > invalid {
        let line = bytes[..fault.valid_up_to()].split(|&byte| byte == b'\n').count();
        return Err(Error::Input(format!(
            "line {line}: a stray byte breaks the UTF-8 text; retype the name there"
        )));
    }
    // A few accents are too little to go by. Other scripts give themselves away in whole words.
    let encoding = if bytes.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii())) {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Deny)
    } else {
        WINDOWS_1252
    };
    let name = encoding.name();
    notes.push(format!(
        "the file is not UTF-8 and was read as {name}; if names look wrong, save it as UTF-8"
    ));
    Ok(encoding)
}
