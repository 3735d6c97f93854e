//! Camera lists in the forms that people publish, from `tests/data/import`.

use serde_json::Value;

use crate::{Output, Sandbox, assert_mentions};

const MAP: &str =
    "--belt 10,50:10.001,50 --depth 40 --radius 60 --fov 90 --lifetime 2 --bearings N";
const PLANE: &str = "--region 100x20 --radius 30 --fov 90 --lifetime 2 --orientations 0";

fn holding(file: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy(&format!("tests/data/import/{file}"), file);
    sandbox
}

struct Imported {
    sensors: Vec<Value>,
    notes: String,
}

#[track_caller]
fn import(file: &str, flags: &str) -> Imported {
    Imported::from(holding(file).opt(&format!("import {file} {flags}")))
}

#[track_caller]
fn refusal(file: &str, flags: &str) -> String {
    holding(file).expect(2, &format!("import {file} {flags}")).stderr
}

/// The command that a message offers, without the program's name.
fn offer(message: &str) -> &str {
    message.lines().find_map(|line| line.trim().strip_prefix("opt ")).unwrap()
}

impl From<Output> for Imported {
    fn from(Output { stdout, stderr }: Output) -> Self {
        let mut instance: Value = serde_json::from_str(&stdout).unwrap();
        Self { sensors: serde_json::from_value(instance["sensors"].take()).unwrap(), notes: stderr }
    }
}

impl Imported {
    fn numbers(&self, field: &str) -> Vec<f64> {
        self.sensors.iter().map(|sensor| sensor[field].as_f64().unwrap()).collect()
    }

    fn ids(&self) -> Vec<&str> {
        self.sensors.iter().map(|sensor| sensor["id"].as_str().unwrap()).collect()
    }

    fn positions(&self) -> Vec<(f64, f64)> {
        self.numbers("x").into_iter().zip(self.numbers("y")).collect()
    }

    /// Of all sensors in turn, to the nearest degree.
    fn orientations(&self) -> Vec<f64> {
        let lists = self.sensors.iter().flat_map(|it| it["orientations_deg"].as_array().unwrap());
        lists.map(|angle| angle.as_f64().unwrap().round() % 360.0).collect()
    }

    /// The belt of [`MAP`] runs east.
    fn bearings(&self) -> Vec<f64> {
        self.orientations().iter().map(|angle| (90.0 - angle).rem_euclid(360.0)).collect()
    }
}

#[test]
fn directions_are_read_as_people_write_them() {
    assert_eq!(import("01-spaced-compass.csv", MAP).bearings(), [45.0, 225.0, 45.0]);
    assert_eq!(import("11-bound.csv", MAP).bearings(), [90.0, 270.0, 0.0]);
    let both = format!("{MAP} --column bearings=4 --column bearings=5");
    assert_eq!(import("03-two-direction-columns.csv", &both).bearings(), [90.0, 270.0]);

    let range = import("22-compass-range.csv", MAP);
    assert_eq!((range.bearings(), range.numbers("fov_deg")), (vec![135.0], vec![270.0]));
    assert_mentions(&range.notes, &["range of directions"]);
    assert_mentions(&refusal("08-wild-bearing.geojson", MAP), &["feature 1", "`13580`"]);
}

#[test]
fn a_flag_says_what_it_filled_in_and_what_was_ignored() {
    assert_mentions(
        &import("03-two-direction-columns.csv", MAP).notes,
        &["--bearings filled in for 1 of 1 camera; the ignored `first view` or `second view`"],
    );
}

#[test]
fn headings_are_known_in_their_many_forms() {
    let numbered = import("02-header-dropped.csv", &format!("{MAP} --column lon=2 --column lat=3"));
    assert_eq!(numbered.numbers("radius"), [15.0, 25.0]);
    assert_eq!(numbered.bearings(), [90.0, 270.0]);
    let camtrap = import("05-camtrap.csv", MAP);
    assert_eq!(camtrap.numbers("radius"), [6.5, 4.5]);
    assert_eq!(camtrap.bearings(), [75.0, 260.0]);
    assert_eq!(import("09-fov-h.csv", MAP).numbers("fov_deg"), [62.0]);
    assert_eq!(import("16-shared-node-id.csv", MAP).ids(), ["11", "12"]);
    assert_eq!(import("17-bilingual.csv", MAP).positions(), [(35.848, 20.0)]);
    assert_eq!(import("21-wrapped-heading.csv", MAP).numbers("radius"), [25.0]);
    assert_eq!(import("26-units-row.csv", MAP).numbers("radius"), [25.0]);
}

#[test]
fn units_are_converted_or_asked_about() {
    assert_mentions(&refusal("04-unknown-unit.csv", MAP), &["`mils`", "--unit bearings="]);
    let stated = import("04-unknown-unit.csv", &format!("{MAP} --unit bearings=nato-mil"));
    assert_eq!((stated.numbers("radius"), stated.bearings()), (vec![3218.688], vec![90.0]));
    assert_mentions(&stated.notes, &["from miles to metres"]);

    let flags = "--unit orientations=rad --unit fov=rad";
    assert_mentions(&refusal("18-radians.csv", PLANE), &["radians", flags]);
    let radians = import("18-radians.csv", &format!("{PLANE} {flags}"));
    assert_eq!(radians.orientations(), [0.0, 180.0]);
    assert_eq!(radians.numbers("fov_deg")[0].round(), 60.0);

    assert_eq!(import("06-battery-percent.csv", MAP).numbers("lifetime"), [2.0]);
    let without = MAP.replace("--lifetime 2", "");
    assert_mentions(&refusal("06-battery-percent.csv", &without), &["`Battery %`", "--lifetime"]);
}

#[test]
fn only_text_can_leave_a_decimal_mark_in_doubt() {
    for flag in ["", "--decimal comma"] {
        let read = import("23-json-number.geojson", &format!("{MAP} {flag}"));
        assert_eq!((read.numbers("radius"), read.numbers("lifetime")), (vec![60.125], vec![2.5]));
    }
    assert_mentions(&refusal("25-comma-list.csv", MAP), &["`90,270`", "two ways"]);
    let lists = import("25-comma-list.csv", &format!("{MAP} --decimal point"));
    assert_eq!(lists.bearings(), [90.0, 270.0, 0.0, 180.0]);
}

#[test]
fn a_table_without_a_header_is_not_taken_on_trust() {
    let flags = format!("{PLANE} --column x=1 --column y=2");
    let counted = import("07-count-line.txt", &format!("{flags} --column orientations=3"));
    assert_eq!(counted.positions(), [(25.0, 10.0), (75.0, 10.0)]);
    assert_mentions(&counted.notes, &["skipped line 1"]);
    assert_mentions(&refusal("19-column-per-sensor.txt", &flags), &["a column for each camera"]);
}

/// At 50 degrees north, a degree is 71,696 m of longitude and 111,229 m of latitude.
#[test]
fn positions_are_read_as_people_publish_them() {
    for file in ["10a-latlon-cell.csv", "10b-wkt-cell.csv", "10c-array-cell.csv"] {
        assert_eq!(import(file, MAP).positions(), [(35.848, 31.123)], "{file}");
    }
    assert_mentions(&import("10a-latlon-cell.csv", MAP).notes, &["as latitude, longitude"]);
    assert_eq!(import("15-dms.csv", MAP).positions(), [(35.848, 32.359)]);

    assert_mentions(&refusal("14-utm.csv", MAP), &["projected", "--belt"]);
    let northwards = MAP.replace("10,50:10.001,50", "571670,5539100:571670,5539200");
    let projected = import("14-utm.csv", &northwards);
    assert_eq!(projected.positions(), [(10.0, 40.0), (12.0, 0.0)]);
    assert_eq!(projected.orientations(), [0.0, 0.0]);
}

#[test]
fn other_formats_are_read_or_named() {
    for file in ["13a-overpass.json", "13b-esri.json", "13c-records.json"] {
        assert_eq!(import(file, MAP).positions(), [(35.848, 20.0)], "{file}");
    }
    assert_eq!(import("13a-overpass.json", MAP).bearings(), [90.0]);
    assert_mentions(&refusal("13d-places.kml", MAP), &["is KML", "ogrmerge"]);
    assert_mentions(&refusal("13e-places.gpx", MAP), &["is GPX", "ogr2ogr"]);
    assert_mentions(&refusal("24-old-crs.geojson", MAP), &["EPSG:4230", "ogr2ogr -t_srs"]);
}

#[test]
fn bad_rows_are_listed_together_and_can_be_skipped() {
    let lines = ["line 3: `not known`", "line 4: has no value", "line 5: 10.0007, 50000123"];
    let message = refusal("12-one-bad-row.csv", MAP);
    assert_mentions(&message, &lines);
    assert_mentions(message.lines().nth(3).unwrap(), &["3 of 5 lines", "--skip-bad-rows"]);
    let rest = import("12-one-bad-row.csv", &format!("{MAP} --skip-bad-rows"));
    assert_eq!(rest.ids(), ["a", "e"]);
    assert_mentions(&rest.notes, &lines);
    assert_mentions(&refusal("20-open-quote.csv", MAP), &["line 2: opens a quote"]);
}

#[test]
fn without_a_belt_a_command_is_offered_that_runs_through_the_cameras() {
    let cases = [
        ("01-spaced-compass.csv", "", 3, "3 cameras, at longitude 10 to 10.001 and latitude 50 to"),
        ("07-count-line.txt", "--column x=1 --column y=2", 2, "--region 75x10"),
        ("10b-wkt-cell.csv", "--radius 7", 1, "--radius 7"),
        ("12-one-bad-row.csv", "", 2, "--skip-bad-rows"),
        ("14-utm.csv", "--orientations 30", 2, "--bearings 60"),
    ];
    for (file, flags, cameras, expected) in cases {
        let message = refusal(file, flags);
        assert_mentions(&message, &[expected]);
        let command = offer(&message);
        let imported = Imported::from(holding(file).opt(command));
        assert_eq!(imported.sensors.len(), cameras, "{command}");
        assert_mentions(&imported.notes, &[&format!(": 0 of {cameras} cameras cannot reach")]);
    }
}

#[test]
fn a_guessed_code_page_names_its_flag() {
    let sandbox = Sandbox::new();
    sandbox.write("old.csv", b"name,x,y\nCaf\xE9,1,2\n");
    let imported = Imported::from(sandbox.opt(&format!("import old.csv {PLANE}")));
    assert_eq!(imported.ids(), ["Café"]);
    assert_mentions(&imported.notes, &["windows-1252", "--encoding"]);
}

#[test]
fn a_workbook_is_read_as_a_spreadsheet_shows_it() {
    let stacked = import("two-row-header.xlsx", MAP);
    assert_eq!((stacked.ids(), stacked.bearings()), (vec!["gate", "barn"], vec![90.0, 270.0]));
    assert_eq!(stacked.numbers("radius"), [24.384, 30.48]);
    assert_eq!(import("merged-cells.xlsx", MAP).numbers("radius"), [25.0; 3]);
    assert_eq!(import("unit-format.xlsx", MAP).numbers("radius"), [24.384, 30.48]);

    let filtered = import("hidden-rows.xlsx", MAP);
    assert_eq!(filtered.ids(), ["a", "b", "c"]);
    assert_mentions(&filtered.notes, &["took the hidden row 3"]);
}

#[test]
fn formulas_that_were_never_calculated_are_refused() {
    for file in ["formula-zero.xlsx", "formula-empty.xlsx"] {
        assert_mentions(&refusal(file, MAP), &["row 3: the formula", "never calculated", "save"]);
    }
}

#[test]
fn a_percentage_is_no_time_in_any_format() {
    for file in ["percent-format.xlsx", "percent-sign.xlsx"] {
        let read = import(file, PLANE);
        assert_eq!(read.numbers("lifetime"), [2.0; 3]);
        assert_mentions(&read.notes, &["a level of charge"]);
        let asked = import(file, &format!("{PLANE} --column lifetime=battery"));
        assert_eq!(asked.numbers("lifetime"), [80.0; 3]);
    }
}

#[test]
fn a_form_that_is_not_read_is_refused_for_its_cause() {
    let zones = MAP.replace("10,50:10.001,50", "714600,5542920:715400,5542920");
    let numbered = format!("{PLANE} --column x=1 --column y=2");
    let lenient = format!("{MAP} --skip-bad-rows");
    let cases = [
        ("row-names.csv", PLANE, "the header is one heading short"),
        ("unit-column.csv", MAP, "`range_unit` gives `range` in both `ft` and `m`"),
        ("datum-column.csv", MAP, "lines 2, 3 on the datum `ED50`, not WGS 84"),
        ("two-utm-zones.csv", &zones, "`utm_zone` puts the rows in different zones"),
        ("two-utm-zones.csv", "", "different zones"),
        ("second-header.csv", MAP, "line 4 starts a table with other columns"),
        ("second-header.csv", &lenient, "line 4 starts a table with other columns"),
        (
            "settings-line.txt",
            &numbered,
            "line 1: has 6 fields above a table of 3 columns, so it looks like settings",
        ),
        ("javascript.geojson", MAP, "remove `var cameras =`"),
        ("pandas-columns.json", MAP, "is stored by column"),
    ];
    for (file, flags, cause) in cases {
        assert_mentions(&refusal(file, flags), &[cause]);
    }
    let overruled = import("datum-column.csv", &format!("{MAP} --column ignore=geodeticDatum"));
    assert_eq!(overruled.ids(), ["a", "b"]);
}

#[test]
fn what_may_mislead_gets_a_note() {
    let cases = [
        ("minus-one-heading.csv", "took -1 under `heading` for a direction (lines 2, 4)"),
        ("esri-cut.json", "incomplete: the server cut it short (`exceededTransferLimit: true`)"),
        ("overpass-cut.json", "incomplete: the server cut it short (`remark: \"runtime error"),
        ("one-camera-twice.csv", "lines 2, 3 share a device under `cameraID`"),
    ];
    for (file, note) in cases {
        assert_mentions(&import(file, MAP).notes, &[note]);
    }
    let mixed = import("fixed-cameras.json", &format!("{MAP},S"));
    assert_eq!(mixed.ids(), ["1", "2", "3"]);
    assert_mentions(
        &mixed.notes,
        &["`fixed` turnable (elements 1, 3)", "not a camera (element 4)"],
    );
    assert!(!import("false-hint.csv", MAP).notes.contains("may hold"));
}

#[test]
fn ids_and_coordinates_are_found_where_a_file_keeps_them() {
    assert_eq!(import("keyed-ids.json", MAP).ids(), ["gate", "barn"]);
    assert_eq!(import("empty-id-column.csv", MAP).ids(), ["fern-1", "fern-2"]);
    assert_eq!(import("wgs84-headings.csv", MAP).positions(), [(14.339, 31.123), (50.187, 31.123)]);

    // At 40 degrees north, a degree of longitude is 85,394 m.
    let west = MAP.replace(" 10,50:10.001,50", "=-100.001,40:-100,40");
    assert_eq!(import("hemisphere-heading.csv", &west).numbers("x"), [68.315, 25.618]);
}

#[test]
fn an_offer_says_what_it_leaves_out_and_has_true_lengths() {
    let dropping = refusal("offer-drops-rows.csv", "");
    assert_mentions(&dropping, &["--skip-bad-rows drops 4 of 5 lines", "under `direction`"]);

    let outlier = refusal("offer-outlier.csv", "");
    assert_mentions(&outlier, &["leaves out 1 camera", "(line 6)", "--projected"]);
    assert_mentions(&holding("offer-outlier.csv").opt(offer(&outlier)).stderr, &["belt is 434."]);

    let mercator = refusal("mercator-wkt.csv", "");
    assert_mentions(&holding("mercator-wkt.csv").opt(offer(&mercator)).stderr, &["is 64 m long"]);
}

#[test]
fn a_belt_of_the_wrong_kind_gets_advice_that_is_accepted() {
    let projected = format!("{MAP} --projected");
    for (file, flags, unwanted) in [
        ("wgs84-headings.csv", PLANE, &["--region 100x20"][..]),
        ("mercator-wkt.csv", PLANE, &["--region 100x20"]),
        ("mercator-wkt.csv", &projected, &["--belt 10,50:10.001,50", "--projected"]),
        ("offer-outlier.csv", MAP, &["--belt 10,50:10.001,50"]),
    ] {
        let message = refusal(file, flags);
        let advice = message.split_once("leave out").unwrap().1;
        let followed = unwanted.iter().fold(flags.to_owned(), |flags, flag| {
            assert_mentions(advice, &[flag.split(' ').next().unwrap()]);
            flags.replace(flag, "")
        });
        holding(file).opt(offer(&refusal(file, &followed)));
    }
}

#[test]
fn one_small_orientation_may_be_meant_as_a_count() {
    let with = |list| {
        import(
            "percent-sign.xlsx",
            &PLANE.replace("--orientations 0", &format!("--orientations {list}")),
        )
        .notes
    };
    assert_mentions(&with("8"), &["not a count", "--orientations 0,45,90,135,180,225,270,315"]);
    for list in ["0", "90", "8,188"] {
        assert!(!with(list).contains("not a count"), "{list}");
    }
}
