//! A report fits the terminal and the page. `make test-tools` runs the tests that need pdflatex.

use std::process::Command;

use crate::{Sandbox, assert_mentions};

const EIGHT: &str =
    "all,greedy,mmfa:most-relief,mmfa:best-subflow,mmfa:edmonds-karp:forward:rounds=2";
const VIETNAMESE: &str = "Đường Nguyễn Trãi ở Hải Phòng";

#[test]
fn every_algorithm_fits_120_columns() {
    let sandbox = Sandbox::new().with_instances();
    for algorithms in ["all", "all --runs 2", EIGHT] {
        let table = sandbox.opt(&format!("compare in --algorithms {algorithms}")).stdout;
        assert!(table.lines().all(|line| line.chars().count() <= 120), "{table}");
        assert_mentions(&table, &["lifetime", "gap", "time (s)", "tmfa", "sensors-70-r2"]);
        assert!(!table.contains("0.0000"), "{table}");
    }
}

/// Eight algorithms and an incomplete ninth, on two swept settings and on awkward names.
fn reported() -> Sandbox {
    let sandbox = Sandbox::new().with_instances();
    sandbox.opt("generate --sweep sensors=30,40,50 --sweep radius=50,60 --repeats 8 --out in");
    for (file, name) in [("vietnamese", VIETNAMESE.into()), ("long", "Wide_".repeat(30))] {
        sandbox.edit("small.json", &format!("in/{file}.json"), |tree| tree["name"] = name.into());
    }
    sandbox.opt("ilp in/vietnamese.json -o theirs.json");
    sandbox.edit("theirs.json", "theirs.json", |result| result["algorithm"] = "Tối ưu".into());
    let compare =
        format!("compare in --algorithms {EIGHT} --runs 2 --results theirs.json --out out");
    assert_mentions(&sandbox.expect(1, &compare).stderr, &["pdflatex lacks 東"]);
    sandbox
}

/// Compiles a document in `out`, which must give no warning, and returns its text.
fn compiled(sandbox: &Sandbox, stem: &str) -> String {
    let run = |program: &str, arguments: &[&str]| {
        let output =
            Command::new(program).args(arguments).current_dir(sandbox.path("out")).output();
        let output = output.unwrap();
        let text = String::from_utf8_lossy(&output.stdout).into_owned();
        assert!(output.status.success(), "{text}");
        text
    };
    run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", stem]);
    let log = std::fs::read(sandbox.path(&format!("out/{stem}.log"))).unwrap();
    let log = String::from_utf8_lossy(&log);
    for complaint in
        ["Warning", "warning (", "warning:", "Overfull", "Underfull", "Missing character"]
    {
        assert!(!log.contains(complaint), "{complaint} in:\n{log}");
    }
    run("pdftotext", &[&format!("{stem}.pdf"), "-"])
}

#[test]
#[ignore = "needs pdflatex"]
fn the_report_and_its_tables_print_without_a_warning() {
    const PAPER: &str = r"\documentclass[12pt]{article}\usepackage{booktabs}\textwidth=450pt
        \begin{document}
        \noindent\begin{minipage}{240pt}\input{tables/algorithms}\end{minipage}\par
        \input{tables/wilcoxon}\par\input{tables/scenarios}\par\input{tables/instances}
        \end{document}";
    let sandbox = reported();
    let text = compiled(&sandbox, "report");
    assert_mentions(
        &text,
        &[VIETNAMESE, "Tối ưu", "(U+6771)", "TMFA (reconstructed)", "How to cite"],
    );
    assert_mentions(&sandbox.read("out/tables/wilcoxon.tex"), &[r"$\times$10$^{-"]);

    sandbox.write("out/paper.tex", PAPER);
    assert_mentions(&compiled(&sandbox, "paper"), &["(reconstructed)"]);
}
