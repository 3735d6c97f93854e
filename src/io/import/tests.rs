use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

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

fn parse(import: &Import, text: &str) -> Result<Instance> {
    import.parse(text, "site", &mut Vec::new())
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
        TABLE.replace(
            "id,x,y,radius,fov,",
            " Camera ID ,X (m),Y_m,Sensing Range [m],Field of view (deg),",
        ),
    ];
    for form in forms {
        assert_eq!(
            parse(&plane(), &form).unwrap_or_else(|error| panic!("{error}\n{form}")),
            clean,
            "{form}"
        );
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
        (TABLE.replace("fov", "fov (rad)"), "degrees"),
        (TABLE.replace("x,y,radius", "x_km,y_km,radius_m"), "must be in km"),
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
        (TABLE.replace("40.25", "-1"), "line 3: sensor 2 (2): `radius`"),
    ];
    for (text, expected) in faults {
        let message = parse(&plane(), &text).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    let halved =
        parse(&with(&[(Role::HalfAngle, "angle")]), &TABLE.replace("fov", "Angle")).unwrap();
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
    let mut notes = Vec::new();
    let eastwards = map(0.0, 0.01).parse(POINTS, "site", &mut notes).unwrap();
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
        assert!(notes.iter().any(|note| note.contains(expected)), "{notes:?}");
    }
}

/// Set `MUTATIONS` for a longer run.
#[test]
fn mutated_files_never_panic() {
    const SPLINTERS: [&[u8]; 20] = [
        b",",
        b";",
        b"\t",
        b" ",
        b"\n",
        b"\r",
        b"\"",
        b".",
        b"-",
        b"#",
        b"[",
        b"(",
        b"x",
        b"\xFF",
        b"\0",
        b"\xC2\xB0",
        b"1e999",
        b"000",
        b"'",
        b"\xEF\xBB\xBF",
    ];
    let rng = &mut rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let samples = [
        (plane(), TABLE.into()),
        (plane(), TABLE.replace(',', " ")),
        (map(0.0, 0.01), POINTS.into()),
    ];
    let mut accepted = 0;
    for _ in 0..std::env::var("MUTATIONS").map_or(10_000, |count| count.parse().unwrap()) {
        let (import, sample): &(_, String) = samples.choose(rng).unwrap();
        let mut bytes = sample.clone().into_bytes();
        for _ in 0..rng.random_range(1..5) {
            let at = rng.random_range(0..bytes.len());
            bytes.splice(
                at..bytes.len().min(at + rng.random_range(0..4)),
                SPLINTERS.choose(rng).unwrap().iter().copied(),
            );
        }
        match text::decode(&bytes, None).and_then(|text| parse(import, &text.value)) {
            Ok(_) => accepted += 1,
            Err(error) => assert!(matches!(error, Error::Input(_))),
        }
    }
    assert!(accepted > 100);
}
