//! Signals and time limits.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::{Sandbox, assert_mentions, rows};

/// A folder with `large.json`, which keeps the arc-flow method busy for minutes.
fn with_a_slow_instance() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.copy("tests/data/paper/sensors-400.json", "large.json");
    sandbox
}

fn send(signal: &str, child: &Child) {
    Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
}

/// Starts a solve, and returns once it has logged its progress.
fn under_way(mut solve: Command) -> Child {
    let mut child = solve.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let progress = BufReader::new(child.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    assert_mentions(&progress, &["lifetime", "bound", "gap"]);
    child
}

#[test]
fn a_signal_keeps_the_best_schedule_and_bound() {
    let sandbox = with_a_slow_instance();
    let mut child = under_way(sandbox.command("ilp large.json --method arc-flow -o result.json"));
    send("TERM", &child);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    let result = sandbox.json("result.json");
    assert!(result["status"] == "interrupted" && result["upper_bound"].as_u64().unwrap() >= 95);
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let sandbox = with_a_slow_instance();
    let script =
        "trap '' HUP INT; exec opt ilp large.json --method arc-flow --time-limit 4 -o result.json";
    let mut child = under_way(sandbox.script(script));
    send("HUP", &child);
    send("INT", &child);
    assert!(child.wait().unwrap().success());
    assert_eq!(sandbox.json("result.json")["status"], "time_limit");
}

#[cfg(target_os = "linux")]
fn threads(child: &Child) -> usize {
    std::fs::read_dir(format!("/proc/{}/task", child.id())).map_or(0, Iterator::count)
}

#[test]
fn an_interrupted_run_of_a_campaign_is_kept_and_done_again() {
    let sandbox = with_a_slow_instance();
    let interrupt = || {
        let manifest = sandbox.path("out/campaign.json");
        let _ = std::fs::remove_file(&manifest);
        let mut compare =
            sandbox.command("compare large.json --algorithms ilp:arc-flow --out out --format csv");
        let child = compare.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        while !manifest.exists() {
            std::thread::yield_now();
        }
        std::thread::sleep(Duration::from_secs(1));
        send("TERM", &child);
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(130));
        assert!(!String::from_utf8_lossy(&output.stderr).contains("reused"));
        rows(&String::from_utf8_lossy(&output.stdout)).remove(0)
    };
    for row in [interrupt(), interrupt()] {
        assert_eq!(row["status"], "interrupted");
        assert!(row["upper_bound"].parse::<f64>().unwrap() >= 95.0);
    }
    let report = sandbox.expect(1, "report out");
    assert_mentions(&report.stderr, &["interrupted run: ilp:arc-flow on"]);
    assert_mentions(&report.stdout, &["1 interrupted"]);
}

#[cfg(target_os = "linux")]
#[test]
fn timed_out_runs_do_not_pile_up() {
    let sandbox = Sandbox::new();
    for seed in 1..=5 {
        sandbox.opt(&format!("generate --sensors 300 --seed {seed} -o in/{seed}.json"));
    }
    let most_threads = |path: &str| {
        let mut compare =
            sandbox.command(&format!("compare {path} --algorithms ilp:arc-flow --time-limit 0.7"));
        let (mut child, mut most) = (compare.stdout(Stdio::null()).spawn().unwrap(), 0);
        while child.try_wait().unwrap().is_none() {
            most = most.max(threads(&child));
            std::thread::sleep(Duration::from_millis(5));
        }
        most
    };
    // The lone run gets one more, since a busy machine may end it before HiGHS has begun.
    assert!(most_threads("in") <= most_threads("in/1.json") + 1);
}

#[test]
fn the_slurm_script_takes_the_users_jobs() {
    let sandbox = Sandbox::new();
    sandbox.copy("scripts/campaign.sbatch", "campaign.sbatch");
    let slurm = "SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_COUNT=1 SLURM_CPUS_PER_TASK=3";
    for (folder, flag, jobs) in [("a", "", 3), ("b", "--jobs 2", 2), ("c", "--jobs=4", 4)] {
        let script = format!("{slurm} sh campaign.sbatch {folder} small.json {flag}");
        assert!(sandbox.shell(&script).status.success());
        assert_eq!(
            sandbox.json(&format!("{folder}/1/report.json"))["environments"][0]["jobs"],
            jobs
        );
    }
}
