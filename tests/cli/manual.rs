//! The commands that the tutorial and the help offer for pasting.

use crate::{Sandbox, assert_mentions, rows};

/// A folder with what those commands need of the repository.
fn checkout() -> Sandbox {
    let sandbox = Sandbox::new();
    for file in ["examples/heuristic.py", "instances/small.json", "instances/sensors-050.json"] {
        sandbox.copy(file, file);
    }
    sandbox
}

#[track_caller]
fn paste(sandbox: &Sandbox, commands: &str) {
    let output = sandbox.shell(commands);
    assert!(output.status.success(), "{commands}\n{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn the_tutorial_ends_in_a_figure() {
    let (sandbox, page) = (checkout(), include_str!("../../docs/tutorial.md"));
    let blocks = page.split("```sh\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    // The `opt` under test stands in for an installed one.
    blocks.filter(|block| *block != "make install\n").for_each(|block| paste(&sandbox, block));

    let figure = "results/mixed/figures/sensors-lifetime.svg";
    assert_mentions(page, &[figure]);
    assert_mentions(&sandbox.read(figure), &["mine"]);
    let mut runs = rows(&sandbox.read("results/mixed/runs.csv"));
    runs.retain(|run| run["algorithm"] == "mine");
    assert_eq!(runs.len(), 40);
    assert!(runs.iter().all(|run| run["status"] == "feasible" && !run["optimum"].is_empty()));
}

#[test]
fn the_examples_in_the_help_run_as_they_stand() {
    for command in ["generate", "export", "compare", "draw", "report"] {
        let sandbox = checkout();
        let help = sandbox.opt(&format!("{command} --help")).stdout;
        let examples = help.split_once("Examples:\n").unwrap().1;
        assert!(examples.lines().all(|line| line.len() < 80), "a terminal would wrap:\n{examples}");
        paste(&sandbox, examples);
    }
}
