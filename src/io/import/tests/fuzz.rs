//! Damaged files get an error, never a panic. Set `MUTATIONS` for a longer run.

use std::io::{Cursor, Read};

use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use serde_json::{Value, json};

use super::formats::{ESRI, OVERPASS, RECORDS, archive, workbook};
use super::*;
use crate::error::Error;
use crate::io::{instance_to_json, parse_instance};

/// With a `~` between them.
const SPLINTERS: &[u8] =
    b",~;~\t~ ~\n~\r~\"~.~-~#~[~]~(~)~{~x~N~\xFF~\0~\xC2\xB0~\xC4\xB0~1e999~1e300~000~\
                           4294967295~'~%~/~null~\xEF\xBB\xBF";
const PLACES: &str = "name;Location;Range (ft);direction;Preset 2\n;;ft;deg;\n\
                      a;\"(0.001, 0.005)\";25 m;North East;NB\n\
                      b;POINT (0.002 0);30;N-W;\n\
                      c;0°0'1.5\"S 0°0'9\"E;12,5;22,5|90;SW (230)\n";

fn mutated(bytes: &[u8], rng: &mut Pcg64Mcg) -> Vec<u8> {
    let splinters: Vec<_> = SPLINTERS.split(|&byte| byte == b'~').collect();
    let mut bytes = bytes.to_vec();
    for _ in 0..rng.random_range(1..5) {
        let at = rng.random_range(0..bytes.len());
        let replaced = at..bytes.len().min(at + rng.random_range(0..4));
        bytes.splice(replaced, splinters.choose(rng).unwrap().iter().copied());
    }
    bytes
}

/// Imports and surveys `rounds` files, and counts those that are accepted.
fn accepted(rounds: usize, mut next: impl FnMut(&mut Pcg64Mcg) -> (Import, Vec<u8>)) -> usize {
    passed(rounds, |rng| {
        let (import, bytes) = next(rng);
        let (import, notes) = (Import { skip_bad_rows: rng.random(), ..import }, &mut Vec::new());
        let sheet = readers::read(&bytes, Path::new("site"), &import, notes);
        let survey = sheet.and_then(|sheet| survey::survey(&sheet, &import, notes));
        let outcome = parse(&import, &bytes);
        assert!(matches!(survey, Ok(_) | Err(Error::Input(_))));
        assert!(matches!(outcome, Ok(_) | Err(Error::Input(_))));
        outcome.is_ok()
    })
}

fn passed(rounds: usize, mut passes: impl FnMut(&mut Pcg64Mcg) -> bool) -> usize {
    let rounds = std::env::var("MUTATIONS").map_or(rounds, |count| count.parse().unwrap());
    let rng = &mut Pcg64Mcg::seed_from_u64(1);
    (0..rounds).filter(|_| passes(rng)).count()
}

#[test]
fn mutated_text_never_panics() {
    let on_map =
        [POINTS, ESRI, OVERPASS, RECORDS, PLACES].map(|text| (map(0.0, 0.01), text.into()));
    let numbered =
        Import { columns: vec![(Role::X, "1".into()), (Role::Y, "2".into())], ..map(0.0, 0.01) };
    let tables = [
        (plane(), TABLE.into()),
        (plane(), TABLE.replace(',', " ")),
        (map(0.0, 0.01), "lat,lat min,lat ref,lon\n0,0.1,S,0.002\n0,0,N,0.004\n".into()),
        (numbered, "2 100\n0.001 0.002 3\n0.003 0 4\n".into()),
    ];
    let samples: Vec<(Import, String)> = on_map.into_iter().chain(tables).collect();
    let accepted = accepted(3000, |rng| {
        let (import, text) = samples.choose(rng).unwrap();
        (import.clone(), mutated(text.as_bytes(), rng))
    });
    assert!(accepted > 300, "{accepted}");
}

/// Mostly inside the archive, as its checksums stop other damage at the door.
#[test]
fn mutated_workbooks_never_panic() {
    let whole = workbook(|_| ());
    let mut source = zip::ZipArchive::new(Cursor::new(&whole)).unwrap();
    let count = source.len();
    let unpack = |index| {
        let (mut member, mut bytes) = (source.by_index(index).unwrap(), Vec::new());
        member.read_to_end(&mut bytes).unwrap();
        (String::from_utf8_lossy(member.name_raw()).into_owned(), bytes)
    };

    let members: Vec<_> =
        (0..count).map(unpack).filter(|(name, _)| !name.contains("theme")).collect();
    let accepted = accepted(500, |rng| {
        let mut members = members.clone();
        match members.get_mut(rng.random_range(0..count)) {
            Some((_, bytes)) => *bytes = mutated(bytes, rng),
            None => return (plane(), mutated(&whole, rng)),
        }
        (plane(), archive(&members))
    });
    assert!(accepted > 50, "{accepted}");
}

/// Mostly still JSON, as a syntax error stops other damage at the door. A value makes way for an odd
/// one or for another from the file, so that points come to coincide and lines to cross.
fn mutated_json(text: &str, rng: &mut Pcg64Mcg) -> Vec<u8> {
    fn pointers(value: &Value, to: String, found: &mut Vec<String>) {
        let fields = value.as_object().into_iter().flatten().map(|(key, it)| (key.clone(), it));
        let items = (0..).map(|it| it.to_string()).zip(value.as_array().into_iter().flatten());
        fields.chain(items).for_each(|(key, it)| pointers(it, format!("{to}/{key}"), found));
        found.push(to);
    }
    if rng.random_ratio(1, 5) {
        return mutated(text.as_bytes(), rng);
    }
    let odd = json!([null, "", "sight", [], [[]], {}, 0, -1, 90, 180, 1e-300, 1e-9, 1e15, -1e300]);
    let mut tree: Value = serde_json::from_str(text).unwrap();
    for _ in 0..rng.random_range(1..5) {
        let mut all = Vec::new();
        pointers(&tree, String::new(), &mut all);
        let target = all.choose(rng).unwrap();
        let depth = |pointer: &str| pointer.matches('/').count();
        let peers = all.iter().filter(|it| depth(it) == depth(target)).collect_vec();
        let peer = tree.pointer(peers.choose(rng).unwrap()).unwrap().clone();
        *tree.pointer_mut(target).unwrap() = match (rng.random_range(0..6), peer.as_f64()) {
            (0, _) => odd.as_array().unwrap().choose(rng).unwrap().clone(),
            (1, Some(number)) => (number + 10_f64.powi(rng.random_range(-15..0))).into(),
            _ => peer,
        };
    }
    tree.to_string().into()
}

/// Whether a site was accepted, in which case its file must read back as the same.
fn is_sound(outcome: Result<Instance>) -> bool {
    match outcome {
        Ok(instance) => {
            assert_eq!(parse_instance(&instance_to_json(&instance), "").unwrap(), instance);
            true
        }
        Err(error) => {
            assert!(matches!(error.cause(), Error::Input(_)), "{error}");
            false
        }
    }
}

#[test]
fn mutated_site_plans_never_panic() {
    let depot = [
        include_str!("../../../../examples/depot/yard.geojson"),
        include_str!("../../../../examples/depot/obstacles.geojson"),
        include_str!("../../../../examples/depot/cameras.csv"),
    ];
    let plans = [(depot, false), ([sites::YARD, sites::BUILDINGS, sites::CAMERAS], true)];
    let folder = tempfile::tempdir().unwrap();
    let paths = ["yard", "obstacles"].map(|name| folder.path().join(name));
    let accepted = passed(300, |rng| {
        let &([yard, obstacles, cameras], is_projected) = plans.choose(rng).unwrap();
        let damaged = rng.random_range(0..2);
        for (index, text) in [yard, obstacles].into_iter().enumerate() {
            let bytes = if index == damaged { mutated_json(text, rng) } else { text.into() };
            std::fs::write(&paths[index], bytes).unwrap();
        }
        let depth = *[30.0, 30.0, 30.0, 1e-15, 1e-3, 1e6, 1e15].choose(rng).unwrap();
        let [protect, obstacles] = paths.clone().map(Some);
        let placement = Placement::Around { depth, is_projected };
        is_sound(parse(&Import { placement, protect, obstacles, ..map(0.0, 0.01) }, cameras))
    });
    assert!(accepted > 30, "{accepted}");
}

#[test]
fn mutated_site_files_never_panic() {
    let obstacles = r#""obstacles": [
        {"outline": [[22, 4], [38, 4], [38, 14], [22, 14]], "holes": [[[25, 7], [30, 7], [30, 9]]]},
        {"outline": [[38, 4], [44, 4], [44, 9], [38, 9], [38, 4]], "blocks": "passage"},
        {"line": [[5, 2], [9, 8], [9, 12]], "blocks": "sight"}]"#;
    let edges = [
        r#""entry": [[0, 0], [30, -4], [60, 0]], "exit": [[0, 20], [30, 16], [60, 20]]"#,
        r#""entry": [[0, 0], [60, 0], [60, 50], [0, 50], [0, 0]],
           "exit": [[20, 20], [40, 20], [30, 30], [20, 20]]"#,
    ];
    let files = edges.map(|edges| {
        format!(
            r#"{{"format": 2, "site": {{{edges}, {obstacles}}}, "origin": [10, 50], "sensors": [
                {{"x": 12, "y": 5, "radius": 40, "fov_deg": 200, "orientations_deg": [0], "lifetime": 1}}]}}"#
        )
    });
    let accepted = passed(1000, |rng| {
        let bytes = mutated_json(files.choose(rng).unwrap(), rng);
        let outcome = parse_instance(&String::from_utf8_lossy(&bytes), "site");
        #[cfg(feature = "report")]
        if let Ok(instance) = &outcome {
            let drawing = crate::report::draw(instance, None, &crate::Settings::default());
            assert!(!drawing.unwrap().contains("NaN"));
        }
        is_sound(outcome)
    });
    assert!(accepted > 100, "{accepted}");
}
