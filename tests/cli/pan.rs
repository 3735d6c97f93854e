//! `--pan`, through every command that meets it.

use serde_json::json;

use crate::{Sandbox, assert_mentions, rows};

/// A folder with `in/window.json`, whose one barrier needs the mast to face between 91.6 and 91.9
/// degrees, and with `pan.json`, its optimal result.
fn with_a_window() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/pan/window-open.json", "in/window.json");
    let summary = sandbox.opt("ilp in/window.json --pan -o pan.json").stdout;
    assert_mentions(&summary, &["optimal", "1 camera leaves its presets", "mast@91."]);
    sandbox
}

#[test]
fn a_result_is_verified_listed_and_drawn_with_its_own_headings() {
    let sandbox = with_a_window();
    let result = sandbox.json("pan.json");
    assert_eq!((&result["format"], &result["pan"]), (&json!(3), &json!(true)));
    let verdict = sandbox.opt("verify in/window.json pan.json").stdout;
    assert_mentions(&verdict, &["with panning", "confirmed: the schedule is optimal"]);

    let duties = rows(&sandbox.opt("schedule in/window.json pan.json").stdout);
    assert_eq!(duties[1]["heading"], result["headings"]["mast"][0].to_string());

    let drawing = sandbox.opt("draw in/window.json pan.json").stdout;
    assert_mentions(&drawing, &["with panning"]);
    sandbox.edit("pan.json", "other.json", |result| result["headings"]["mast"][0] = json!(91.8));
    assert_ne!(sandbox.opt("draw in/window.json other.json").stdout, drawing);

    sandbox.edit("pan.json", "bad.json", |result| result["headings"]["left"] = json!([5]));
    for command in ["verify", "schedule", "draw"] {
        let refusal = sandbox.expect(1, &format!("{command} in/window.json bad.json")).stderr;
        assert_mentions(&refusal, &["bad.json", "`headings` of sensor left"]);
    }
}

#[test]
fn hand_overs_are_judged_on_the_headings_in_use() {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/paper/sensors-050.json", "belt.json");
    sandbox.opt("ilp belt.json --pan --secure -o secure.json");
    assert_ne!(sandbox.json("secure.json")["headings"], json!({}));
    sandbox.opt("verify belt.json secure.json --secure");
    assert!(!sandbox.opt("schedule belt.json secure.json").stderr.contains("can be breached"));
    assert!(!sandbox.opt("draw belt.json secure.json").stdout.contains("can be breached"));
}

#[test]
fn presets_are_measured_against_the_optimum_with_panning() {
    let sandbox = with_a_window();
    sandbox.opt("ilp in/window.json -o theirs/presets.json");
    let table = sandbox.opt("compare in --pan --results theirs --out out").stdout;
    assert_mentions(&table, &["panning"]);
    for run in rows(&sandbox.read("out/runs.csv")) {
        let expected = if run["algorithm"] == "ilp" { ["optimal", "5"] } else { ["feasible", "0"] };
        assert_eq!([&run["status"], &run["lifetime"]], expected, "{run:?}");
        assert_eq!([&run["pan"], &run["optimum"]], ["true", "5"], "{run:?}");
    }
    assert_eq!(sandbox.json("out/campaign.json")["format"], 3);

    sandbox.opt("compare in --out presets");
    assert_eq!(sandbox.json("presets/campaign.json")["format"], 1);
    assert_mentions(&sandbox.expect(2, "report out presets --out both").stderr, &["panning"]);
    let mixed = sandbox.expect(1, "compare in --results pan.json");
    assert_mentions(&(mixed.stdout + &mixed.stderr), &["compare like with like"]);
}

#[test]
fn an_imported_range_limits_the_panning() {
    let sandbox = Sandbox::new();
    sandbox.write("mast.csv", "x,y,radius,fov,heading,lifetime\n0,5,20,10,90,3\n");
    for (range, lifetime) in [("-20,100", 3), ("40,100", 0)] {
        sandbox.opt(&format!("import mast.csv --region 19x10 --pan-range {range} -o mast.json"));
        sandbox.opt("ilp mast.json --pan -o result.json");
        assert_eq!(sandbox.json("result.json")["lifetime"], lifetime);
    }
    let refusal = sandbox.expect(2, "import mast.csv --region 19x10 --pan-range 0,400").stderr;
    assert_mentions(&refusal, &["--pan-range", "one turn"]);
    let refusal = sandbox.expect(2, "import mast.csv --region 19x10 --pan-range E,S").stderr;
    assert_mentions(&refusal, &["--pan-range", "in degrees"]);
}

#[test]
fn a_method_that_cannot_pan_says_so() {
    let sandbox = Sandbox::new();
    let refusal = sandbox.expect(2, "ilp small.json --pan --method enumerate").stderr;
    assert_mentions(&refusal, &["knows only presets"]);
    assert_mentions(&sandbox.opt("mmfa small.json --pan").stdout, &["presets only"]);
}
