//! The bottleneck, the reason for a lifetime of 0, and advice.

use std::num::NonZeroU32;

use barrier_opt::explain::Bottleneck;
use barrier_opt::{Algorithm, Cancel, Instance, Settings, TimeModel, io, solve};
use itertools::{Itertools, iproduct};
use serde_json::{Value, json};

use crate::documents::svg_text;
use crate::{Sandbox, assert_mentions};

/// The words of a summary or a drawing, wherever its lines break.
fn prose(text: &str) -> String {
    text.replace('|', " ").split_whitespace().join(" ")
}

/// A folder with `gate.json`: two cameras at each end, and between them `gate`, the only link.
fn with_a_gate() -> Sandbox {
    let camera = |id, x, lifetime| json!({"id": id, "x": x, "y": 5, "radius": 6, "fov_deg": 360, "orientations_deg": [0], "lifetime": lifetime});
    let sensors = [("w1", 5, 4), ("w2", 5, 4), ("gate", 15, 3), ("e1", 25, 4), ("e2", 25, 4)]
        .map(|(id, x, lifetime)| camera(id, x, lifetime));
    let sandbox = Sandbox::new();
    let instance = json!({"region": {"width": 30, "height": 10}, "sensors": sensors});
    sandbox.write("gate.json", instance.to_string());
    sandbox
}

#[test]
fn the_summary_and_the_drawing_name_the_limiting_camera() {
    let sandbox = with_a_gate();
    let words = ["The battery of 1 camera limits the lifetime: gate.", "this one may help"];
    assert_mentions(&prose(&sandbox.opt("ilp gate.json -o result.json").stdout), &words);
    let drawing =
        |result| prose(&svg_text(&sandbox.opt(&format!("draw gate.json {result}")).stdout));
    assert_mentions(&drawing("result.json"), &words);

    assert!(!sandbox.opt("mmfa gate.json").stdout.contains("bottleneck"));
    sandbox.edit("result.json", "false.json", |result| {
        result["certificate"]["prices"] = json!({"gate": 0.001, "w1": 1});
    });
    assert!(!drawing("false.json").contains("bottleneck"));
}

#[test]
fn a_crowded_map_names_the_most_promising_cameras() {
    let sandbox = Sandbox::new();
    sandbox.copy("instances/sensors-100.json", "belt.json");
    let summary = prose(&sandbox.opt("ilp belt.json -o result.json").stdout);
    let first = summary.split_once("limit the lifetime: ").unwrap().1.split(',').next().unwrap();
    let map = svg_text(&sandbox.opt("draw belt.json result.json --panel map").stdout);
    assert_mentions(&map, &[&format!("|{first}|")]);
    assert!(map.matches("|S").count() <= 8, "{map}");
}

#[test]
fn prices_that_leave_a_gap_are_not_said_to_limit_the_lifetime() {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/cases/integer-gap-1.json", "gap.json");
    let summary = prose(&sandbox.opt("ilp gap.json").stdout);
    assert_mentions(&summary, &["lifetime 5", "limit any schedule to 6", "other cameras may"]);
    assert!(!summary.contains("gains nothing"));
}

#[test]
fn no_other_batteries_lift_the_lifetime_above_the_bottlenecks_bound() {
    let mut checked = 0;
    for (seed, barriers, time_model) in
        iproduct!(1..=5, 1..=2, [TimeModel::default(), TimeModel::Continuous])
    {
        let mut recipe = io::Recipe::default();
        (recipe.sensors, recipe.seed) = (60, seed);
        let instance = recipe.generate("belt").unwrap();
        let mut settings = Settings::default();
        settings.time_model = time_model;
        settings.coverage.barriers = NonZeroU32::new(barriers).unwrap();
        let solution = solve(&instance, Algorithm::ILP, &settings).unwrap();
        let Some(bottleneck) = Bottleneck::of(&instance, &solution) else {
            assert_eq!(solution.lifetime, 0.0);
            continue;
        };
        let verified = Bottleneck::verified(&instance, &solution, &Cancel::default()).unwrap();
        assert_eq!(verified.as_ref(), Some(&bottleneck));

        let mut sensors = instance.sensors().to_vec();
        (sensors.iter_mut())
            .filter(|sensor| bottleneck.sensors.iter().all(|(id, _)| *id != sensor.id))
            .for_each(|other| other.lifetime = 1000.0);
        let upgraded = Instance::new("upgraded", instance.region(), sensors).unwrap();
        let lifetime = solve(&upgraded, Algorithm::ILP, &settings).unwrap().lifetime;
        assert!(
            lifetime <= bottleneck.bound * (1.0 + 1e-8),
            "seed {seed}: {lifetime}, {bottleneck}"
        );
        checked += 1;
    }
    assert!(checked >= 10, "{checked}");
}

#[test]
fn a_zero_gets_its_reason_wherever_it_is_shown() {
    let sandbox = with_a_gate();
    let cases = [
        ("ilp", "gate.json", "--barriers 2", "every usable barrier needs gate, so at most 1", true),
        ("mmfa", "gate.json", "--barriers 2", "every usable barrier needs gate", true),
        ("greedy", "gate.json", "--slot 3.5", "shorter than a slot (in one: gate)", true),
        ("ilp", "small.json", "--barriers 2", "among any 2 of them some share a camera", true),
        ("mmfa", "small.json", "--barriers 2", "did not find 2 barriers that share no", false),
        ("ilp", "gate.json", "--time-limit 0", "the time limit came before ilp found", false),
    ];
    for (algorithm, file, flags, reason, is_proved) in cases {
        let solve = format!("{algorithm} {file} {flags}");
        let texts = [
            sandbox.opt(&format!("{solve} -o zero.json")).stdout,
            sandbox.opt(&format!("{solve} --json")).stderr,
            sandbox.opt(&format!("verify {file} zero.json")).stderr,
            sandbox.opt(&format!("schedule {file} zero.json")).stderr,
            svg_text(&sandbox.opt(&format!("draw {file} zero.json")).stdout),
        ];
        texts.iter().for_each(|text| assert_mentions(&prose(text), &[reason]));
        let result = sandbox.json("zero.json");
        assert_eq!(result["lifetime"], 0);
        assert_eq!(result.get("diagnosis").is_some_and(Value::is_string), is_proved, "{solve}");
    }
}

#[test]
fn a_campaign_gives_each_reason_for_a_zero_once() {
    let sandbox = with_a_gate();
    let notes = |flags: &str| {
        let stderr = sandbox.opt(&format!("compare gate.json small.json {flags}")).stderr;
        let zeros = stderr.lines().filter_map(|line| line.strip_prefix("note: lifetime 0 on "));
        zeros.map(String::from).collect_vec()
    };
    for _fresh_and_resumed in 0..2 {
        let [gate, small] = &notes("--barriers 2 --runs 2 --out out")[..] else { panic!() };
        assert_mentions(gate, &["gate: every usable barrier needs gate"]);
        assert_mentions(small, &["small: barriers exist, but among any 2"]);
    }
    assert_mentions(&notes("--barriers 2 --algorithms greedy")[1], &["small: greedy did not find"]);
    assert_eq!(
        notes("--algorithms ilp --time-limit 0"),
        ["gate and small: the time limit came before ilp found a barrier"]
    );
    assert!(notes("").is_empty());
}

#[test]
fn a_bound_of_zero_without_a_certificate_is_not_called_a_proof() {
    let sandbox = Sandbox::new();
    sandbox.opt("mmfa small.json --barriers 2 -o zero.json");
    sandbox.edit("zero.json", "claim.json", |result| result["upper_bound"] = json!(0));
    assert_mentions(&sandbox.opt("schedule small.json claim.json").stderr, &["did not find"]);
}

#[test]
fn secure_is_advised_only_as_it_would_be_accepted() {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/paper/sensors-100.json", "belt.json");
    sandbox.opt("ilp belt.json -o one.json");
    sandbox.edit("one.json", "listed.json", |it| it["settings"]["method"] = json!("enumerate"));
    let summary = sandbox.opt("ilp belt.json --barriers 2 -o two.json").stdout;
    assert!(summary.contains("can be breached") && !summary.contains("--secure"), "{summary}");

    let advised =
        [("one", Some("--secure")), ("listed", Some("--method colgen --secure")), ("two", None)];
    for (result, flags) in advised {
        let note = sandbox.opt(&format!("schedule belt.json {result}.json")).stderr;
        let drawing = svg_text(&sandbox.opt(&format!("draw belt.json {result}.json")).stdout);
        for text in [note, prose(&drawing)] {
            assert_mentions(&text, &["can be breached"]);
            let advice = text.split_once("solve with ").and_then(|it| it.1.split(" to ").next());
            assert_eq!(advice, flags, "{text}");
        }
        if let Some(flags) = flags {
            sandbox.opt(&format!("ilp belt.json {flags}"));
        }
    }
}

#[test]
fn continuous_is_advised_only_where_it_would_be_accepted() {
    let sandbox = Sandbox::new();
    sandbox.edit("small.json", "odd.json", |it| it["sensors"][0]["lifetime"] = json!(2.5));
    for command in [
        "ilp odd.json",
        "ilp odd.json --secure",
        "ilp odd.json --barriers 2",
        "ilp odd.json --method enumerate",
        "ilp odd.json --method compact",
        "ilp odd.json --method arc-flow",
        "export odd.json --model compact",
        "export odd.json --model arc-flow",
        "compare odd.json",
        "compare odd.json --algorithms mmfa,ilp:compact",
    ] {
        let note = sandbox.opt(command).stderr;
        assert_mentions(&note, &["strand", "--slot"]);
        let followed = sandbox.command(&format!("{command} --continuous")).output().unwrap();
        assert_eq!(note.contains("--continuous"), followed.status.success(), "{command}");
    }
    assert_mentions(&sandbox.opt("ilp odd.json --slot 2").stderr, &["--continuous in its place"]);
}

#[test]
fn a_command_without_methods_is_sent_to_the_one_that_has_them() {
    let sandbox = Sandbox::new();
    for command in [
        "export small.json --model compact --continuous",
        "compare small.json --algorithms ilp:enumerate --barriers 2",
    ] {
        assert_mentions(&sandbox.expect(2, command).stderr, &["`opt ilp --method colgen`"]);
    }
}
