mod allowances;
mod doubts;
mod formats;
mod fuzz;
mod pan;
mod sites;
mod values;

use super::*;
use crate::problem::LonLat;

const TABLE: &str = "id,x,y,radius,fov,orientations,lifetime\n1,10.5,20.125,40,90,0|135.5,2\n2,1234,5,40.25,60,180,3\n";
const POINTS: &str = r#"{"type": "FeatureCollection", "features": [
{"type": "Feature", "id": "a", "geometry": {"type": "Point", "coordinates": [0.005, 0.001]}, "properties": {"camera:direction": "N;se", "direction": 1, "camera:angle": 30}},
{"type": "Feature", "id": 7, "geometry": {"type": "Point", "coordinates": [0.009, -0.0005, 12]}, "properties": {"tags": {"direction": 270}}},
{"type": "Feature", "geometry": null},
{"type": "Feature", "geometry": {"type": "Point", "coordinates": [0.5, 0]}, "properties": null}]}"#;

fn plane() -> Import {
    Import::new(Placement::Plane(Region { width: 2000.0, height: 50.0 }))
}

/// Along the equator, eastwards or westwards.
fn map(from: f64, to: f64) -> Import {
    let [left, right] = [from, to].map(|lon| LonLat { lon, lat: 0.0 });
    let import =
        Import::new(Placement::Map { centre_line: CentreLine { left, right }, depth: 400.0 });
    Import {
        radius: Some(100.0),
        fov_deg: Some(60.0),
        lifetime: Some(2.0),
        directions_deg: vec![45.0],
        ..import
    }
}

fn parse(import: &Import, file: impl AsRef<[u8]>) -> Result<Instance> {
    import.parse(file.as_ref(), Path::new("site"), &mut Vec::new())
}

/// The instance, and its notes with a line for each.
#[track_caller]
fn noted(import: &Import, file: impl AsRef<[u8]>) -> (Instance, String) {
    let mut notes = Vec::new();
    let instance = import.parse(file.as_ref(), Path::new("site"), &mut notes);
    let file = String::from_utf8_lossy(file.as_ref());
    (instance.unwrap_or_else(|error| panic!("{error}\n{file}")), notes.join("\n"))
}

#[track_caller]
fn assert_refused(import: &Import, file: impl AsRef<[u8]>, expected: &str) {
    let message = parse(import, file).unwrap_err().to_string();
    assert!(message.contains(expected), "no `{expected}` in: {message}");
}

fn with(columns: &[(Role, &str)]) -> Import {
    Import { columns: columns.iter().map(|&(role, name)| (role, name.into())).collect(), ..plane() }
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let clean = parse(&plane(), TABLE).unwrap();
    assert_eq!(clean.sensors()[0].orientations_deg, [0.0, 135.5]);
    assert_eq!((clean.sensors()[0].position.y, clean.sensors()[1].position.x), (20.125, 1234.0));
    let forms = [
        TABLE.replace(',', "\t"),
        TABLE.replace(',', "   "),
        TABLE.replace(',', ", "),
        format!("{TABLE}Total,1244.5,25.125,80.25,150,180,5\n"),
        TABLE.replace(',', ";").replace('.', ","),
        TABLE.replace(',', ";").replace('.', ",").replace("1234", "1.234,0"),
        format!(
            "sep=,\nCameras by x and y\n,,,\n{}\n,,,,,,\n# end\n",
            TABLE.replace('\n', ",\n\n")
        ),
        TABLE.replace("0|135.5", "\"0,135.5\"").replace("1234", "\"1,234.00\""),
        TABLE.replace("0|135.5", "\"[0, 135.5]\"").replace("\n2,", "\n2.0,"),
        TABLE.replace("\n1,", "\n,-,-,-,-,,-\n1,") + "\nSource: a survey\n",
        format!("```csv\n{TABLE}```\n"),
        format!("\"Survey\nof x and y\"\n{TABLE}"),
        format!("# {}", TABLE.replace(',', " ")),
        TABLE.replace(',', "\" , \"").replace('\n', "\"\n\"").replacen("id\"", "id", 1) + "\"",
        TABLE
            .replace("\n1,", "\n,m,m,ft,deg,°,h\n1,")
            .replace(",40,", ",40 m,")
            .replace("40.25", "4025cm"),
        TABLE
            .replace("x,y", "position")
            .replace("10.5,20.125", "\"(10.5, 20.125)\"")
            .replace("1234,5", "1234 5"),
        TABLE
            .replace("orientations", "Heading 1,Heading 2")
            .replace('|', ",")
            .replace("180", "180,"),
        TABLE.replace(
            "id,x,y,radius,fov,",
            " Camera ID ,X (m),Y_m,Sensing Range [m],Field of view (deg),",
        ),
    ];
    for form in forms {
        assert_eq!(noted(&plane(), &form).0, clean, "{form}");
    }
    let roles =
        [Role::Id, Role::X, Role::Y, Role::Radius, Role::Fov, Role::Orientations, Role::Lifetime];
    let numbered: Vec<_> = roles.into_iter().zip(["1", "2", "3", "4", "5", "6", "7"]).collect();
    assert_eq!(parse(&with(&numbered), TABLE.split_once('\n').unwrap().1).unwrap(), clean);
}

#[test]
fn what_is_ambiguous_or_wrong_gets_a_message() {
    let faults = [
        (TABLE.replace("fov", "Angle"), "--column half-angle=Angle"),
        (TABLE.replace("orientations", "bearing"), "clockwise"),
        (TABLE.replace("lifetime", "range"), "`radius` and `range`"),
        (format!("{TABLE}3,1,1,1,1,1,85%"), "`85%` under `lifetime`"),
        (TABLE.replace("fov", "fov (grad)"), "is in `grad`"),
        (TABLE.replace("x,y,radius", "x_km,y_km,radius (rods)"), "is in `rods`"),
        (TABLE.replace("\n2,", "\n1,"), "line 3: the id `1` is a duplicate of line 2's"),
        (TABLE.replace("\n1,", "\n\"1,").replace("\n2,", "\n\"2,"), "lines 2, 3: opens a quote"),
        (TABLE.replace("x,y", "lon,lat"), "--belt"),
        (TABLE.replace("x,y", "a,b"), "--column x=2"),
        (TABLE.replace("1234", "\"1,234\""), "line 3: `1,234` under `x` can be read two ways"),
        (TABLE.replace("0|135.5", "0,135.5"), "line 2: has 8 fields"),
        (TABLE.replace("180", "45-135"), "range"),
        (TABLE.replace("180", "NE"), "compass"),
        (
            TABLE.replace("\n2,", "\n\n\n2,").replace("40.25", ""),
            "line 5: has no value for the radius; supply it with --radius",
        ),
        (TABLE.replace("40.25", "-1"), "line 3: `radius` is -1"),
    ];
    for (text, expected) in faults {
        assert_refused(&plane(), text, expected);
    }
    let halved =
        parse(&with(&[(Role::HalfAngle, "angle")]), TABLE.replace("fov", "Angle")).unwrap();
    assert_eq!(halved.sensors()[0].fov_deg, 180.0);
}

#[test]
fn code_pages_are_told_apart_and_damage_is_named() {
    for (name, encoding) in
        [("Café Süd", encoding_rs::WINDOWS_1252), ("Северные ворота", encoding_rs::WINDOWS_1251)]
    {
        let table = TABLE.replace("\n1,", &format!("\n{name},"));
        let decoded = text::decode(&encoding.encode(&table).0, None).unwrap();
        assert_eq!((decoded.value, decoded.notes.len()), (table, 1));
    }
    let damaged = ["é,ü\n".as_bytes(), b"\xE9"].concat();
    assert!(text::decode(&damaged, None).unwrap_err().to_string().contains("line 2"));
}

/// On the equator, a degree is 111,319.49 m of longitude and 110,574.28 m of latitude.
#[test]
fn a_map_is_projected_along_its_belt() {
    let (eastwards, notes) = noted(&map(0.0, 0.01), POINTS);
    let westwards = parse(&map(0.01, 0.0), POINTS).unwrap();
    let seen = |instance: &Instance, index: usize| {
        let sensor = &instance.sensors()[index];
        let headings = sensor
            .orientations_deg
            .iter()
            .map(|heading| format!("{heading:.3}"))
            .collect::<Vec<_>>();
        format!(
            "{} {:.2} {:.2} {}",
            sensor.id,
            sensor.position.x,
            sensor.position.y,
            headings.join(" ")
        )
    };
    assert_eq!(eastwards.region(), Region { width: 1113.195, height: 400.0 });
    assert_eq!(seen(&eastwards, 0), "a 556.60 310.57 90.000 315.000");
    assert_eq!(seen(&westwards, 0), "a 556.60 89.43 270.000 135.000");
    assert_eq!(seen(&eastwards, 1), "7 1001.88 144.71 180.000");
    assert_eq!(eastwards.sensors()[2].orientations_deg, [45.0]);
    for expected in ["skipped 1 feature", "ignored `camera:angle`", "1 of 3 cameras cannot reach"] {
        assert!(notes.contains(expected), "{notes}");
    }
}

#[test]
fn lengths_are_converted_to_the_unit_of_the_coordinates() {
    let (instance, notes) = noted(&plane(), TABLE.replace("x,y,radius", "x_km,y_km,rangeM"));
    assert_eq!((instance.sensors()[0].position.x, instance.sensors()[0].radius), (10.5, 0.04));
    assert!(notes.contains("from metres to kilometres"), "{notes}");
    let circle = "x,y,r,fov (rad),life\n1,2,3,6.2832,4";
    assert_eq!(noted(&plane(), circle).0.sensors()[0].fov_deg, 360.0);
}

#[test]
fn a_first_row_that_is_like_the_rest_is_no_count() {
    let import = Import { placement: plane().placement, ..map(0.0, 0.01) };
    let import = Import { columns: with(&[(Role::X, "1"), (Role::Y, "2")]).columns, ..import };
    for (text, cameras) in [("2 5\n10 6\n20 7", 3), ("2 90\n10 6\n20 7", 2), ("2\n10 6\n20 7", 2)] {
        let (instance, notes) = noted(&import, text);
        assert_eq!(instance.sensors().len(), cameras, "{text}");
        assert!(notes.contains("line 1"), "{notes}");
    }
}

#[test]
fn compass_points_under_an_unknown_heading_are_pointed_out() {
    let text = "lat,lon,first approach,second approach,type\n0,0.001,North,East,camera\n";
    let notes = noted(&map(0.0, 0.01), text).1;
    assert!(
        notes.contains("the ignored `first approach` or `second approach` may hold"),
        "{notes}"
    );
}

#[test]
fn degrees_minutes_and_seconds_may_have_a_column_each() {
    let import = map(0.0, 0.01);
    let expected = noted(&import, "lat,lon\n-0.001,0.025").0;
    let split = "lat_deg,lat_min,lat_sec,lat_ref,lon_deg,lon_min\n0,0,3.6,S,0,1.5";
    assert_eq!(noted(&import, split).0, expected);
    assert_eq!(noted(&import, "lat,lat_min,lon\n-0.001,-2,0.025").0, expected);
    assert_refused(&import, format!("{split}\n0,,3.6,S,0,1"), "line 3");
}

#[test]
fn rows_between_two_stray_quotes_are_pointed_out() {
    let text = "lon,lat,note\n0.001,0,\"6 inch\n0.002,0,ok\n0.003,0,8 inch\"\n";
    assert!(noted(&map(0.0, 0.01), text).1.contains("line 2: a quoted cell holds"));
}
