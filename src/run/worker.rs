//! Threads for work that cannot be stopped at once.
//!
//! A run that reaches its deadline answers without waiting for its worker. The next run on the same
//! thread waits for it before its own clock starts, so runs never compete for a core or for memory. Only
//! a run whose clock is running already does not wait.

use std::cell::RefCell;
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::{Cancel, locked};

/// The workers of one thread, and of the crews that it has started.
#[derive(Clone, Default)]
pub(super) struct Workers(Arc<Mutex<Vec<JoinHandle<()>>>>);

thread_local! {
    static WORKERS: RefCell<Workers> = RefCell::default();
}

impl Workers {
    pub fn of_this_thread() -> Self {
        WORKERS.with_borrow(Self::clone)
    }

    /// Makes the workers that this thread spawns count among these.
    pub fn adopt(&self) {
        WORKERS.set(self.clone());
    }
}

pub(crate) fn spawn_worker(work: impl FnOnce() + Send + 'static) {
    let Workers(workers) = Workers::of_this_thread();
    let mut workers = locked(&workers);
    workers.retain(|worker| !worker.is_finished());
    workers.push(thread::spawn(work));
}

/// Returns once this thread's workers have ended, or on a cancellation.
pub fn wait_for_workers(cancel: &Cancel) {
    let Workers(workers) = Workers::of_this_thread();
    while !cancel.is_cancelled() && !locked(&workers).iter().all(JoinHandle::is_finished) {
        thread::sleep(Duration::from_millis(1));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::{Context, Settings};

    #[test]
    fn a_clock_starts_only_after_the_last_worker_has_ended() {
        let memory = Arc::new(());
        let held = Arc::clone(&memory);
        let settings = Settings { threads: 2.try_into().unwrap(), ..Settings::default() };
        Context::new(&settings).with_crew(usize::MAX, || {
            spawn_worker(move || {
                thread::sleep(Duration::from_millis(50));
                drop(held);
            });
        });
        Context::new(&settings);
        assert_eq!(Arc::strong_count(&memory), 1);
    }
}
