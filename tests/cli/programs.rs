//! `opt compare --program`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::{Sandbox, assert_mentions, rows};

type Row = HashMap<String, String>;

impl Sandbox {
    /// A folder with `best.json`, the optimum of `small.json`, and a shell script `mine.sh`.
    fn with_script(script: &str) -> Self {
        let sandbox = Self::new();
        sandbox.opt("ilp small.json -o best.json");
        sandbox.write("mine.sh", script);
        sandbox
    }

    /// The rows of the program `mine`, and standard error.
    #[track_caller]
    fn compare(&self, code: i32, flags: &str, command: &str) -> (Vec<Row>, String) {
        let mut compare = self.command(&format!("compare --format csv {flags}"));
        let output = compare.args(["--program", &format!("mine={command}")]).output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(code), "{command}\n{stderr}");
        let mut rows = rows(&String::from_utf8(output.stdout).unwrap());
        rows.retain(|row| row["algorithm"] == "mine");
        (rows, stderr)
    }

    /// Returns once the process whose id is in `child.pid` has ended.
    fn wait_for_the_child(&self) {
        let pid = self.read("child.pid");
        let is_running = || {
            let stat = std::fs::read_to_string(format!("/proc/{}/stat", pid.trim()));
            stat.is_ok_and(|stat| !stat.contains(") Z "))
        };
        for _ in 0..1000 {
            if !is_running() {
                return;
            }
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
        panic!("process {pid} was left running");
    }
}

fn lifetime(row: &Row) -> f64 {
    row["lifetime"].parse().unwrap()
}

#[test]
fn the_python_example_runs_in_every_time_model() {
    let sandbox = Sandbox::new();
    sandbox.copy("examples/heuristic.py", "my heuristic.py");
    sandbox.opt("generate --sensors 60 --radius 30..60 --orientations 1..5 -o $(x){seed};.json");
    for model in ["", "--continuous", "--slot 0.1", "--slot 0.7"] {
        let command = "python3 'my heuristic.py' {network} {result} {seed}";
        let (rows, _) = sandbox.compare(0, &format!(". --algorithms reroute {model}"), command);
        assert_eq!(rows.len(), 2);
        assert!(rows.iter().all(|row| row["status"] == "feasible" && lifetime(row) > 0.0));
    }
}

/// `cargo test` builds the examples, unless it is asked for some tests only.
fn example(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_BIN_EXE_opt")).with_file_name("examples").join(name);
    if !path.exists() {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["build", "--example", name])
            .args((!cfg!(debug_assertions)).then_some("--release"));
        assert!(cargo.status().unwrap().success());
    }
    path
}

#[test]
fn the_library_example_outlasts_mmfa() {
    let sandbox = Sandbox::new();
    sandbox.copy("instances/sensors-100.json", "belt.json");
    sandbox.opt("mmfa belt.json -o mmfa.json");
    let command = format!("'{}' {{instance}} {{result}} {{seed}}", example("hybrid").display());
    let (rows, _) = sandbox.compare(0, "belt.json", &command);
    assert!(lifetime(&rows[0]) > sandbox.json("mmfa.json")["lifetime"].as_f64().unwrap());
}

#[test]
fn runs_get_seeds_and_resume_until_the_script_changes() {
    let script = "echo $2 $3 >> $4; echo chatter; cp best.json $1";
    let sandbox = Sandbox::with_script(script);
    let command = "sh mine.sh {result} seed={seed} {time_limit} calls.log";
    let compare = || sandbox.compare(0, "small.json --runs 2 --seed 7 --out out", command).0;
    let first = compare();
    assert_eq!([&first[1]["seed"], &first[1]["status"], &first[1]["gap"]], ["8", "optimal", "0"]);
    assert_eq!(compare(), first);
    assert_eq!(sandbox.read("calls.log"), "seed=7 inf\nseed=8 inf\n");
    assert_mentions(&sandbox.read("out/report.html"), &["time includes starting up"]);

    sandbox.write("mine.sh", format!("{script}\n"));
    compare();
    assert_eq!(sandbox.read("calls.log").lines().count(), 4);
}

#[test]
fn shards_of_a_program_merge() {
    let sandbox = Sandbox::with_script("cp best.json $1");
    sandbox.copy("instances/small.json", "twin.json");
    for shard in 1..=2 {
        let flags = format!("small.json twin.json --shard {shard}/2 --out {shard}");
        assert_eq!(sandbox.compare(0, &flags, "sh mine.sh {result}").0.len(), 1);
    }
    assert_eq!(rows(&sandbox.opt("report 1 2 --format csv").stdout).len(), 6);
}

#[test]
fn a_run_without_a_valid_result_fails_with_the_reason() {
    let holed = r#"{"schedule": [{"duration": 1, "sensors": [{"id": "S1", "orientation": 0}]}]}"#;
    let faults = [
        ("seq 100000 >&2; echo my last words >&2; cp best.json $1; exit 3", "my last words"),
        ("kill -KILL $$", "signal"),
        ("true", "wrote nothing"),
        ("echo '{' > $1", "invalid JSON"),
        ("echo '{}' > $1", "schedule"),
        (r#"echo '{"schedule": [], "lifetime": 9}' > $1"#, "9"),
        (r#"echo '{"schedule": [], "time_model": "continuous"}' > $1"#, "time model"),
        (&format!("echo '{holed}' > $1"), "barrier 1"),
    ];
    for (script, reason) in faults {
        let (rows, stderr) =
            Sandbox::with_script(script).compare(1, "small.json", "sh mine.sh {result}");
        assert_eq!(rows[0]["status"], "failed");
        assert_mentions(&stderr, &["mine on small", reason]);
        assert!(stderr.len() < 2000);
    }
    assert_mentions(
        &Sandbox::new().compare(1, "small.json", "./absent {result}").1,
        &["cannot run `./absent`"],
    );
}

#[test]
fn a_claim_needs_its_proof_and_the_time_is_ours() {
    let claim = r#"{"schedule": [], "status": "optimal", "upper_bound": 0, "seconds": 1e6}"#;
    let sandbox = Sandbox::with_script(&format!("echo '{claim}' > $1"));
    let row = &sandbox.compare(0, "small.json", "sh mine.sh {result}").0[0];
    assert_eq!([&row["status"], &row["upper_bound"], &row["gap"]], ["feasible", "", "1"]);
    assert!(row["seconds"].parse::<f64>().unwrap() < 1e6);
}

#[test]
fn the_time_limit_ends_a_program_and_its_children() {
    let stubborn = "trap '' TERM; sleep 600 & echo $! > child.pid; wait";
    for (script, code, status) in
        [(stubborn, 1, "failed"), (&format!("cp best.json $1; {stubborn}"), 0, "time_limit")]
    {
        let sandbox = Sandbox::with_script(script);
        let (rows, _) = sandbox.compare(code, "small.json --time-limit 1", "sh mine.sh {result}");
        assert_eq!(rows[0]["status"], status);
        sandbox.wait_for_the_child();
    }
}

#[test]
fn a_slow_run_is_shown_and_a_signal_keeps_what_it_has() {
    use std::io::{BufRead, BufReader};

    let sandbox =
        Sandbox::with_script("trap 'cp best.json $1' TERM; sleep 600 & echo $! > child.pid; wait");
    let mut compare = sandbox.command("compare small.json --format csv");
    compare.args(["--program", "mine=sh mine.sh {result}"]);
    let mut child = compare.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut log = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let (first, second) = (log.next().unwrap(), log.next().unwrap());
    sandbox.shell(&format!("kill -TERM {}", child.id()));
    assert_mentions(&first, &["mine on small with seed 1: "]);
    assert_mentions(&second, &["--time-limit"]);

    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    let row = rows(&String::from_utf8_lossy(&output.stdout)).pop().unwrap();
    assert_eq!([&row["status"], &row["lifetime"]], ["interrupted", "4"]);
    sandbox.wait_for_the_child();
}

#[test]
fn a_bad_command_is_refused_with_a_remedy() {
    let sandbox = Sandbox::new();
    let faults = [
        ("sh mine.sh {network}", "no {result}"),
        ("sh mine.sh {netwrok} {result}", "no placeholder"),
        ("sh 'mine.sh {result}", "quote"),
        ("sh mine.sh > {result}", "no shell"),
    ];
    for (command, remedy) in faults {
        assert_mentions(&sandbox.compare(2, "small.json", command).1, &[remedy]);
    }
    assert_mentions(
        &sandbox.expect(2, "compare small.json --program ilp={result}").stderr,
        &["another name"],
    );
    assert_mentions(
        &sandbox.expect(2, "compare small.json --program {result}").stderr,
        &["NAME=COMMAND"],
    );
}
