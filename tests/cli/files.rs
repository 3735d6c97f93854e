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

/// A command of each kind that has `-o`, and a name that suits its output.
const WRITERS: [(&str, &str); 10] = [
    ("ilp small.json --verbose", "out.json"),
    ("mmfa small.json", "out.json"),
    ("tmfa small.json", "out.json"),
    ("greedy small.json --json", "out.json"),
    ("reroute small.json", "out.json"),
    ("generate --sensors 3", "out.json"),
    ("import site.csv --region 60x40", "out.json"),
    ("export small.json --model paths", "out.lp"),
    ("schedule small.json result.json", "out.csv"),
    ("draw small.json result.json", "out.svg"),
];

fn with_inputs() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/site.csv", "site.csv");
    sandbox.opt("ilp small.json -o result.json");
    sandbox
}

#[test]
fn an_unwritable_place_is_refused_before_any_work() {
    let sandbox = with_inputs();
    sandbox.write("f", "");
    for (command, name) in WRITERS {
        std::fs::create_dir_all(sandbox.path(name)).unwrap();
        let places = [
            (format!("f/{name}"), "`f` is not a folder"),
            (format!("f/deeper/{name}"), "`f` is not a folder"),
            (name.into(), "names a folder"),
            (format!("new/{name}/"), "names a folder"),
            ("long".repeat(100) + name, "cannot write"),
        ];
        for (place, fault) in places {
            let output = sandbox.expect(1, &format!("{command} -o {place}"));
            assert_mentions(&output.stderr, &[&place, fault]);
            assert_eq!((output.stdout.len(), output.stderr.lines().count()), (0, 1), "{command}");
        }
    }
    let output = sandbox.expect(2, "ilp small.json --verbose -o new/shifts.geojson");
    assert_eq!((output.stdout.len(), output.stderr.lines().count()), (0, 1));
    assert!(!sandbox.path("new").exists());
}

#[test]
fn a_dash_is_standard_output() {
    let sandbox = with_inputs();
    for (command, name) in WRITERS {
        let printed = sandbox.opt(&format!("{command} -o -")).stdout;
        sandbox.opt(&format!("{command} -o {name}"));
        if let Ok(result) = barrier_opt::io::parse_solution(&printed) {
            assert_eq!(sandbox.json(name)["lifetime"], result.lifetime);
        } else {
            assert_eq!(printed, sandbox.read(name), "{command}");
        }
        assert!(!sandbox.path("-").exists(), "{command}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_answer_is_still_shown_if_its_file_fails_late() {
    let output =
        Sandbox::new().shell("trap '' XFSZ; ulimit -f 0; exec opt ilp small.json -o r.json");
    assert_eq!(output.status.code(), Some(1));
    assert_mentions(&String::from_utf8_lossy(&output.stderr), &["r.json", "cannot write"]);
    assert_mentions(&String::from_utf8_lossy(&output.stdout), &["optimal"]);
}

#[cfg(unix)]
#[test]
fn the_check_of_a_named_pipe_does_not_send_its_reader_away() {
    let sandbox = Sandbox::new();
    let script = "mkfifo pipe; cat pipe > result.json & opt ilp small.json -o pipe; wait";
    assert!(sandbox.shell(script).status.success());
    assert_eq!(sandbox.json("result.json")["lifetime"], 4);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_leaves_the_old_file() {
    let sandbox = Sandbox::new();
    let before = sandbox.read("small.json");
    let exit = |output| {
        let script =
            format!("trap '' XFSZ; ulimit -f 8; exec opt generate --sensors 5000 {output}");
        sandbox.shell(&script).status.code()
    };
    assert_eq!(exit("-o small.json"), Some(1));
    assert_eq!(
        (sandbox.read("small.json"), sandbox.path("").read_dir().unwrap().count()),
        (before, 1)
    );
    assert_eq!(exit("> printed.json"), Some(1));
}

#[cfg(target_os = "linux")]
#[test]
fn an_open_descriptor_is_written_in_place() {
    let sandbox = Sandbox::new();
    let script = "ln -s /proc/self/fd/1 one; ln -s one stdout; ln -s /proc/self/fd fd
        echo earlier | tee log other
        { opt ilp small.json -o stdout; opt ilp small.json -o stdout; } >> log
        opt ilp small.json -o fd/3 3>> other
        { echo earlier; opt ilp small.json -o stdout; echo later; } > fresh";
    assert!(sandbox.shell(script).status.success());
    for (file, results, summaries) in [("log", 2, 2), ("other", 1, 0), ("fresh", 1, 1)] {
        let text = sandbox.read(file);
        let count = |part| text.matches(part).count();
        assert!(text.starts_with("earlier\n{"), "{text}");
        assert_eq!((count("\"schedule\""), count("upper bound")), (results, summaries), "{text}");
    }
    assert!(sandbox.read("fresh").ends_with("later\n"));
    assert!(sandbox.path("stdout").is_symlink() && sandbox.path("one").is_symlink());
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through_and_never_replaced() {
    let sandbox = Sandbox::new();
    let links =
        "mkdir a; ln -s ../b/new.json a/dangling; ln -s circle circle; ln -s small.json x.svg";
    assert!(sandbox.shell(links).status.success());
    for algorithm in ["ilp", "mmfa"] {
        sandbox.opt(&format!("{algorithm} small.json -o a/dangling"));
        assert_eq!(sandbox.json("b/new.json")["algorithm"], algorithm);
    }
    assert_mentions(&sandbox.expect(1, "ilp small.json -o circle").stderr, &["circle", "links"]);
    assert_mentions(&sandbox.expect(2, "draw small.json -o x.svg").stderr, &["also the input"]);
    assert!(sandbox.path("a/dangling").is_symlink() && sandbox.path("circle").is_symlink());
}

#[test]
fn a_view_across_the_antimeridian_is_cut_there() {
    let sandbox = Sandbox::new();
    sandbox.write("fiji.csv", "lon,lat\n179.9999,-16.8\n");
    sandbox.opt(
        "import fiji.csv --belt 179.9995,-16.8:-179.9995,-16.8 --depth 40 --radius 90 --fov 360 \
         --bearings N --lifetime 1 -o fiji.json",
    );
    sandbox.opt("ilp fiji.json -o shifts.geojson");
    let geometry = sandbox.json("shifts.geojson")["features"][0]["geometry"].take();
    assert_eq!(geometry["type"], "MultiPolygon");
    let pieces: Vec<[Vec<[f64; 2]>; 1]> =
        serde_json::from_value(geometry["coordinates"].clone()).unwrap();
    assert_eq!(pieces.len(), 2);
    assert!(
        pieces.iter().flatten().flatten().all(|[lon, _]| (179.99..=180.0).contains(&lon.abs()))
    );
}
