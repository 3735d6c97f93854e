//! The commands that the tutorials and the help offer for pasting.

use crate::documents::svg_text;
use crate::{Sandbox, assert_mentions, rows};

/// A folder with what those commands need of the repository.
fn checkout() -> Sandbox {
    let sandbox = Sandbox::new();
    for file in ["examples/heuristic.py", "instances/small.json", "instances/sensors-050.json"] {
        sandbox.copy(file, file);
    }
    sandbox
}

/// Returns the notes.
#[track_caller]
fn paste(sandbox: &Sandbox, commands: &str) -> String {
    let output = sandbox.shell(commands);
    let notes = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success(), "{commands}\n{notes}");
    notes
}

fn blocks(page: &str) -> impl Iterator<Item = &str> {
    page.split("```sh\n").skip(1).map(|rest| rest.split_once("```").unwrap().0)
}

#[test]
fn the_readme_shows_what_its_commands_give() {
    let (sandbox, page) = (Sandbox::new(), include_str!("../../README.md"));
    sandbox.copy("instances/sensors-100.json", "instances/sensors-100.json");
    let commands = blocks(page).flat_map(str::lines).filter(|line| line.starts_with("opt "));
    for line in commands {
        let (command, comment) = line.split_once('#').unwrap_or((line, ""));
        let output = sandbox.opt(&command["opt ".len()..]).stdout;
        let mut numbers = comment.split([' ', ',']).filter_map(|word| word.parse::<u32>().ok());
        if let Some(lifetime) = numbers.next() {
            assert_mentions(&output, &["optimal", &format!("lifetime     {lifetime}\n")]);
        }
    }
    let picture = include_str!("../../docs/images/sensors-100.svg");
    assert_eq!(svg_text(&sandbox.read("sensors-100.svg")), svg_text(picture), "redraw the picture");
}

#[test]
fn the_page_on_sites_leads_from_a_plan_to_shifts() {
    let (sandbox, page) = (Sandbox::new(), include_str!("../../docs/sites.md"));
    for file in ["cameras.csv", "yard.geojson", "obstacles.geojson"] {
        let file = format!("examples/depot/{file}");
        sandbox.copy(&file, &file);
    }
    for block in blocks(page) {
        paste(&sandbox, block);
    }

    let result = sandbox.json("results/depot.result.json");
    let outcome = format!("lifetime is {}, and proved {}", result["lifetime"], result["status"]);
    assert_mentions(page, &[&outcome.replace('"', "")]);
    assert_mentions(&sandbox.opt("ilp results/depot.json --pan").stdout, &["status       optimal"]);
    let picture = include_str!("../../docs/images/depot.svg");
    assert_eq!(
        svg_text(&sandbox.read("results/depot.svg")),
        svg_text(picture),
        "redraw the picture"
    );
    let (duties, map) =
        (rows(&sandbox.read("results/shifts.csv")), sandbox.json("results/shifts.geojson"));
    let views =
        map["features"].as_array().unwrap().iter().filter(|it| it["properties"]["kind"] == "view");
    assert_eq!(views.count(), duties.len());
    assert!(duties.iter().all(|duty| ["0", "90", "180", "270"].contains(&&*duty["bearing"])));
}

#[test]
fn the_page_on_real_cameras_shows_what_its_commands_give() {
    let (sandbox, page) = (Sandbox::new(), include_str!("../../docs/real-cameras.md"));
    for block in blocks(page) {
        paste(&sandbox, block);
    }
    let [ideal, real] =
        ["naive.json", "robust.json"].map(|it| sandbox.json(it)["lifetime"].clone());
    assert_mentions(page, &[&format!("lifetime is {ideal}."), &format!("lifetime is now {real}.")]);
    let what_if = page.lines().find_map(|line| line.strip_prefix("$ opt ")).unwrap();
    let output = sandbox.expect(1, what_if);
    assert_mentions(&output.stderr, &["shifts can open, and the others last"]);
    assert_mentions(page, &[output.stderr.trim_end()]);
}

#[test]
fn the_tutorial_ends_in_a_figure() {
    let (sandbox, page) = (checkout(), include_str!("../../docs/tutorial.md"));
    // The `opt` under test stands in for an installed one.
    let commands = blocks(page).filter(|block| *block != "make install\n");
    let notes: String = commands.map(|block| paste(&sandbox, block)).collect();
    assert_mentions(&notes, &["mmfa found no schedule, though another run did"]);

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
