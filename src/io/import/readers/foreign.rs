//! Formats that are recognised but not read, each with a way to convert it.

use std::path::Path;

use super::json::is_json;
use crate::error::{Error, Result};
use crate::io::import::sheet::quoted;

/// The program that can turn a file into one that is read.
#[derive(Clone, Copy)]
enum Converter {
    /// GDAL, with the path's prefix and the layer to take, if it needs them.
    Gdal {
        prefix: &'static str,
        layer: &'static str,
    },
    /// GDAL, for a file whose points are spread over layers.
    GdalMerge,
    LibreOffice,
    Shell(&'static str),
}

const GDAL: Converter = Converter::Gdal { prefix: "", layer: "" };

/// A mark in the file, the format's name, and its converter.
type Format = (&'static [u8], &'static str, Converter);

/// By their first bytes.
const BINARY: [Format; 7] = [
    (b"\0\0\x27\x0A", "a shapefile", GDAL),
    (b"SQLite format 3\0", "a GeoPackage", GDAL),
    (b"fgb\x03", "FlatGeobuf", GDAL),
    (b"PAR1", "Parquet", GDAL),
    (b"\xD0\xCF\x11\xE0", "an .xls workbook, or one with a password", Converter::LibreOffice),
    (b"\x1F\x8B", "compressed with gzip", Converter::Shell("gunzip -k")),
    (b"%PDF", "a PDF document", Converter::Shell("pdftotext -layout")),
];

/// By a mark near the start of their markup.
const MARKUP: [Format; 6] = [
    (b"<kml", "KML", Converter::GdalMerge),
    (b"<gpx", "GPX", Converter::Gdal { prefix: "", layer: " waypoints" }),
    (b"<osm", "OpenStreetMap XML", Converter::Shell("osmium export -o converted.geojson")),
    (b"opengis.net/gml", "GML", GDAL),
    (b"<html", "a web page", Converter::Shell("soffice --headless --calc --convert-to xlsx")),
    (b"<", "XML", Converter::LibreOffice),
];

/// By the end of a member's name.
const ARCHIVES: [Format; 5] = [
    (b".kml", "KMZ", Converter::GdalMerge),
    (b".shp", "a zipped shapefile", Converter::Gdal { prefix: "/vsizip/", layer: "" }),
    (b"content.xml", "an OpenDocument spreadsheet", Converter::LibreOffice),
    (b"workbook.bin", "an .xlsb workbook", Converter::LibreOffice),
    (b"", "a zip archive", Converter::Shell("unzip")),
];

pub(super) fn refuse_binary(bytes: &[u8], path: &Path) -> Result<()> {
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("dbf")) {
        return Err(refusal("a dBASE table", GDAL, path));
    }
    refuse(&BINARY, path, |mark| bytes.starts_with(mark))
}

pub(super) fn refuse_text(text: &str, path: &Path) -> Result<()> {
    if let Some(code) = script_before_json(text) {
        return Err(Error::input(format_args!(
            "is JavaScript, not JSON; remove {} and all else outside the outermost brackets",
            quoted(code)
        )));
    }
    let head = format!("{:.2000}", text.trim_start()).to_lowercase();
    let is_markup = head.starts_with('<') && (head.contains("</") || head.contains("xml"));
    refuse(&MARKUP, path, |mark| {
        is_markup && head.as_bytes().windows(mark.len()).any(|window| window == mark)
    })
}

/// The `var cameras =` or `callback(` with which a web map wraps its data, or a comment.
fn script_before_json(text: &str) -> Option<&str> {
    let (before, data) = text.split_at(text.find(['{', '['])?);
    let code = before.trim_end().lines().next_back()?.trim();
    let is_code = code.chars().all(|c| c.is_alphanumeric() || " _$.=(".contains(c))
        && (code.ends_with(['=', '(']) || code == "export default")
        || code.starts_with("//");
    (is_code && is_json(data) && data.trim_end().ends_with(['}', ']', ')', ';'])).then_some(code)
}

/// For a zip archive that is no `.xlsx` workbook.
pub(super) fn refuse_archive(members: &[&[u8]], path: &Path) -> Result<()> {
    refuse(&ARCHIVES, path, |ending| members.iter().any(|member| member.ends_with(ending)))
}

/// For any other file that GDAL can turn into GeoJSON on WGS 84.
pub(super) fn needs_gdal(what: &str, path: &Path) -> Error {
    refusal(what, GDAL, path)
}

fn refuse(formats: &[Format], path: &Path, has: impl Fn(&[u8]) -> bool) -> Result<()> {
    match formats.iter().find(|(mark, ..)| has(mark)) {
        Some(&(_, name, converter)) => Err(refusal(name, converter, path)),
        None => Ok(()),
    }
}

fn refusal(what: &str, converter: Converter, path: &Path) -> Error {
    let path = path.to_string_lossy();
    let file = shlex::try_quote(&path).unwrap_or_default();
    let command = match converter {
        Converter::Gdal { prefix, layer } => {
            format!("ogr2ogr -t_srs EPSG:4326 converted.geojson {prefix}{file}{layer}")
        }
        Converter::GdalMerge => {
            format!("ogrmerge.py -single -f GeoJSON -o converted.geojson {file}")
        }
        Converter::LibreOffice => format!("soffice --headless --convert-to xlsx {file}"),
        Converter::Shell(program) => format!("{program} {file}"),
    };
    Error::Input(format!("is {what}; convert it first, with: {command}"))
}
