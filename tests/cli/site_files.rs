//! Sites on their way in and out: imported, generated, drawn and put on a map.

use barrier_opt::{Instance, io};
use geo::{Area, Contains, Polygon, Validation};
use itertools::{Itertools, iproduct};
use serde_json::{Value, json};

use crate::documents::svg_text;
use crate::{Sandbox, assert_mentions, rows};

const FLEET: &str = "cameras.csv --radius 45 --fov 90 --bearings N,E,S,W";
const PLAN: &str = "--protect yard.geojson --depth 30 --obstacles obstacles.geojson";

fn depot() -> Sandbox {
    let sandbox = Sandbox::new();
    for file in ["cameras.csv", "yard.geojson", "obstacles.geojson"] {
        sandbox.copy(&format!("examples/depot/{file}"), file);
    }
    sandbox
}

fn generated(flags: &str) -> Instance {
    io::parse_instance(&Sandbox::new().opt(&format!("generate {flags}")).stdout, "").unwrap()
}

fn of_kind<'a>(map: &'a Value, kind: &str) -> Vec<&'a Value> {
    let features = map["features"].as_array().unwrap().iter();
    features.filter(|feature| feature["properties"]["kind"] == kind).collect()
}

fn polygon(rings: &Value) -> Polygon {
    let rings: Vec<Vec<[f64; 2]>> = serde_json::from_value(rings.clone()).unwrap();
    let mut rings = rings.into_iter().map(Into::into);
    Polygon::new(rings.next().unwrap(), rings.collect())
}

fn shape(feature: &Value) -> Polygon {
    polygon(&feature["geometry"]["coordinates"])
}

#[test]
fn an_import_says_what_became_of_each_feature_and_camera() {
    let notes = depot().opt(&format!("import {FLEET} {PLAN}")).stderr;
    let expected = [
        "took 4 features of obstacles.geojson to block sight and passage",
        "as neither building nor wall (feature 4)",
        "as fences, which can be climbed (feature 7)",
        "moved camera C4 by 1.0",
        "0 of 20 cameras see nothing",
    ];
    assert_mentions(&notes, &expected);
}

#[test]
fn a_perimeter_comes_back_where_it_lay_on_the_map() {
    let sandbox = depot();
    sandbox.opt(&format!("import {FLEET} {PLAN} -o depot.json"));
    sandbox.opt("ilp depot.json -o shifts.geojson");
    let (map, plan) = (sandbox.json("shifts.geojson"), sandbox.json("yard.geojson"));
    let corners = |line: &Value| serde_json::from_value::<Vec<[f64; 2]>>(line.clone()).unwrap();
    let exit = corners(&of_kind(&map, "exit")[0]["geometry"]["coordinates"]);
    for (ours, given) in
        exit.iter().zip_eq(corners(&plan["features"][0]["geometry"]["coordinates"][0]))
    {
        assert!((ours[0] - given[0]).hypot(ours[1] - given[1]) < 3e-8, "{ours:?} {given:?}");
    }

    let [areas, obstacles, views] = ["area", "obstacle", "view"].map(|kind| of_kind(&map, kind));
    let blocks = obstacles.iter().map(|it| it["properties"]["blocks"].as_str().unwrap()).join(" ");
    assert_eq!(blocks, "both both both sight passage both");
    assert_eq!([areas[0], obstacles[2]].map(|it| shape(it).interiors().len()), [1, 1]);
    for feature in itertools::chain!(&areas, &obstacles[..5], &views) {
        assert!(shape(feature).is_valid() && shape(feature).signed_area() > 0.0, "{feature}");
    }
    // These lie in the warehouse, the office's courtyard and the copse, each in a camera's range.
    for hidden in [(10.000_56, 49.999_86), (9.999_68, 50.000_25), (10.001_59, 50.000_58)] {
        assert!(
            !views.is_empty()
                && !views.iter().any(|it| shape(it).contains(&geo::Point::from(hidden)))
        );
    }
}

#[test]
fn a_bent_belt_keeps_its_bearings_and_is_cut_at_the_antimeridian() {
    let sandbox = Sandbox::new();
    sandbox.write("fiji.csv", "lon,lat\n179.9999,-16.8005\n");
    let import = sandbox.opt(
        "import fiji.csv --belt 179.9995,-16.8:179.9999,-16.7998:-179.9995,-16.8 --depth 20 \
         --radius 120 --fov 170 --bearings 5 --lifetime 1 -o fiji.json",
    );
    assert_mentions(&import.stderr, &["20 m deep", "from the right"]);
    assert_eq!(sandbox.json("fiji.json")["format"], 2);
    sandbox.opt("ilp fiji.json -o shifts.csv");
    assert_eq!(rows(&sandbox.read("shifts.csv"))[0]["bearing"], "5");
    sandbox.opt("ilp fiji.json -o shifts.geojson");
    let map = sandbox.json("shifts.geojson");
    let kinds = ["area", "entry", "view"].map(|kind| &of_kind(&map, kind)[0]["geometry"]["type"]);
    assert_eq!(kinds, ["MultiPolygon", "MultiLineString", "MultiPolygon"]);
}

#[test]
fn obstacles_make_a_site_of_a_straight_belt_or_a_region() {
    let sandbox = Sandbox::new();
    sandbox.write("cameras.csv", "x,y,radius,fov,lifetime\n10,10,90,360,2\n");
    sandbox
        .write("wood.geojson", r#"{"type": "LineString", "coordinates": [[30, -90], [30, 90]]}"#);
    for belt in ["--region 60x20", "--belt 0,10:60,10 --depth 20 --projected"] {
        sandbox.opt(&format!("import cameras.csv {belt} --obstacles wood.geojson -o site.json"));
        let expected = json!({
            "entry": [[0, 0], [60, 0]], "exit": [[0, 20], [60, 20]],
            "obstacles": [{"line": [[30, -90], [30, 90]], "blocks": "sight"}],
        });
        assert_eq!(sandbox.json("site.json")["site"], expected);
    }
    let offer = sandbox.expect(2, "import cameras.csv --obstacles wood.geojson").stderr;
    assert_mentions(&offer, &["--region", "--obstacles wood.geojson"]);
}

#[test]
fn buildings_in_the_camera_file_are_pointed_out() {
    let sandbox = depot();
    sandbox.edit("obstacles.geojson", "all.geojson", |map| {
        map["features"][6] = json!({"type": "Point", "coordinates": [10, 49.9999]});
    });
    let import =
        "import all.geojson --protect yard.geojson --depth 30 --radius 9 --fov 360 --lifetime 1";
    assert_mentions(&sandbox.opt(import).stderr, &["--obstacles"]);
    let notes = sandbox.opt(&format!("{import} --obstacles all.geojson")).stderr;
    assert!(notes.contains("took 4 features") && !notes.contains("--obstacles"), "{notes}");
}

#[test]
fn a_plan_that_cannot_be_used_is_refused() {
    let sandbox = depot();
    sandbox
        .write("utm.geojson", r#"{"type": "LineString", "coordinates": [[5e5, 6e6], [5e5, 7e6]]}"#);
    sandbox.write(
        "plan.geojson",
        r#"{"type": "Polygon", "coordinates": [[[0, 0], [60, 0], [0, 40]]]}"#,
    );
    let faults = [
        ("--protect yard.geojson", "--depth"),
        ("--protect yard.geojson --depth 0", "--depth is 0"),
        ("--protect yard.geojson --depth 9 --belt 10,50:10.1,50", "cannot be used with"),
        ("--protect missing.geojson --depth 9", "missing.geojson: cannot read it"),
        ("--protect plan.geojson --depth 9", "add --projected"),
        (
            "--protect yard.geojson --depth 9 --obstacles utm.geojson",
            "utm.geojson: feature 1: 500000",
        ),
        ("--belt 10,50:10,95:10.1,50 --depth 9", "off the globe"),
        ("--belt 10,50::10.1,50 --depth 9", "LON,LAT:LON,LAT"),
        (&format!("{PLAN} -o obstacles.geojson"), "obstacles.geojson"),
    ];
    for (flags, expected) in faults {
        assert_mentions(&sandbox.expect(2, &format!("import {FLEET} {flags}")).stderr, &[expected]);
    }
}

#[test]
fn a_drawing_shows_the_site_its_shifts_or_a_way_in() {
    let sandbox = depot();
    sandbox.opt(&format!("import {FLEET} {PLAN} -o depot.json"));
    sandbox.opt("ilp depot.json -o result.json");
    let text = svg_text(&sandbox.opt("draw depot.json result.json").stdout);
    let key = "|entry|exit|blocks both|blocks sight|blocks passage|";
    assert_mentions(&text, &[key, "Barriers", "along the site"]);
    for panel in ["map", "barriers", "timeline"] {
        sandbox.opt(&format!("draw depot.json result.json --panel {panel} -o panel.pdf"));
    }

    sandbox.opt(&format!("import {} {PLAN} -o open.json", FLEET.replace("45", "9")));
    assert_mentions(&svg_text(&sandbox.opt("draw open.json").stdout), &["orange line"]);
    sandbox.opt("ilp open.json -o open.geojson");
    let map = sandbox.json("open.geojson");
    assert_eq!(["way in", "view"].map(|kind| of_kind(&map, kind).len()), [1, 0]);
}

#[test]
fn generated_sites_are_valid_at_any_size() {
    let regions = ["300x150", "0.002x0.001", "9e5x100", "1x5000"];
    for (shape, region, deploy) in iproduct!(["belt", "bent", "ring"], regions, ["uniform", "grid"])
    {
        for obstacles in [1, 60] {
            let flags = format!("--shape {shape} --region {region} --deploy {deploy}");
            let instance = generated(&format!("--sensors 60 {flags} --obstacles {obstacles}"));
            let site = instance.site().unwrap();
            assert_eq!((site.obstacles().len(), site.is_perimeter()), (obstacles, shape == "ring"));
        }
    }
    let refusal = |flags| Sandbox::new().expect(2, &format!("generate --sensors 5 {flags}")).stderr;
    assert_mentions(&refusal("--shape ring --region 1e9x1"), &["`region`", "times the other"]);
    assert_mentions(&refusal("--obstacles 99999999"), &["`obstacles`", "limit"]);
}

#[test]
fn a_shape_only_moves_the_sensors_of_a_seed() {
    let region = generated("--sensors 40");
    assert_eq!(generated("--sensors 40 --shape belt --obstacles 0"), region);
    for flags in ["--shape bent", "--shape ring --region 300x150", "--obstacles 9"] {
        let site = generated(&format!("--sensors 40 {flags}"));
        for (ours, theirs) in site.sensors().iter().zip_eq(region.sensors()) {
            assert_eq!(barrier_opt::Sensor { position: theirs.position, ..ours.clone() }, *theirs);
        }
    }
}

#[test]
fn a_uniform_ring_is_uniform_by_area() {
    let ring = generated("--sensors 4000 --shape ring --region 300x150");
    let inner = 300.0 / std::f64::consts::TAU;
    let half = f64::midpoint(inner.powi(2), (inner + 150.0).powi(2)).sqrt();
    let within = ring.sensors().iter().filter(|it| it.position.x.hypot(it.position.y) < half);
    assert!((1900..2100).contains(&within.count()));
}

#[test]
fn obstacles_can_be_swept() {
    let sandbox = Sandbox::new();
    sandbox.opt("generate --sensors 60 --shape bent --sweep obstacles=0,5 --out in");
    let file = sandbox.json("in/obstacles-5.json");
    assert_eq!(file["site"]["obstacles"].as_array().unwrap().len(), 5);
    sandbox.opt("compare in --algorithms greedy,ilp --out out");
    assert_mentions(&sandbox.read("out/figures/obstacles-lifetime.svg"), &["obstacles"]);
}

#[test]
fn a_long_site_is_folded_into_rows_whichever_way_it_runs() {
    let sandbox = Sandbox::new();
    let maps = ["0,0:1500,0:3000,9", "0,0:0,1500:9,3000"].map(|belt| {
        sandbox.write("cameras.csv", "x,y\n0,0\n");
        sandbox.opt(&format!(
            "import cameras.csv --projected --belt {belt} --depth 50 --radius 40 --fov 360 --lifetime 1 -o belt.json"
        ));
        sandbox.opt("draw belt.json -o belt.svg");
        sandbox.read("belt.svg").matches("<svg ").count()
    });
    assert!(maps[0] > 3 && maps[0] == maps[1], "{maps:?}");
}
