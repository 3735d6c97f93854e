//! Runs a process against the clock, and leaves nothing of it behind.

use std::fmt::Display;
use std::io::{self, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::run::Cancel;

/// How often the process is looked at, and so the error of its time.
const POLL: Duration = Duration::from_millis(1);
/// The time between asking a process to end and ending it.
const GRACE: Duration = Duration::from_secs(1);
/// How much of the end of standard error is kept: enough for a traceback.
const TAIL_BYTES: usize = 1500;

#[derive(Clone, Copy)]
pub(super) enum End {
    Exited(ExitStatus),
    TimedOut,
    Cancelled,
}

pub(super) struct Finished {
    pub end: End,
    pub time: Duration,
    stderr: String,
}

impl Finished {
    /// `fault`, followed by the last that the process said.
    pub fn failure(&self, fault: impl Display) -> Error {
        Error::Program(match self.stderr.trim() {
            "" => fault.to_string(),
            stderr => format!("{fault}. Its standard error ends:\n{stderr}"),
        })
    }
}

/// Runs `command` until it exits, the `allowed` time since `started` is up, or `cancel` is thrown.
pub(super) fn run(
    mut command: Command,
    started: Instant,
    allowed: Option<Duration>,
    cancel: &Cancel,
) -> Result<Finished> {
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped());
    let program = command.get_program().to_string_lossy().into_owned();
    let cannot_run = |error| {
        Error::Program(format!("cannot run `{program}`: {error}; check its path and permissions"))
    };
    let mut group = Group::spawn(&mut command).map_err(cannot_run)?;
    let stderr = group.leader.stderr.take().map(Tail::follow);

    let is_due =
        || cancel.is_cancelled() || allowed.is_some_and(|allowed| started.elapsed() >= allowed);
    let end = match group.wait_until(is_due).map_err(cannot_run)? {
        Some(status) => End::Exited(status),
        None if cancel.is_cancelled() => End::Cancelled,
        None => End::TimedOut,
    };
    if !matches!(end, End::Exited(_)) {
        group.wind_down().map_err(cannot_run)?;
    }
    let time = started.elapsed();
    drop(group);
    Ok(Finished { end, time, stderr: stderr.map(Tail::into_text).unwrap_or_default() })
}

/// A process and, on Unix, those that it starts. Dropping this kills them all.
struct Group {
    leader: Child,
}

impl Group {
    fn spawn(command: &mut Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        Ok(Self { leader: command.spawn()? })
    }

    /// How the leader exited, unless `is_due` comes true first.
    fn wait_until(&mut self, is_due: impl Fn() -> bool) -> io::Result<Option<ExitStatus>> {
        loop {
            match self.leader.try_wait()? {
                None if !is_due() => thread::sleep(POLL),
                status => return Ok(status),
            }
        }
    }

    /// Asks every process to end, and waits for the last one as long as [`GRACE`] allows. The leader
    /// may be a shell that ends at once, while the program that it started still writes its result.
    fn wind_down(&mut self) -> io::Result<()> {
        let asked = Instant::now();
        #[cfg(unix)]
        self.signal(rustix::process::Signal::TERM);
        self.wait_until(|| asked.elapsed() >= GRACE)?;
        #[cfg(unix)]
        while self.has_members() && asked.elapsed() < GRACE {
            thread::sleep(POLL);
        }
        Ok(())
    }

    #[cfg(unix)]
    fn has_members(&self) -> bool {
        use rustix::process::{Pid, test_kill_process_group};

        test_kill_process_group(Pid::from_child(&self.leader)).is_ok()
    }

    #[cfg(unix)]
    fn signal(&self, signal: rustix::process::Signal) {
        use rustix::process::{Pid, kill_process_group};

        // This fails if the group is empty, as it mostly is.
        let _ = kill_process_group(Pid::from_child(&self.leader), signal);
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        #[cfg(unix)]
        self.signal(rustix::process::Signal::KILL);
        let _ = self.leader.kill();
        let _ = self.leader.wait();
    }
}

/// The end of a stream, which a thread keeps reading so that its writer never blocks.
struct Tail {
    bytes: Arc<Mutex<Vec<u8>>>,
    closed: mpsc::Receiver<()>,
}

impl Tail {
    fn follow(mut stream: impl Read + Send + 'static) -> Self {
        let (on_close, closed) = mpsc::channel();
        let bytes = Arc::<Mutex<Vec<u8>>>::default();
        let shared = Arc::clone(&bytes);
        thread::spawn(move || {
            let mut chunk = [0; 8192];
            while let Ok(read @ 1..) = stream.read(&mut chunk) {
                let mut bytes = shared.lock().unwrap_or_else(PoisonError::into_inner);
                bytes.extend(&chunk[..read]);
                let surplus = bytes.len().saturating_sub(TAIL_BYTES);
                bytes.drain(..surplus);
            }
            let _ = on_close.send(());
        });
        Self { bytes, closed }
    }

    /// A process that has left the group may hold the stream open, so the wait is bounded.
    fn into_text(self) -> String {
        let _ = self.closed.recv_timeout(GRACE);
        String::from_utf8_lossy(&self.bytes.lock().unwrap_or_else(PoisonError::into_inner)).into()
    }
}
