//! Camera lists in, schedules out, and output that cannot be written.

use crate::{Sandbox, assert_mentions, rows};

#[test]
fn a_table_becomes_a_schedule() {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/site.csv", "site.csv");
    let notes = sandbox.opt("import site.csv --region 60x40 -o site.json").stderr;
    assert_mentions(
        &notes,
        &["took `fov` for the full field of view", "0 of 5 cameras cannot reach"],
    );
    sandbox.opt("ilp site.json -o result.json");
    let schedule = sandbox.opt("schedule site.json result.json").stdout;
    assert!(schedule.starts_with("start,end,sensor,heading\n0,"));
    assert_eq!(
        rows(&schedule).last().unwrap()["end"],
        sandbox.json("result.json")["lifetime"].to_string()
    );
    sandbox.opt("ilp site.json -o direct.csv");
    assert_eq!(sandbox.read("direct.csv"), schedule);
}

#[test]
fn a_map_comes_back_with_its_places_and_bearings() {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/street.geojson", "street.geojson");
    // A slanted belt, so that bearings and headings differ by no round number.
    sandbox.opt("import street.geojson --belt 4.8801,52.3702:4.8819,52.3698 --depth 80 --fov 80 -o street.json");
    sandbox.opt("ilp street.json -o shifts.geojson");
    let (cameras, shifts) = (sandbox.json("street.geojson"), sandbox.json("shifts.geojson"));
    assert!(!shifts["features"].as_array().unwrap().is_empty());
    for shift in shifts["features"].as_array().unwrap() {
        let is_its = |camera: &&serde_json::Value| {
            camera["properties"]["name"] == shift["properties"]["sensor"]
        };
        let camera = cameras["features"].as_array().unwrap().iter().find(is_its).unwrap();
        let mut bearings = camera["properties"]["camera:direction"].as_str().unwrap().split(';');
        assert!(
            bearings.any(|text| barrier_opt::io::parse_bearing(text)
                == shift["properties"]["bearing"].as_f64())
        );
        let ring = shift["geometry"]["coordinates"][0].as_array().unwrap();
        assert_eq!(ring.first(), ring.last());
        for axis in 0..2 {
            let offset = ring[0][axis].as_f64().unwrap()
                - camera["geometry"]["coordinates"][axis].as_f64().unwrap();
            assert!(offset.abs() < 1e-7);
        }
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Sandbox::new().command("generate --sensors 5000").stdout(writer).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn an_unwritable_place_is_named_and_the_answer_still_shown() {
    let output = Sandbox::new().expect(1, "ilp small.json -o small.json/result.json");
    assert_mentions(&output.stderr, &["small.json/result.json", "cannot write"]);
    assert_mentions(&output.stdout, &["optimal"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_leaves_the_old_file() {
    let sandbox = Sandbox::new();
    let full = sandbox
        .command("ilp small.json")
        .stdout(std::fs::File::create("/dev/full").unwrap())
        .output()
        .unwrap();
    assert_eq!(full.status.code(), Some(1));

    let before = sandbox.read("small.json");
    let script = "trap '' XFSZ; ulimit -f 8; exec \"$0\" generate --sensors 5000 -o small.json";
    let mut shell = std::process::Command::new("sh");
    let output = shell
        .args(["-c", script, env!("CARGO_BIN_EXE_opt")])
        .current_dir(sandbox.path(""))
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(
        (sandbox.read("small.json"), sandbox.path("").read_dir().unwrap().count()),
        (before, 1)
    );
}
