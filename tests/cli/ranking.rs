//! A report compares like with like, and calls each number and algorithm what it is.

use itertools::Itertools;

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
    let line = output.stdout.lines().find(|line| line.starts_with("ilp:")).unwrap();
    assert_mentions(line, &[&format!("geometric mean time {time} s")]);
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
