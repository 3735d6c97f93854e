//! A report fits the terminal and the page. `make test-tools` runs the tests that need pdflatex.

use std::process::Command;

use itertools::Itertools;

use crate::{Sandbox, assert_mentions};

const EIGHT: &str =
    "all,greedy,mmfa:most-relief,mmfa:best-subflow,mmfa:edmonds-karp:forward:rounds=2";
const VIETNAMESE: &str = "Đường Nguyễn Trãi ở Hải Phòng";

/// What `opt` prints for a terminal of this many columns.
fn printed(sandbox: &Sandbox, arguments: &str, columns: usize) -> String {
    let output = sandbox.command(arguments).env("COLUMNS", columns.to_string()).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let width = |line: &str| line.chars().map(|c| if c == '東' { 2 } else { 1 }).sum::<usize>();
    assert!(text.lines().all(|line| width(line) <= columns), "{text}");
    text
}

#[test]
fn the_table_fits_the_terminal_with_the_optimum_beside_the_lifetimes() {
    let sandbox = Sandbox::new().with_instances();
    sandbox.edit("small.json", "in/long.json", |tree| tree["name"] = "Wide_".repeat(30).into());
    sandbox.opt("mmfa in/long.json --continuous -o theirs.json");
    sandbox
        .edit("theirs.json", "theirs.json", |tree| tree["algorithm"] = "their".repeat(30).into());
    let with_theirs = "mmfa,ilp --continuous --results theirs.json";
    for algorithms in ["mmfa,ilp", "all --runs 2", EIGHT, with_theirs] {
        sandbox
            .command(&format!("compare in --algorithms {algorithms} --out out"))
            .output()
            .unwrap();
        for columns in [80, 97, 120, 2000] {
            let text = printed(&sandbox, "report out", columns);
            assert_mentions(&text, &["lifetime", "gap", "time (s)", "mmfa", "sensors-70-r2"]);
            for part in text.split("\n\n") {
                let head = part.lines().take(2).join("\n").replace("best lifetime", "");
                assert!(!head.contains("lifetime") || head.contains("optimum"), "{text}");
            }
            assert!(columns < 2000 || text.matches("sensors-70-r2").count() == 1, "{text}");
        }
    }
}

#[test]
fn compare_ends_with_the_ranking() {
    let sandbox = Sandbox::new().with_instances();
    let script = "COLUMNS=80 opt compare in --algorithms mmfa,greedy,ilp --out out 2>&1";
    let text = String::from_utf8(sandbox.shell(script).stdout).unwrap();
    let names = text.lines().tail(4).map(|line| line.split(' ').next().unwrap());
    assert_eq!(names.collect_vec(), ["algorithm", "ilp", "greedy", "mmfa"], "{text}");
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
