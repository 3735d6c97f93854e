//! Threads for work that cannot be stopped at once.
//!
//! A run that reaches its deadline answers without waiting for its worker. The next run on the same
//! thread waits for it before its own clock starts, so runs never compete for a core or for memory. Only
//! a run whose clock is running already does not wait.

use std::cell::RefCell;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::Cancel;

thread_local! {
    static WORKERS: RefCell<Vec<JoinHandle<()>>> = const { RefCell::new(Vec::new()) };
}

pub(crate) fn spawn_worker(work: impl FnOnce() + Send + 'static) {
    WORKERS.with_borrow_mut(|workers| {
        workers.retain(|worker| !worker.is_finished());
        workers.push(thread::spawn(work));
    });
}

/// Returns once this thread's workers have ended, or on a cancellation.
pub fn wait_for_workers(cancel: &Cancel) {
    WORKERS.with_borrow(|workers| {
        while !cancel.is_cancelled() && !workers.iter().all(JoinHandle::is_finished) {
            thread::sleep(Duration::from_millis(1));
        }
    });
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::run::{Context, Settings};

    #[test]
    fn a_clock_starts_only_after_the_last_worker_has_ended() {
        let memory = Arc::new(());
        let held = Arc::clone(&memory);
        spawn_worker(move || {
            thread::sleep(Duration::from_millis(50));
            drop(held);
        });
        Context::new(&Settings::default());
        assert_eq!(Arc::strong_count(&memory), 1);
    }
}
