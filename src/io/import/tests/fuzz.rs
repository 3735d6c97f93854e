//! Damaged files get an error, never a panic. Set `MUTATIONS` for a longer run.

use std::io::{Cursor, Read};

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::formats::{ESRI, OVERPASS, RECORDS, archive, workbook};
use super::*;
use crate::error::Error;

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
    let rounds = std::env::var("MUTATIONS").map_or(rounds, |count| count.parse().unwrap());
    let rng = &mut Pcg64Mcg::seed_from_u64(1);
    let is_accepted = |_: &usize| {
        let (import, bytes) = next(rng);
        let (import, notes) = (Import { skip_bad_rows: rng.random(), ..import }, &mut Vec::new());
        let sheet = readers::read(&bytes, Path::new("site"), &import, notes);
        let survey = sheet.and_then(|sheet| survey::survey(&sheet, &import, notes));
        let outcome = parse(&import, &bytes);
        assert!(matches!(survey, Ok(_) | Err(Error::Input(_))));
        assert!(matches!(outcome, Ok(_) | Err(Error::Input(_))));
        outcome.is_ok()
    };
    (0..rounds).filter(is_accepted).count()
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
