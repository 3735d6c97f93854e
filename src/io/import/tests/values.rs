//! What one cell or one heading may say.

use itertools::Itertools;
use rand::{RngExt, SeedableRng};

use crate::io::import::DecimalMark;
use crate::io::import::headings::{Heading, Meaning};
use crate::io::import::values::direction::Directions;
use crate::io::import::values::number::Notation;
use crate::io::import::values::position::{Axis, Order, degrees, pair};
use crate::io::import::values::unit::{DEGREE, Dimension};

/// The bearings in a cell, with the opening of a range after a colon.
fn bearings(text: &str, mark: DecimalMark) -> Option<String> {
    let notation = Notation::new(None, Some(mark), std::iter::empty());
    let column = Directions { notation, unit: DEGREE, is_compass: true, has_decimal_commas: false };
    let views = column.parse(text).ok()?;
    Some(views.iter().map(|it| [it.direction].into_iter().chain(it.opening).join(":")).join(" "))
}

#[test]
fn directions_are_read_or_refused() {
    let read = [
        ("North North East", "22.5"),
        ("south-west", "225"),
        ("North South", "0 180"),
        ("N/B, S/B", "0 180"),
        ("East Bound and Westbound", "90 270"),
        ("Facing N.E.", "45"),
        ("NE (47°)", "47"),
        ("0 120 -120", "0 120 -120"),
        ("(0,120)", "0 120"),
        ("['N', 'SE']", "0 135"),
        ("0,135.5", "0 135.5"),
        ("0,90, 180", "0 90 180"),
        ("90 deg; 100 gon", "90 90"),
        ("350-20", "365:30"),
        ("0-360", "180:360"),
        ("NNE - ENE", "45:45"),
        ("-30-30;90 to 150", "0:60 120:60"),
    ];
    for (text, expected) in read {
        assert_eq!(bearings(text, DecimalMark::Point).as_deref(), Some(expected), "{text}");
    }
    for text in
        ["N E", "North East South West", "N 45 E", "N-S", "E (270)", "999", "all", ";", "90-90"]
    {
        assert_eq!(bearings(text, DecimalMark::Point), None, "{text}");
    }
    let with_commas = [
        ("22,5", "22.5"),
        ("22,5 90,25", "22.5 90.25"),
        ("0|90,270", "0 90.27"),
        ("0, 90", "0 90"),
        ("0,90,180", "0 90 180"),
    ];
    for (text, expected) in with_commas {
        assert_eq!(bearings(text, DecimalMark::Comma).as_deref(), Some(expected), "{text}");
    }
}

#[test]
fn degrees_minutes_and_seconds_agree_with_decimal_degrees() {
    let rng = &mut rand_pcg::Pcg64Mcg::seed_from_u64(1);
    for _ in 0..200 {
        let (d, m) = (rng.random_range(0..90), rng.random_range(0..60));
        let s = f64::from(rng.random_range(0..600)) / 10.0;
        let minutes = f64::from(m) + s / 60.0;
        let forms = [
            format!("{d}°{m}'{s}\"S"),
            format!("S {d}° {m}′ {s}″"),
            format!("-{d}:{m:02}:{s}"),
            format!("{d} {m:02} {s} s").replace('.', ","),
            format!("{d} deg {minutes}' S"),
        ];
        for text in forms {
            let read = degrees(&text, Axis::North).unwrap();
            assert!((read + f64::from(d) + minutes / 60.0).abs() < 1e-12, "{text}");
        }
    }
    for text in ["10°E", "50°61'N", "50.5°30'N", "-50N", "50°O"] {
        assert!(degrees(text, Axis::North).is_err(), "{text}");
    }
}

#[test]
fn a_pair_keeps_its_numbers_and_any_order_that_it_states() {
    let forms = [
        ("50.5,10.25", None),
        ("50,5 10,25", None),
        ("50,5; 10,25", None),
        ("[50.5, 10.25, 300]", None),
        ("1 Main St (rear)\nSpringfield\n(50.5, 10.25)", None),
        ("SRID=4326;POINT Z (50.5 10.25 3)", Some(Order::LonLat)),
        ("MULTIPOINT ((50.5 10.25))", Some(Order::LonLat)),
        ("50°30'N 10°15'E", Some(Order::LatLon)),
        ("E 50° 30' N 10° 15'", Some(Order::LonLat)),
    ];
    for (text, order) in forms {
        let read = pair(text).map(|pair| (pair.first, pair.second, pair.order));
        assert_eq!(read, Some((50.5, 10.25, order)), "{text}");
    }
    let others = [
        "50,5",
        "LINESTRING (1 2, 3 4)",
        "MULTIPOINT ((1 2), (3 4))",
        "[[1.5, 2.5], [3.5, 4.5]]",
        "SRID=4230;POINT(10 50)",
        "5N 6S",
        "1/2/2024 5",
    ];
    for text in others {
        assert_eq!(pair(text), None, "{text}");
    }
}

#[test]
fn a_heading_has_a_meaning_and_a_unit() {
    let headings = [
        ("Range in feet", Meaning::Radius, Some("feet")),
        ("Reichweite (Range) [km]", Meaning::Radius, Some("kilometres")),
        ("range (nautical miles)", Meaning::Radius, Some("nautical miles")),
        ("Range (max)", Meaning::Radius, None),
        ("headingRad", Meaning::Direction, Some("radians")),
        ("Heading (° from north)", Meaning::Direction, Some("degrees")),
        ("FOV (half, deg)", Meaning::HalfAngle, Some("degrees")),
        ("FOV (h)", Meaning::Fov, None),
        ("GPS_Latitude", Meaning::Latitude, None),
    ];
    for (text, meaning, unit) in headings {
        let heading = Heading::new(text);
        let dimension =
            if meaning == Meaning::Radius { Dimension::Length } else { Dimension::Angle };
        assert!(heading.means(meaning), "{text}");
        assert_eq!(heading.unit(dimension).map(|it| it.map(|it| it.name)), Ok(unit), "{text}");
    }
    for text in ["range_min", "fov_v", "Wind direction"] {
        assert_eq!(Heading::new(text).meaning, None, "{text}");
    }
}
