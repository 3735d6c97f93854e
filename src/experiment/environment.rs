//! Where and how a run was made.

use serde::{Deserialize, Serialize};

use crate::problem::Versions;
use crate::solver::versions;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Environment {
    pub command: String,
    pub versions: Versions,
    pub cpu: String,
    pub system: String,
    /// Runs at a time, each on one thread.
    pub jobs: usize,
}

impl Environment {
    pub(super) fn here(command: String, jobs: usize) -> Self {
        let system = format!("{} {}", std::env::consts::OS, std::env::consts::ARCH);
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let cpu = format!("{}, {cores} cores", cpu_model().as_deref().unwrap_or("unknown model"));
        Self { command, versions: versions(), cpu, system, jobs }
    }
}

fn cpu_model() -> Option<String> {
    if cfg!(target_os = "macos") {
        let sysctl =
            std::process::Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"]).output();
        return Some(String::from_utf8(sysctl.ok()?.stdout).ok()?.trim().into());
    }
    let Ok(info) = std::fs::read_to_string("/proc/cpuinfo") else {
        return std::env::var("PROCESSOR_IDENTIFIER").ok();
    };
    let line = info.lines().find(|line| line.starts_with("model name"))?;
    Some(line.split_once(':')?.1.trim().into())
}
