//! What a solve shows on standard error while it runs.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use barrier_opt::io::show_number as show;
use barrier_opt::{Progress, TraceEntry};

use super::{console, summary};

/// Does `work` and prints its solver log as it grows.
pub fn with_log<T>(progress: &Progress, work: impl FnOnce() -> T) -> T {
    let line = |[time, stage, lifetime, bound]: [&str; 4]| {
        console::say(format_args!("{time:>9}  {stage:<30} {lifetime:>14} {bound:>14}"));
    };
    let print_news = || {
        for TraceEntry { seconds, stage, lifetime, bound, .. } in progress.take_log() {
            line([
                &format!("{seconds:.3}"),
                &stage,
                &show(lifetime),
                &bound.map_or("-".into(), show),
            ]);
        }
    };
    line(["seconds", "stage", "lifetime", "bound"]);
    print_news();
    let result = every(Duration::from_millis(50), print_news, work);
    print_news();
    result
}

/// Does `work`, and once it has taken a second, prints each change in its progress.
pub fn with_progress<T>(progress: &Progress, work: impl FnOnce() -> T) -> T {
    const LONGEST_SILENCE: Duration = Duration::from_secs(10);
    let start = Instant::now();
    let (mut shown, mut shown_at) = (None, start);
    let print_change = || {
        let Some(latest @ (lifetime, bound)) = progress.latest() else { return };
        if shown.replace(latest) != Some(latest) || shown_at.elapsed() >= LONGEST_SILENCE {
            shown_at = Instant::now();
            let (time, gap) = (start.elapsed().as_secs_f64(), summary::percent(lifetime, bound));
            let [lifetime, bound] = [lifetime, bound].map(show);
            console::say(format_args!(
                "{time:6.1} s  lifetime {lifetime}  bound {bound}  gap at most {gap}"
            ));
        }
    };
    every(Duration::from_secs(1), print_change, work)
}

/// Calls `tick` on another thread after each `period`, until `work` is done.
pub fn every<T>(period: Duration, mut tick: impl FnMut() + Send, work: impl FnOnce() -> T) -> T {
    let (finished, waiting) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            while waiting.recv_timeout(period) == Err(RecvTimeoutError::Timeout) {
                tick();
            }
        });
        let _finished = finished;
        work()
    })
}
