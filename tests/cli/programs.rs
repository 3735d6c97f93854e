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

    /// Starts a campaign of `mine.sh`, and returns once that has written `child.pid`.
    fn under_way(&self) -> std::process::Child {
        let mut compare = self.command("compare small.json --format csv");
        compare.args(["--program", "mine=sh mine.sh {result}"]);
        let mut child = compare.stdout(Stdio::piped()).spawn().unwrap();
        while !std::fs::read_to_string(self.path("child.pid")).is_ok_and(|pid| pid.ends_with('\n'))
        {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
        child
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
fn a_program_behind_a_shell_script_gets_its_grace() {
    let sandbox = Sandbox::with_script("sh inner.sh $1; echo done");
    let inner =
        "trap 'sleep 0.1; cp best.json $1; exit' TERM; sleep 600 & echo $! > child.pid; wait";
    sandbox.write("inner.sh", inner);
    let child = sandbox.under_way();
    sandbox.shell(&format!("kill -TERM {}", child.id()));
    let row = rows(&String::from_utf8_lossy(&child.wait_with_output().unwrap().stdout)).remove(2);
    assert_eq!([&row["status"], &row["lifetime"]], ["interrupted", "4"]);
}

#[test]
fn quitting_ends_the_program_too() {
    let sandbox = Sandbox::with_script("sleep 600 & echo $! > child.pid; wait");
    // A shell's background job ignores the signal, and so would an `opt` that it starts.
    if sandbox.shell("ulimit -c 0; kill -QUIT $$").status.success() {
        return;
    }
    let child = sandbox.under_way();
    sandbox.shell(&format!("kill -QUIT {}", child.id()));
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(130));
    sandbox.wait_for_the_child();
}

#[test]
fn one_bug_gives_one_traceback() {
    let sandbox = Sandbox::new();
    let script = "import sys\nif sys.argv[2] == '5':\n    1 / 0\nopen(sys.argv[1] + sys.argv[2])";
    sandbox.write("mine.py", script);
    let (rows, stderr) =
        sandbox.compare(1, "small.json --runs 5 --out out", "python3 mine.py {result} {seed}");
    assert!(rows.len() == 5 && rows.iter().all(|row| row["error"].contains("Traceback")));
    for text in [stderr, sandbox.expect(1, "report out").stderr, sandbox.read("out/report.html")] {
        assert_eq!(text.matches("Traceback").count(), 2, "{text}");
        assert_mentions(&text, &["3 more runs alike", "FileNotFoundError", "ZeroDivisionError"]);
    }
}

#[test]
fn an_edit_to_any_source_is_noticed() {
    const COPY: &str = "import shutil, sys\nshutil.copy('best.json', sys.argv[1])\n";
    const SHELL_COPY: &str = "#!/bin/sh\ncp best.json $1\n";
    // The file to edit comes first.
    let programs: [(&str, &[(&str, &str)]); 9] = [
        ("mine {result}", &[("bin/mine", SHELL_COPY)]),
        ("python3 -m mine {result}", &[("mine.py", COPY)]),
        (
            "python3 -m kit.run {result}",
            &[("kit/core.py", COPY), ("kit/run.py", "from . import core")],
        ),
        ("env PYTHONPATH=lib python3 -mmine {result}", &[("lib/mine.py", COPY)]),
        ("python3 -c 'import mine' {result}", &[("mine.py", COPY)]),
        (
            "python3 code/a.py {result}",
            &[
                ("code/c.py", COPY),
                ("code/b.py", "from c import sys"),
                ("code/a.py", "import os, b as other"),
            ],
        ),
        (
            "python3 a.py {result}",
            &[("lib/b.py", COPY), ("a.py", "import sys\nsys.path.append('lib')\nimport b")],
        ),
        (
            "sh code/run.sh {result}",
            &[
                ("code/a.py", COPY),
                ("code/run.sh", "date >> run.log; python3 \"$(dirname $0)/a.py\" $1"),
            ],
        ),
        ("sh -c 'mine $0' {result}", &[("bin/mine", SHELL_COPY)]),
    ];
    for (command, files) in programs {
        let sandbox = Sandbox::with_script("");
        files.iter().for_each(|(name, text)| sandbox.write(name, text));
        let is_reused = || {
            let script = "chmod -R +x .; PATH=$PWD/bin:$PATH opt compare small.json --out out \
                          --program \"mine=$MINE\"";
            let output = sandbox.script(script).env("MINE", command).output().unwrap();
            let stderr = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.success(), "{command}\n{stderr}");
            stderr.contains("reused runs of the program mine")
        };
        assert!(!is_reused(), "{command}");
        sandbox.write("unrelated.py", "pass");
        assert!(is_reused(), "{command}");
        sandbox.write(files[0].0, format!("{}# edited\n", files[0].1));
        assert!(!is_reused(), "{command}");
    }
}

#[test]
fn rerun_does_again_what_cannot_be_watched() {
    let sandbox = Sandbox::with_script("cp best.json $1");
    let compare = |code, flags: &str| {
        sandbox.compare(code, &format!("small.json --out out {flags}"), "sh mine.sh {result}")
    };
    compare(0, "--runs 2");
    sandbox.write("best.json", r#"{"schedule": []}"#);
    let (rows, stderr) = compare(0, "");
    assert_eq!(rows[0]["lifetime"], "4");
    assert_mentions(&stderr, &["program mine: 1", "mine.sh", "--rerun"]);

    let (rows, stderr) = compare(0, "--rerun mine");
    assert_eq!(rows[0]["lifetime"], "0");
    assert_mentions(&stderr, &["reused saved runs: 2"]);
    assert_eq!(sandbox.path("out/outdated").read_dir().unwrap().count(), 2);
    assert_eq!(compare(0, "--runs 2").0[1]["lifetime"], "0");

    assert_mentions(&compare(0, "--rerun ilp,mmfa").1, &["reused saved runs: 1"]);
    assert_mentions(&compare(2, "--rerun nine").1, &["`nine`", "mmfa, ilp, mine"]);
}

#[test]
fn a_program_is_told_what_is_demanded() {
    let sandbox =
        Sandbox::with_script(r#"cp $2 seen.json; echo $3 $4 > told; echo '{"schedule": []}' > $1"#);
    for (flags, barriers, secure) in
        [("", 1, false), ("--barriers 3", 3, false), ("--secure", 1, true)]
    {
        let command = "sh mine.sh {result} {network} {barriers} {secure}";
        sandbox.compare(0, &format!("small.json {flags}"), command);
        assert_eq!(sandbox.read("told"), format!("{barriers} {secure}\n"));
        let network = sandbox.json("seen.json");
        assert!(network["barriers"] == barriers && network["secure"] == secure);
    }
}

#[test]
fn a_baselines_barriers_fare_the_same_from_a_program() {
    let sandbox = Sandbox::with_script("cp theirs.json $1");
    sandbox.copy("instances/sensors-150.json", "belt.json");
    let demands = [
        ("", "--secure", "cut"),
        ("", "--barriers 2", "grouped"),
        ("--slot 0.1", "--barriers 3", "grouped"),
        ("--continuous", "--barriers 2", "grouped"),
    ];
    for (baseline, (time, demand, adapted)) in itertools::iproduct!(["greedy", "mmfa"], demands) {
        sandbox.opt(&format!("{baseline} belt.json {time} -o theirs.json"));
        sandbox.opt(&format!("{baseline} belt.json {time} {demand} -o ours.json"));
        let flags = format!(
            "belt.json --algorithms {baseline} {time} {demand} --results theirs.json --out out"
        );
        let mine = &sandbox.compare(0, &flags, "sh mine.sh {result}").0[0];
        assert!(lifetime(mine) > 0.0);
        let runs = rows(&sandbox.read("out/runs.csv"));
        assert_eq!(runs.len(), 3);
        for run in runs {
            assert_eq!(lifetime(&run), sandbox.json("ours.json")["lifetime"], "{flags}");
            assert_eq!(run["adapted"], adapted);
        }
        std::fs::remove_dir_all(sandbox.path("out")).unwrap();
    }
}

#[test]
fn a_schedule_that_meets_the_demand_stays_as_it_is() {
    let sandbox = Sandbox::with_script("cp theirs.json $1");
    sandbox.copy("instances/sensors-100.json", "belt.json");
    for demand in ["--secure", "--barriers 2"] {
        sandbox.opt(&format!("reroute belt.json {demand} -o whole.json"));
        let whole = sandbox.json("whole.json");
        sandbox
            .write("theirs.json", serde_json::json!({"schedule": whole["schedule"]}).to_string());
        let flags = format!("belt.json --algorithms mmfa {demand} --out out");
        let mine = &sandbox.compare(0, &flags, "sh mine.sh {result}").0[0];
        assert!(lifetime(mine) == whole["lifetime"] && mine["adapted"].is_empty());
        assert_mentions(&sandbox.read("out/tables/algorithms.md"), &["| mine |"]);
    }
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
