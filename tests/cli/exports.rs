//! Exported models in other solvers. `make test-tools` runs these.

use serde_json::json;

use crate::Sandbox;

/// The number after `label` in what a solver writes to `answer.txt`.
fn objective(sandbox: &Sandbox, solver: &str, label: &str) -> f64 {
    sandbox.write("answer.txt", "");
    let output = sandbox.shell(solver);
    let (log, answer) = (String::from_utf8_lossy(&output.stdout), sandbox.read("answer.txt"));
    assert!(output.status.success() && !log.contains("###"), "{solver}: {log}");
    let (_, rest) = answer.split_once(label).unwrap_or_else(|| panic!("{solver}: {log}"));
    rest.split_whitespace().next().unwrap().parse().unwrap()
}

fn assert_both_solvers_find(sandbox: &Sandbox, export: &str, optimum: f64) {
    let forms = [
        ("m.lp", "", "--lp"),
        ("m.lp", "--minimise", "--lp"),
        ("m.mps", "--minimise", "--freemps"),
    ];
    for (file, minimise, glpk_format) in forms {
        sandbox.opt(&format!("export {export} {minimise} -o {file}"));
        let expected = if minimise.is_empty() { optimum } else { -optimum };
        let cbc = format!("cbc {file} solve solution answer.txt");
        let glpk = format!("glpsol {glpk_format} {file} -o answer.txt");
        for (solver, label) in [(cbc, "Optimal - objective value"), (glpk, " =")] {
            let found = objective(sandbox, &solver, label);
            assert!((found - expected).abs() < 1e-6, "{export} in {solver}: {found}");
        }
    }
}

#[test]
#[ignore = "needs CBC and GLPK"]
fn cbc_and_glpk_find_the_optimum() {
    let sandbox = Sandbox::new();
    sandbox.edit("small.json", "long.json", |instance| {
        for (index, sensor) in instance["sensors"].as_array_mut().unwrap().iter_mut().enumerate() {
            sensor["id"] = json!(format!("{} {index}", "NorthGate".repeat(9)));
        }
    });
    for (model, file) in itertools::iproduct!(["paths", "compact", "arc-flow"], ["small", "long"]) {
        assert_both_solvers_find(&sandbox, &format!("{file}.json --model {model}"), 4.0);
    }
    let cases = [
        ("integer-gap-1", "paths", 5.0),
        ("integer-gap-1", "paths --continuous", 6.0),
        ("integer-gap-1", "paths --slot 0.5", 12.0),
        ("two-masts", "compact", 2.0),
        ("no-sensors", "arc-flow", 0.0),
    ];
    for (name, model, optimum) in cases {
        sandbox.copy(&format!("tests/data/cases/{name}.json"), "case.json");
        assert_both_solvers_find(&sandbox, &format!("case.json --model {model}"), optimum);
    }
}
