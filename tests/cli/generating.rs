//! `opt generate`.

use barrier_opt::{Instance, Sensor, io};
use itertools::Itertools;
use serde_json::json;
use sha2::{Digest, Sha256};

use crate::{Sandbox, assert_mentions};

fn generated(flags: &str) -> Instance {
    io::parse_instance(&Sandbox::new().opt(&format!("generate {flags}")).stdout, "").unwrap()
}

fn values(instance: &Instance, value: impl Fn(&Sensor) -> f64) -> Vec<f64> {
    instance.sensors().iter().map(value).sorted_by(f64::total_cmp).dedup().collect()
}

/// The hashes are those of the output of the first release.
#[test]
fn released_command_lines_give_the_same_file() {
    let lines = [
        ("--sensors 30", "9d9bfbaaae8436ff"),
        ("--sensors 30 --lifetime 2 --seed 7", "0b5c099332de6e34"),
        ("--sensors 30 --lifetime 0..=900 --orientations 1", "8b5e9b2069111f88"),
        ("--sensors 30 --radius 0.25 --fov 360 --region 2x0.5", "91392fec2fb088ae"),
    ];
    for (flags, hash) in lines {
        let digest = Sha256::digest(Sandbox::new().opt(&format!("generate {flags}")).stdout);
        assert_eq!(format!("{:02x}", digest.iter().take(8).format("")), hash, "{flags}");
    }
}

#[test]
fn each_sensor_draws_from_a_range_or_a_list() {
    let fleet = generated(
        "--sensors 500 --radius 20..60 --fov 30,60,90 --orientations 2..6 --lifetime 1,10",
    );
    let radii = values(&fleet, |sensor| sensor.radius);
    assert!(radii.len() > 450 && (20.0..21.0).contains(&radii[0]));
    assert!((59.0..=60.0).contains(radii.last().unwrap()));
    assert_eq!(values(&fleet, |sensor| sensor.fov_deg), [30.0, 60.0, 90.0]);
    assert_eq!(
        values(&fleet, |sensor| sensor.orientations_deg.len() as f64),
        [2.0, 3.0, 4.0, 5.0, 6.0]
    );
    assert_eq!(values(&fleet, |sensor| sensor.lifetime), [1.0, 10.0]);

    let places = |flags| values(&generated(flags), |sensor| sensor.position.x);
    assert_eq!(places("--sensors 50 --radius 20..60 --fov 30,60"), places("--sensors 50"));
}

#[test]
fn even_headings_divide_the_circle() {
    let fleet = generated("--sensors 50 --orientations 1..7 --headings even");
    for Sensor { orientations_deg: headings, .. } in fleet.sensors() {
        let step = 360.0 / headings.len() as f64;
        assert!(
            headings[0] < step
                && headings.windows(2).all(|two| (two[1] - two[0] - step).abs() < 1e-9)
        );
    }
    assert!(values(&fleet, |sensor| sensor.orientations_deg[0]).len() > 45);
}

#[test]
fn deployments_have_their_shapes() {
    let (x, y) = (|sensor: &Sensor| sensor.position.x, |sensor: &Sensor| sensor.position.y);
    let grid = generated("--sensors 8 --deploy grid --region 40x20");
    assert_eq!(
        [values(&grid, x), values(&grid, y)],
        [vec![5.0, 15.0, 25.0, 35.0], vec![5.0, 15.0]]
    );

    let line = generated("--sensors 2000 --deploy line");
    let variance =
        line.sensors().iter().map(|sensor| (y(sensor) - 75.0).powi(2)).sum::<f64>() / 2000.0;
    assert!((14.0..16.0).contains(&variance.sqrt()));

    let centres = values(&generated("--sensors 30 --deploy clusters --clusters 3 --scatter 0"), x);
    assert_eq!(centres.iter().map(|x| (x / 100.0).floor()).collect_vec(), [0.0, 1.0, 2.0]);

    for (deploy, sensors) in itertools::iproduct!(["line", "clusters", "grid"], [0, 1, 37]) {
        let wild = generated(&format!("--sensors {sensors} --deploy {deploy} --scatter 1e6"));
        let is_inside =
            |s: &&Sensor| (0.0..=300.0).contains(&x(s)) && (0.0..=150.0).contains(&y(s));
        assert_eq!(wild.sensors().iter().filter(is_inside).count(), sensors);
    }
}

#[test]
fn sweeps_give_their_product_and_are_recorded() {
    let sandbox = Sandbox::new();
    sandbox.opt("generate --sweep width=100,200 --sweep sensors=5,9 --repeats 3 --out a");
    assert_eq!(sandbox.path("a").read_dir().unwrap().count(), 12);
    let file = sandbox.json("a/width-200_sensors-9-r02.json");
    let sweep = json!([{"name": "width", "value": 200}, {"name": "sensors", "value": 9}]);
    assert_eq!([&file["sweep"], &file["region"]], [&sweep, &json!({"width": 200, "height": 150})]);
    assert_eq!(file["sensors"].as_array().unwrap().len(), 9);
    for other in ["width-200_sensors-9-r01", "width-200_sensors-5-r02"] {
        assert_ne!(sandbox.json(&format!("a/{other}.json"))["sensors"][0], file["sensors"][0]);
    }

    let again = sandbox.opt("generate --sweep sensors=9,20 --sweep width=200 --repeats 2 --out a");
    assert_mentions(&again.stderr, &["wrote 4 instances", "older files there: 12"]);
    assert_eq!(sandbox.json("a/sensors-9_width-200-r02.json")["sensors"], file["sensors"]);

    sandbox.opt("compare a/width-200_sensors-9-r02.json --out out");
    assert_eq!(sandbox.json("out/campaign.json")["instances"][0]["sweep"], sweep);
}

#[test]
fn bad_settings_are_refused_before_anything_is_written() {
    let sandbox = Sandbox::new();
    let faults = [
        ("--sensors 5 --radius 60..20", "20..60"),
        ("--sensors 5 --radius nan..5", "`radius`"),
        ("--sensors 1 --fov 30,400", "400"),
        ("--sensors 5 --orientations 0..3", "`orientations`"),
        ("--sensors 5 --lifetime 1.5", "whole"),
        ("--sensors 5 --scatter 3", "--deploy"),
        ("--sensors 5 --deploy clusters --clusters 0", "`clusters`"),
        ("--sensors 5 --sweep fov=90,0", "`fov`"),
        ("--sensors 5 --sweep colour=1,2", "use sensors, radius"),
        ("--sweep sensors=5,5", "--repeats"),
        ("--sweep sensors=5 --sweep sensors=6", "swept twice"),
        ("--sweep radius=20,30", "--sensors"),
        ("--suite paper --radius 20", "--radius"),
        ("--sensors 5 --angle full", "--angle"),
        ("--sensors 5 -o one.json", "--output"),
    ];
    for (flags, remedy) in faults {
        assert_mentions(
            &sandbox.expect(2, &format!("generate {flags} --out in")).stderr,
            &[remedy],
        );
        assert!(!sandbox.path("in").exists(), "{flags}");
    }
    assert_mentions(&sandbox.expect(2, "generate --sensors 5 --repeats 2").stderr, &["--out"]);
}
