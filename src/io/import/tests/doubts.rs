//! Files that could mislead, each beside a like one that must pass.

use super::*;

fn on_map() -> Import {
    map(0.0, 0.01)
}

/// A plane, with values for all that a file lacks.
fn filled_plane() -> Import {
    Import { placement: plane().placement, ..on_map() }
}

fn ids(instance: &Instance) -> Vec<&str> {
    instance.sensors().iter().map(|sensor| &*sensor.id).collect()
}

#[test]
fn a_header_may_take_two_lines_but_a_title_is_none_of_them() {
    let expected = noted(&on_map(), "id,lon,lat,range (ft)\na,0.001,0,80").0;
    for header in ["id,Position,,Range (ft)\n,lon,lat,", "id,Position,,Range\n,lon,lat,ft"] {
        assert_eq!(noted(&on_map(), format!("{header}\na,0.001,0,80")).0, expected);
    }
    let (instance, notes) = noted(&on_map(), "Radius,30\n,lon,lat\n7,0.001,0");
    assert_eq!(instance.sensors()[0].radius, 100.0);
    assert!(notes.contains("skipped 1 line above the table"), "{notes}");
}

#[test]
fn row_names_are_told_from_a_trailing_comma() {
    let shifted = [
        "x,y,radius,note\n1,10,5,20,\n2,40,6,25,",
        "\"x\",\"y\",\"radius\"\n\"3\",10,5,\n\"7\",40,6,",
        "\"x\",\"y\",\"note\"\n\"1\",10,5,\"a\"\n\"2\",40,6,",
        "\"x\" \"y\"\n\"1\" 10 5\n\"2\" 40 6",
    ];
    for text in shifted {
        assert_refused(
            &Import { skip_bad_rows: true, ..filled_plane() },
            text,
            "one heading short",
        );
    }
    let trailing = [
        "x,y,radius\n1,5,20,\n2,6,25,",
        "id,x,y,note\n1,1,5,a,\n2,2,6,b,",
        "\"x\",\"y\"\n\"1\",\"5\",\n\"2\",\"6\",",
    ];
    for text in trailing {
        let (instance, notes) = noted(&filled_plane(), text);
        assert_eq!(instance.sensors()[1].position, Point::new(2.0, 6.0));
        assert!(!notes.contains("short"), "{notes}");
    }
    let in_doubt = "\"id\",\"x\",\"y\",\"note\"\n\"1\",101,10,5,";
    assert!(noted(&filled_plane(), in_doubt).1.contains("one heading short"));
}

#[test]
fn a_column_of_units_counts_for_its_own_column() {
    let radius = |heading, unit| {
        let text = format!("lon,lat,range,{heading}\n0.001,0,100,{unit}");
        noted(&on_map(), text).0.sensors()[0].radius
    };
    for heading in ["range_unit", "RangeUnits", "Unit of radius", "distance_uom", "unit"] {
        assert_eq!(radius(heading, "ft"), 30.48, "{heading}");
    }
    assert_eq!([radius("height_unit", "ft"), radius("unit", "Traffic")], [100.0; 2]);
    assert_refused(&on_map(), "lon,lat,range,range_unit\n0,0,9,rods", "is in `rods`");
    assert_refused(&on_map(), "lon,lat,life,life_unit\n0,0,9,h\n0,0,2,days", "`life_unit`");
}

#[test]
fn a_hemisphere_may_stand_in_a_heading_or_a_column() {
    let expected = noted(&on_map(), "lon,lat\n-0.002,-0.001").0;
    let forms = [
        "lon_W,lat_S\n0.002,0.001",
        "West longitude,Latitude (deg south)\n0°0'7.2\",0.001",
        "Longitude (W),Latitude (S)\n-0.002,0.001 S",
        "lon,E/W,lat,N/S\n0.002,W,0.001,S",
    ];
    for text in forms {
        assert_eq!(noted(&on_map(), text).0, expected, "{text}");
    }
    let expected = noted(&on_map(), "lon,lat\n0.002,0.001").0;
    for header in [
        "lon_s,lat_s",
        "Longitude (E/W),Latitude (south negative)",
        "lon (W is -),lat (-S)",
        "WGS84lon,GPS纬度",
    ] {
        assert_eq!(noted(&on_map(), format!("{header}\n0.002,0.001")).0, expected, "{header}");
    }
}

#[test]
fn only_another_datum_is_refused() {
    let table = |(heading, value)| format!("lon,lat,{heading}\n0.001,0,{value}");
    for other in [("geodeticDatum", "Arc 1960"), ("Datum", "NAD 27"), ("crs", "EPSG:4230")] {
        assert_refused(&on_map(), table(other), "not WGS 84");
    }
    let harmless = [
        ("geodeticDatum", "WGS84"),
        ("geodeticDatum", "EPSG:4326"),
        ("geodeticDatum", "not recorded"),
        ("Datum", "Mai 2020"),
        ("epsg", "25832"),
    ];
    for column in harmless {
        assert_eq!(noted(&on_map(), table(column)).0.sensors().len(), 1);
    }
}

#[test]
fn coordinates_that_make_no_single_plane_are_refused() {
    let (left, right) = (Point::new(714_600.0, 5e6), Point::new(715_400.0, 5e6));
    let import =
        Import { placement: Placement::Projected { left, right, depth: 200.0 }, ..on_map() };
    let table =
        |heading, [a, b]: [&str; 2], x| format!("{heading},x,y\n{a},714700,5e6\n{b},{x},5e6");
    assert_refused(&import, table("zone", ["32", "33"], 285_200), "different zones (32, 33)");
    assert_refused(&import, table("srid", ["3857"; 2], 714_900), "Web Mercator");
    assert_refused(&import, "id,geom\na,SRID=3857;POINT(714700 5000000)", "Web Mercator");
    for (heading, zones) in [("zone", ["1", "2"]), ("utm_zone", ["32N", "32U"])] {
        assert_eq!(noted(&import, table(heading, zones, 714_900)).0.sensors().len(), 2);
    }
}

#[test]
fn a_list_is_incomplete_only_if_its_server_says_so() {
    let is_cut = |field| {
        let text = POINTS.replacen('{', &format!("{{{field}, "), 1);
        noted(&on_map(), text).1.contains("incomplete")
    };
    assert!(is_cut(r#""properties": {"exceededTransferLimit": true}"#));
    assert!(is_cut(r#""numberMatched": 5"#));
    assert!(!is_cut(r#""exceededTransferLimit": false, "numberMatched": 4, "remark": "ours""#));
}

#[test]
fn keys_are_ids_for_want_of_others_and_never_columns() {
    let keyed = r#"{"north": {"lon": 0.001, "lat": 0, "name": "a"}, "east": {"lon": 0, "lat": 0, "name": "b"}}"#;
    assert_eq!(ids(&noted(&on_map(), keyed).0), ["a", "b"]);
    assert_eq!(ids(&noted(&on_map(), keyed.replace("\"b\"", "\"a\"")).0), ["north", "east"]);
    assert_refused(&on_map(), r#"{"lon": [0, 0.001], "lat": [0, 0]}"#, "stored by column");
    assert_refused(&on_map(), format!("// Cameras\nload({keyed});"), "remove `load(`");
    assert_refused(&on_map(), format!("// Cameras\n{keyed}"), "remove `// Cameras`");
}

#[test]
fn ordinary_files_raise_no_doubt() {
    let text = "id,serial,start,lon,lat,heading,type,view point,range_max\n\
                a,1,2020,0.001,0,-1,fixed,Harbour,\nb,2,2021,0.002,0,-90,dome,Old Town,";
    let notes = noted(&on_map(), text).1;
    let doubts = ["unknown", "device", "turnable", "may hold"];
    assert!(!doubts.iter().any(|doubt| notes.contains(doubt)), "{notes}");
}
