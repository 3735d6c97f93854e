//! Turns Ctrl-C, Ctrl-\, SIGTERM and SIGHUP into a request to stop.

use std::ffi::c_int;
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use barrier_opt::Cancel;
use signal_hook::consts;

use super::Exit;

/// A `--program` has a process group of its own, so it would outlive any of these that ended us.
#[cfg(unix)]
const STOPS: [c_int; 4] = [consts::SIGINT, consts::SIGQUIT, consts::SIGTERM, consts::SIGHUP];
#[cfg(not(unix))]
const STOPS: [c_int; 2] = [consts::SIGINT, consts::SIGTERM];

/// How long a command may take to end with what it has. It may be waiting for input.
const GRACE: Duration = Duration::from_secs(10);
const POLL: Duration = Duration::from_millis(20);

/// Makes a signal throw `cancel`. One that the parent chose to ignore, as `nohup` does, stays so.
pub fn cancel_on_signal(cancel: &Cancel) {
    let arrived = Arc::new(AtomicBool::new(false));
    for signal in STOPS.into_iter().filter(|&signal| !is_ignored(signal)) {
        // Without a handler, the signal still ends the program.
        let _ = signal_hook::flag::register(signal, Arc::clone(&arrived));
    }
    let cancel = cancel.clone();
    thread::spawn(move || {
        while !arrived.load(Ordering::Relaxed) {
            thread::sleep(POLL);
        }
        cancel.cancel();
        thread::sleep(GRACE);
        std::process::exit(Exit::Interrupted as i32);
    });
}

/// Linux lists the ignored signals. Elsewhere a child inherits them, and so survives its own.
fn is_ignored(signal: c_int) -> bool {
    let listed = || {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
        Some(u128::from_str_radix(mask.trim(), 16).ok()? & (1 << (signal - 1)) != 0)
    };
    let survived = || {
        let probe = Command::new("sh").args(["-c", &format!("kill -{signal} $$")]).output();
        probe.is_ok_and(|probe| probe.status.success())
    };
    listed().unwrap_or_else(|| cfg!(unix) && survived())
}
