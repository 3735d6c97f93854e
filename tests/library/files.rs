//! The instance and result formats.

use barrier_opt::io::{self, AngleReading};
use barrier_opt::{Error, Settings, verify};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::{INTEGER, MODELS, case, read, run};

const INSTANCE: &str = r#"{"region": {"width": 20, "height": 10}, "sensors": [
{"id": "Café", "x": 5, "y": 5, "radius": 6, "fov_deg": 360, "orientations_deg": [0], "lifetime": 2},
{"id": "7", "x": 15, "y": -1, "radius": 7, "fov_deg": 170, "orientations_deg": [90], "lifetime": 3}]}"#;

#[test]
fn faults_name_the_sensor_and_the_field() {
    let faults: [(&str, &str, &[&str]); 13] = [
        (
            r#""radius": 7"#,
            r#""radious": 7"#,
            &["sensor 2 (7)", "`radious`", "did you mean `radius`"],
        ),
        (r#""radius": 7"#, r#""radius": -7"#, &["sensor 2 (7)", "`radius`", "above 0"]),
        (r#""radius": 7"#, r#""radius": NaN"#, &["sensor 2 (7)", "`radius`", "line 3", "finite"]),
        (r#""radius": 7"#, r#""radius": -Infinity"#, &["sensor 2 (7)", "`radius`", "finite"]),
        (r#""radius": 7"#, r#""radius": 1e999"#, &["sensor 2 (7)", "`radius`", "finite"]),
        (r#""radius": 7"#, r#""radius": "7""#, &["sensor 2 (7)", "`radius`", "without quotes"]),
        (r#""radius": 7"#, r#""radius": 7, "radius": 8"#, &["sensor 2 (7)", "`radius`", "twice"]),
        (r#""radius": 7,"#, r#""radius": 7"#, &["sensor 2 (7)", "line 3", "commas"]),
        (r#", "lifetime": 3"#, "", &["sensor 2 (7)", "`lifetime`", "missing"]),
        (r#""lifetime": 3"#, r#""lifetime": 1e10"#, &["sensor 2 (7)", "`lifetime`", "limit"]),
        ("[90]", "[]", &["sensor 2 (7)", "`orientations_deg`", "empty"]),
        (r#""7""#, r#""Café""#, &["sensor 2 (Café)", "`id`", "duplicate"]),
        (r#"{"region""#, r#"{"format": 4, "region""#, &["`format`", "upgrade"]),
    ];
    for (good, bad, expected) in faults {
        let message = io::parse_instance(&INSTANCE.replace(good, bad), "").unwrap_err().to_string();
        assert!(expected.iter().all(|part| message.contains(part)), "{message}");
    }
}

#[test]
fn an_instance_reads_the_same_however_it_was_saved() {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{INSTANCE}").encode_utf16().flat_map(bytes).collect()
    };
    let forms: [Vec<u8>; 7] = [
        format!("\u{FEFF}{INSTANCE}").into(),
        utf16("\u{FEFF}", u16::to_le_bytes),
        utf16("\u{FEFF}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        INSTANCE.chars().map(|c| c as u8).collect(),
        INSTANCE.replace('\n', "\r\n").into(),
        INSTANCE
            .replace(r#""7""#, "7.0")
            .replace(r#"{"region""#, r#"{"format": 1.0, "region""#)
            .into(),
    ];
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("site.json");
    for form in forms {
        std::fs::write(&path, form).unwrap();
        assert_eq!(
            io::read_instance(&path).unwrap().value,
            io::parse_instance(INSTANCE, "site").unwrap()
        );
    }
}

#[test]
fn the_shipped_instances_are_the_suite_of_seed_one() {
    let suite = io::paper_suite(1, 1, AngleReading::Half);
    assert_eq!(suite.len(), 37);
    for (name, recipe) in suite {
        assert_eq!(recipe.generate(&name).unwrap(), read(&format!("instances/{name}.json")));
    }
}

#[test]
fn files_of_format_one_open_whole() {
    let (instance, result) = (
        include_str!("../data/format-1/street.json"),
        include_str!("../data/format-1/street.result.json"),
    );
    let (street, solution) =
        (io::parse_instance(instance, "").unwrap(), io::parse_solution(result).unwrap());
    assert_eq!(
        (io::instance_to_json(&street).as_str(), io::solution_to_json(&solution).as_str()),
        (instance, result)
    );
    verify(&street, &solution, &Settings::default().cancel).unwrap();
}

/// Set `MUTATIONS` for a longer run.
#[test]
fn mutated_files_never_panic() {
    const SPLINTERS: [&str; 16] = [
        "-",
        "1e308",
        "1e-320",
        "0",
        "null",
        "[",
        "]",
        "{",
        "}",
        ",",
        "\"",
        "é",
        "\n",
        "99999999999999999999",
        ".5",
        "e9",
    ];
    let instance = case("two-masts");
    let result = io::solution_to_json(&run(&instance, "ilp", INTEGER));
    let rng = &mut rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let mut mutated = |text: &str| {
        let mut bytes = text.as_bytes().to_vec();
        for _ in 0..rng.random_range(1..3) {
            let at = rng.random_range(0..bytes.len());
            bytes.splice(
                at..bytes.len().min(at + rng.random_range(0..3)),
                SPLINTERS.choose(rng).unwrap().bytes(),
            );
        }
        String::from_utf8_lossy(&bytes).into_owned()
    };
    let (cancel, mut accepted) = (Settings::default().cancel, 0);
    for _ in 0..std::env::var("MUTATIONS").map_or(5000, |count| count.parse().unwrap()) {
        match io::parse_instance(&mutated(INSTANCE), "") {
            Ok(instance) => {
                let [integer, continuous] =
                    MODELS.map(|model| run(&instance, "ilp", model).lifetime);
                assert!(integer <= continuous);
                accepted += 1;
            }
            Err(error) => assert!(matches!(error, Error::Input(_))),
        }
        let verdict = io::parse_solution(&mutated(&result))
            .and_then(|solution| verify(&instance, &solution, &cancel));
        assert!(matches!(verdict, Ok(_) | Err(Error::Input(_) | Error::Rejected(_))));
    }
    assert!(accepted > 50);
}
