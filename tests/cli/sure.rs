//! Blind spots and errors on the command line.

use serde_json::{Value, json};

use crate::documents::svg_text;
use crate::{Sandbox, assert_mentions};

const ERRORS: &str = "--min-radius 3 --position-error 1.5 --heading-error 2.5";

#[test]
fn only_an_instance_with_errors_has_format_3() {
    let sandbox = Sandbox::new();
    let ideal = sandbox.opt("generate --sensors 5").stdout;
    assert_eq!(sandbox.opt("generate --sensors 5 --position-error 0").stdout, ideal);
    sandbox.opt(&format!("generate --suite paper {ERRORS} --out paper"));
    let real = sandbox.json("paper/radius-40.json");
    let fields = ["min_radius", "position_error", "heading_error_deg"];
    assert_eq!(fields.map(|field| &real["sensors"][0][field]), [3.0, 1.5, 2.5]);
    assert_eq!(real["format"], 3);

    let refusal = sandbox.expect(2, "generate --sensors 5 --radius 20..60 --min-radius 20");
    assert_mentions(&refusal.stderr, &["`min-radius` holds 20", "below the least `radius`"]);
    sandbox.edit("small.json", "bad.json", |tree| tree["sensors"][1]["position_error"] = json!(-1));
    let refusal = sandbox.expect(2, "ilp bad.json");
    assert_mentions(&refusal.stderr, &["bad.json: sensor 2 (S2): `position_error` is -1"]);
}

#[test]
fn what_if_lists_every_shift_that_can_open() {
    let sandbox = Sandbox::new();
    sandbox.opt("generate --sensors 100 -o ideal.json");
    sandbox.opt(&format!("generate --sensors 100 {ERRORS} -o real.json"));
    sandbox.opt("ilp ideal.json -o naive.json");
    sandbox.opt("ilp real.json -o robust.json");

    let held = sandbox.opt(&format!("verify ideal.json robust.json {ERRORS}")).stdout;
    assert_mentions(&held, &["confirmed: no shift can open"]);
    sandbox.expect(1, "verify real.json robust.json --position-error 6");
    sandbox.opt("verify real.json naive.json --min-radius 0 --position-error 0 --heading-error 0");

    let text = sandbox.expect(1, &format!("verify ideal.json naive.json {ERRORS}"));
    let report = sandbox.expect(1, &format!("verify ideal.json naive.json {ERRORS} --json")).stdout;
    let report: Value = report.parse().unwrap();
    let open = report["open_shifts"].as_array().unwrap();
    assert!(open.len() > 1 && text.stdout.lines().count() == open.len(), "{}", text.stdout);
    assert_mentions(&text.stdout, &["can open near (", ", past S"]);
    assert_mentions(&text.stderr, &[&format!("naive.json: {} of the", open.len())]);
    assert_eq!((&report["valid"], &report["upper_bound"]), (&json!(false), &Value::Null));
    assert_eq!(report["openings"][0]["way"][0][1], 0.0);
    assert!(report["held_lifetime"].as_f64() < sandbox.json("naive.json")["lifetime"].as_f64());

    sandbox.expect(2, "verify ideal.json naive.json --position-error 1 --optimal");
    let refusal = sandbox.expect(2, "verify ideal.json naive.json --min-radius 40");
    assert_mentions(&refusal.stderr, &["ideal.json: sensor 1 (S1): `min_radius` is 40"]);
}

#[test]
fn the_summary_and_the_drawing_say_what_the_errors_have_done() {
    let sandbox = Sandbox::new();
    for name in ["back-to-back", "narrower-than-its-error"] {
        sandbox.copy(&format!("tests/data/sure/{name}.json"), &format!("{name}.json"));
    }
    let solved = sandbox.opt("ilp narrower-than-its-error.json -o result.json");
    assert_mentions(&solved.stderr, &["note:", "with no sure view"]);
    sandbox.opt("draw narrower-than-its-error.json result.json -o held.svg");
    assert_mentions(&sandbox.read("held.svg"), &["nominal", r#"stroke-dasharray="1.5 2""#]);

    sandbox.opt("ilp back-to-back.json -o zero.json");
    let reason = sandbox.json("zero.json")["diagnosis"].to_string();
    assert_mentions(&reason, &["exists only without", "the coverage breaks"]);
    sandbox.opt("draw back-to-back.json -o broken.svg");
    assert_mentions(
        &format!("{:?}", svg_text(&sandbox.read("broken.svg"))),
        &["exists only without"],
    );
}

#[test]
fn a_map_has_each_sure_view_in_front_of_its_nominal_one() {
    let sandbox = Sandbox::new();
    sandbox.write("mast.csv", "id,lon,lat\nmast,0.0005,0\n");
    sandbox.opt(
        "import mast.csv --belt 0,0:0.001,0 --depth 60 --radius 80 --fov 360 --lifetime 2 \
         --mast-height 6 --tilt 15 --vertical-fov 60 --position-error 1 -o mast.json",
    );
    sandbox.opt("ilp mast.json -o shifts.geojson");
    let map = sandbox.json("shifts.geojson");
    let shapes = map["features"].as_array().unwrap().iter().map(|feature| {
        let rings = feature["geometry"]["coordinates"].as_array().unwrap();
        let metres_north = |ring: &Value| {
            let latitudes = ring.as_array().unwrap().iter().map(|it| it[1].as_f64().unwrap());
            (latitudes.fold(0.0, f64::max) * 110_574.0).round()
        };
        (feature["properties"]["kind"].as_str().unwrap(), rings.iter().map(metres_north).collect())
    });
    let expected = [("nominal view", vec![80.0]), ("view", vec![79.0, 7.0])];
    assert_eq!(shapes.collect::<Vec<_>>(), expected);
}
