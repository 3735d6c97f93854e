//! A report compares like with like, and calls each number and algorithm what it is.

use itertools::Itertools;

use crate::documents::svg_text;
use crate::{Sandbox, assert_mentions, rows};

/// The cells of each row of the Markdown table of algorithms, the header first.
fn summary(sandbox: &Sandbox) -> Vec<Vec<String>> {
    let table = sandbox.read("out/tables/algorithms.md");
    let lines = table.lines().filter(|line| line.starts_with("| ") && !line.contains("---"));
    lines.map(|line| line.trim_matches(['|', ' ']).split(" | ").map_into().collect()).collect()
}

#[test]
fn means_over_fewer_instances_are_not_ranked() {
    let sandbox = Sandbox::new();
    for name in ["n-1-r1", "n-2-r1", "n-2-r2"] {
        sandbox.edit("small.json", &format!("in/{name}.json"), |tree| tree["name"] = name.into());
    }
    for name in ["n-1-r1", "n-2-r1"] {
        let file = format!("theirs/{name}.json");
        sandbox.opt(&format!("ilp in/{name}.json -o {file}"));
        sandbox.edit(&file, &file, |result| result["algorithm"] = "partial".into());
    }
    let output = sandbox.expect(1, "compare in --results theirs --out out");
    let sentences = output.stdout.split_whitespace().join(" ");
    assert_mentions(&sentences, &["Not ranked: it has results on 2 of 3 instances"]);

    let summary = summary(&sandbox);
    let gaps = summary[1..].iter().map(|row| row[..2].join(" ")).collect_vec();
    assert_eq!(gaps, ["ILP **0.0%**", "MMFA 50.0%", "partial †0.0%"]);
    assert_eq!([&summary[0][6], &summary[3][6]], ["missing runs", "1"]);
    assert_mentions(&sandbox.read("out/tables/scenarios.tex"), &["so not ranked"]);

    let points = rows(&sandbox.read("out/figures/n-gap.csv"));
    let partial = points.iter().filter(|row| row["series"] == "partial");
    assert_eq!(partial.map(|row| &row["x"]).collect_vec(), ["1"]);
}

#[test]
fn the_summary_and_its_table_give_one_time() {
    let sandbox = Sandbox::new().with_instances();
    let output = sandbox.opt("compare in --out out");
    let time = summary(&sandbox)[1][3].replace('*', "");
    let sentences = output.stdout.split_whitespace().join(" ");
    assert_mentions(&sentences, &[&format!("proved, geometric mean time {time} s")]);
    assert_mentions(&sandbox.read("out/macros.tex"), &[&format!("IlpTime}}{{{time}}}")]);
}

#[test]
fn a_label_says_what_really_ran() {
    let sandbox = Sandbox::new();
    let labels = |arguments: &str| {
        sandbox.opt(&format!("compare small.json --out out {arguments}"));
        summary(&sandbox)[1..].iter().map(|row| row[0].clone()).sorted().collect_vec()
    };
    assert_eq!(
        labels("--algorithms mmfa,tmfa --rounds 2"),
        ["MMFA (variant)", "TMFA (reconstructed)"]
    );
    sandbox.opt("tmfa small.json -o theirs.json");
    assert_mentions(&sandbox.opt("draw small.json theirs.json").stdout, &["reconstructed tmfa"]);
    assert_eq!(labels("--algorithms mmfa --results theirs.json"), ["MMFA", "tmfa"]);
}

#[test]
fn an_instance_with_no_barrier_is_in_no_mean_gap_profile_or_test() {
    let sandbox = Sandbox::new();
    sandbox.opt("generate --sensors 40 --radius 30 --repeats 10 --out in");
    let output = sandbox.opt("compare in --algorithms mmfa,greedy,ilp --out out");
    let runs = rows(&sandbox.read("out/runs.csv"));
    let (without, with): (Vec<_>, Vec<_>) =
        runs.iter().filter(|run| run["algorithm"] == "mmfa").partition(|run| run["optimum"] == "0");
    assert!(without.len() == 4 && without.iter().all(|run| run["gap"] == "0"));
    let mean = with.iter().map(|run| run["gap"].parse::<f64>().unwrap()).sum::<f64>() / 6.0;

    let mmfa = &sandbox.json("out/report.json")["summary"][0];
    assert!((mmfa["mean_gap_max"].as_f64().unwrap() - mean).abs() < 1e-12);
    assert_eq!(mmfa["instances_without_barrier"], 4);
    let sentences = output.stdout.split_whitespace().join(" ");
    let told = "4 instances with no barrier.";
    assert_mentions(&sentences, &[&format!("mmfa: mean gap {:.1}%", 100.0 * mean), told]);
    assert_mentions(&sandbox.read("out/macros.tex"), &["NoBarrier}{4}"]);
    assert_eq!(rows(&sandbox.read("out/tables/wilcoxon.csv"))[0]["pairs"], "6");
    for table in ["algorithms", "wilcoxon"] {
        assert_mentions(&sandbox.read(&format!("out/tables/{table}.md")), &[told]);
    }

    let solved = with.iter().filter(|run| run["gap"] == "0").count() as f64 / 6.0;
    for (profile, x) in [("time", None), ("lifetime", Some("1"))] {
        let points = rows(&sandbox.read(&format!("out/figures/profile-{profile}.csv")));
        let point = points.iter().rfind(|p| p["series"] == "mmfa" && x.is_none_or(|x| p["x"] == x));
        assert_eq!(point.unwrap()["y"], solved.to_string());
        let svg = sandbox.read(&format!("out/figures/profile-{profile}.svg"));
        assert_mentions(&svg_text(&svg).replace('|', " "), &[told]);
    }
}

#[test]
fn a_gap_figure_leaves_out_what_has_no_barrier() {
    let sandbox = Sandbox::new();
    for name in ["n-1-r1", "n-1-r2", "n-2-r1", "n-3-r1"] {
        sandbox.edit("small.json", &format!("in/{name}.json"), |tree| {
            tree["name"] = name.into();
            if ["n-1-r2", "n-3-r1"].contains(&name) {
                tree["region"]["width"] = 1000.into();
            }
        });
    }
    let points = |figure: &str| {
        let mut points = rows(&sandbox.read(&format!("out/figures/n-{figure}.csv")));
        points.retain(|point| point["series"] == "mmfa");
        points.iter().map(|point| format!("{}:{}", point["x"], point["y"])).join(" ")
    };
    sandbox.opt("compare in --out out");
    assert_eq!([points("gap"), points("lifetime")], ["1:50 2:50", "1:1 2:2 3:0"]);

    sandbox.opt("compare in --algorithms mmfa --out out");
    assert_mentions(
        &sandbox.read("out/tables/scenarios.md"),
        &["2 instances with no barrier found."],
    );
    sandbox.opt("compare in/n-3-r1.json --out out");
    assert_eq!(summary(&sandbox)[1][1], "-");
}
