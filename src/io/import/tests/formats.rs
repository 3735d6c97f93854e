//! Workbooks, the dialects of JSON, and formats that are only named.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};
use zip::CompressionMethod;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::*;

const CAMERAS: &str = "id,lon,lat,direction\n1,0.005,0.001,90\n2,0.009,-0.0005,\n";
pub const RECORDS: &str = r#"{"links": [{"rel": "self"}, {"rel": "next"}, {"rel": "last"}], "data": {"cameras": [
{"id": 1, "location": {"lat": 0.001, "lng": 0.005}, "direction": "E"},
{"id": 2, "location": {"lat": "-0.0005", "lng": "0.009"}, "direction": null}]}}"#;
pub const OVERPASS: &str = r#"{"version": 0.6, "elements": [
{"type": "node", "id": 1, "lat": 0.001, "lon": 0.005, "tags": {"camera:direction": "90"}},
{"type": "way", "id": 2, "center": {"lat": -0.0005, "lon": 0.009}, "tags": {"man_made": "surveillance"}},
{"type": "node", "id": 3, "lat": 0, "lon": 0, "tags": {"surveillance:type": "guard"}},
{"type": "node", "id": 4, "lat": 0, "lon": 0}]}"#;
pub const ESRI: &str = r#"{"spatialReference": {"wkid": 102100, "latestWkid": 3857}, "features": [
{"attributes": {"ID": 1, "DIRECTION": "EB"}, "geometry": {"x": 556.59745397, "y": 111.3194908}},
{"attributes": {"ID": 2}, "geometry": {"x": 1001.87541714, "y": -55.6597454}},
{"attributes": {"ID": 3}, "geometry": {"x": "NaN", "y": "NaN"}}]}"#;

/// [`TABLE`] under a title, on a second sheet.
pub fn workbook(edit: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().set_name("About").unwrap().write(0, 0, "Surveyed in May").unwrap();
    let sheet = workbook.add_worksheet().set_name("Cameras").unwrap();
    sheet.write(0, 0, "Site plan").unwrap();
    for (row, line) in (2..).zip(TABLE.lines()) {
        for (column, text) in (1..).zip(line.split(',')) {
            match text.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, text).unwrap(),
            };
        }
    }
    edit(sheet);
    workbook.save_to_buffer().unwrap()
}

pub fn archive(members: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
        writer.start_file(name, options.compression_level(Some(1))).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn every_dialect_of_json_gives_the_same_cameras() {
    let import = map(0.0, 0.01);
    let expected = noted(&import, CAMERAS).0;
    let features = r#""features": [
        {"id": 1, "type": "Feature", "properties": {"direction": [90]}, "geometry": {"type": "Point", "coordinates": [0.005, 0.001]}},
        {"id": 2, "type": "Feature", "geometry": {"type": "MultiPoint", "coordinates": [[0.009, -0.0005]]}},
        {"id": 3, "type": "Feature", "geometry": {"type": "Point", "coordinates": []}}]"#;
    let in_crs = |name| format!(r#"{{"crs": {{"properties": {{"name": "{name}"}}}}, {features}}}"#);
    let first = r#"{"id": 1, "at": [0.005, 0.001], "heading": 90}"#;
    let second = r#"{"id": 2, "at": [0.009, -0.0005]}"#;
    let forms = [
        (RECORDS.into(), "from `data.cameras`, not `links`"),
        (OVERPASS.into(), "skipped 1 element with a guard"),
        (ESRI.into(), "skipped 1 feature without a point"),
        (in_crs("urn:ogc:def:crs:EPSG::4979"), "skipped 1 feature without a point (feature 3)"),
        (in_crs("http://www.opengis.net/def/crs/OGC/0/CRS84h"), "`feature id` for the id"),
        (format!("{first}\n{second}\n"), "`at` as longitude, latitude"),
        (format!(r#"{{"a": {first}, "b": {second}}}"#), "`heading` for bearings"),
        (
            r#"[["id", "lon", "lat", "bearing"], [1, 0.005, 0.001, 90], [2, 0.009, -5e-4]]"#.into(),
            "`lon`",
        ),
    ];
    for (text, note) in forms {
        let (instance, notes) = noted(&import, &text);
        assert_eq!(instance, expected, "{text}");
        assert!(notes.contains(note), "{notes}");
    }
    assert_refused(&import, in_crs("EPSG:14326"), "not WGS 84");
}

#[test]
fn a_projected_layer_takes_a_belt_in_its_own_coordinates() {
    let layer =
        ESRI.replace("3857", "32631").replace("556.59745397", "500").replace("111.3194908", "900");
    let layer = layer.replace("-55.6597454", "950");
    assert_refused(&map(0.0, 0.01), &layer, "if they are projected");
    let (left, right) = (Point::new(600.0, 1000.0), Point::new(400.0, 1000.0));
    let westwards =
        Import { placement: Placement::Projected { left, right, depth: 300.0 }, ..map(0.0, 0.01) };
    let instance = noted(&westwards, &layer).0;
    assert_eq!(instance.sensors()[0].position, Point::new(100.0, 250.0));
    assert_eq!(instance.sensors()[0].orientations_deg, [180.0]);
}

#[test]
fn a_workbook_reads_as_its_table() {
    let far_corner = workbook(|sheet| drop(sheet.write(1_048_575, 16_383, "stray")));
    let lenient = Import { skip_bad_rows: true, decimal_mark: Some(DecimalMark::Comma), ..plane() };
    let (instance, notes) = noted(&lenient, far_corner);
    assert_eq!(instance, noted(&plane(), TABLE).0);
    assert!(
        notes.contains("read sheet `Cameras`, not `About`") && notes.contains("row 1048576"),
        "{notes}"
    );
    let other = Import { sheet: Some("Masts".into()), ..plane() };
    assert_refused(&other, workbook(|_| ()), "its sheets are `About`, `Cameras`");
}

#[test]
fn a_date_or_a_percentage_in_a_workbook_is_no_plain_number() {
    let formatted = |column, code| {
        let format = Format::new().set_num_format(code);
        workbook(|sheet| drop(sheet.write_number_with_format(3, column, 0.85, &format)))
    };
    assert_refused(&plane(), formatted(4, "d-mmm"), "row 4: `a date or time");
    assert_refused(&plane(), formatted(7, "0%"), "a level of charge");
}

#[test]
fn a_number_format_counts_only_if_it_changes_the_meaning() {
    let first = |columns: &[u16], code| {
        let format = Format::new().set_num_format(code);
        let bytes = workbook(|sheet| {
            columns
                .iter()
                .for_each(|&it| drop(sheet.write_number_with_format(3, it, 100, &format)));
        });
        noted(&plane(), bytes).0.sensors()[0].clone()
    };
    for code in [r"0\ \f\t", r#"[Red]#,##0.0" ft."_);0" m""#] {
        assert_eq!(first(&[4], code).radius, 30.48, "{code}");
    }
    assert_eq!(first(&[5], r#"0"°""#).fov_deg, 100.0);
    assert_eq!(first(&[7], r#"0" h"_%"#).lifetime, 100.0);
    let in_feet = first(&[2, 3, 4], r#"0" ft""#);
    assert_eq!((in_feet.position, in_feet.radius), (Point::new(100.0, 100.0), 100.0));
}

#[test]
fn a_formula_needs_a_result_only_where_it_is_read() {
    let with = |formulas: &[(u32, u16, &str)]| {
        workbook(|sheet| {
            for &(row, column, result) in formulas {
                sheet.write_formula(row, column, Formula::new("=A1").set_result(result)).unwrap();
            }
        })
    };
    assert_refused(&plane(), with(&[(4, 6, "0")]), "row 5: the formula under `orientations`");
    assert_eq!(noted(&plane(), with(&[(3, 8, "0"), (9, 4, "0")])).0, noted(&plane(), TABLE).0);
    let calculated = noted(&plane(), with(&[(4, 6, "0"), (4, 4, "12")])).0;
    let sensor = &calculated.sensors()[1];
    assert_eq!((sensor.radius, &sensor.orientations_deg[..]), (12.0, &[0.0][..]));
}

#[test]
fn a_merged_cell_makes_no_camera_and_hidden_rows_are_those_of_the_sheet() {
    let bytes = workbook(|sheet| {
        sheet.merge_range(4, 1, 9, 1, "2", &Format::new()).unwrap();
        sheet.set_row_hidden(0).unwrap().set_row_hidden(3).unwrap();
    });
    let (instance, notes) = noted(&plane(), bytes);
    assert_eq!(instance, noted(&plane(), TABLE).0);
    assert!(notes.contains("the hidden row 4 too"), "{notes}");
}

#[test]
fn a_workbook_cannot_unpack_past_the_limit() {
    let padding = vec![b' '; crate::limits::FILE_BYTES as usize + 1];
    assert_refused(&plane(), archive(&[("xl/workbook.xml".into(), padding)]), "unpacks to more");
    let shared = workbook(|sheet| {
        let long = "a".repeat(32_000);
        (10..4500).for_each(|row| drop(sheet.write(row, 0, &long)));
    });
    assert_refused(&plane(), shared, "unpacks to more");
}

#[test]
fn a_format_that_is_not_read_is_named_with_its_converter() {
    let zipped = |name: &str| archive(&[(name.into(), Vec::new())]);
    let files = [
        (b"\0\0\x27\x0A\0\0".to_vec(), "a shapefile; convert it first, with: ogr2ogr"),
        (zipped("cameras.shp"), "/vsizip/site"),
        (zipped("doc.kml"), "KMZ"),
        (zipped("content.xml"), "soffice"),
        (b"<?xml version='1.0'?><osm></osm>".to_vec(), "OpenStreetMap XML"),
        (br#"{"type": "Topology"}"#.to_vec(), "TopoJSON"),
    ];
    for (bytes, expected) in files {
        assert_refused(&plane(), bytes, expected);
    }
}
