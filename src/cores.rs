//! Work on several threads and with vector instructions. No result depends on either.
//!
//! A caller divides its work by the size of the problem alone, and gets the results in order. Outside a
//! [`crew`], everything runs in turn on the calling thread.

use std::cell::Cell;

use rayon::prelude::*;

/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

thread_local! {
    static IS_IN_CREW: Cell<bool> = const { Cell::new(false) };
    /// For tests: whether to do without the instructions that not every processor has.
    static IS_PORTABLE: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` with so many `threads` for its [`join`]s and [`map`]s, unless it has a crew already. Each
/// thread calls `prepare` first. If the system has no threads to give, the calling one does it all.
pub(crate) fn crew<T: Send>(
    threads: usize,
    prepare: impl Fn() + Send + Sync + 'static,
    work: impl FnOnce() -> T + Send,
) -> T {
    if threads <= 1 || IS_IN_CREW.get() {
        return work();
    }
    let (is_portable, take_place) = (IS_PORTABLE.get(), placement(threads));
    let enlist = move |index| {
        take_place(index);
        IS_PORTABLE.set(is_portable);
        IS_IN_CREW.set(true);
        prepare();
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);
    match pool.start_handler(enlist).build() {
        Ok(pool) => {
            // A thread that has not taken its place would wait behind one that is at work.
            pool.broadcast(|_| ());
            pool.install(work)
        }
        Err(_) => work(),
    }
}

/// Keeps the calling thread, given its index among so many `threads`, to its share of the cores.
///
/// On many virtual machines, Linux wakes a thread on the core of the one that wakes it, and parts the two
/// only after longer than most tasks take.
#[cfg(target_os = "linux")]
fn placement(threads: usize) -> impl Fn(usize) {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity};
    let first = sched_getcpu();
    move |index| {
        let Ok(allowed) = sched_getaffinity(None) else { return };
        let cores = (0..CpuSet::MAX_CPU).map(|step| (first + step) % CpuSet::MAX_CPU);
        let mut own = CpuSet::new();
        let share = cores.filter(|&core| allowed.is_set(core)).skip(index).step_by(threads);
        share.for_each(|core| own.set(core));
        // A thread that gets no core, or that the system refuses, runs wherever it may.
        let _ = sched_setaffinity(None, &own);
    }
}

#[cfg(not(target_os = "linux"))]
fn placement(_: usize) -> impl Fn(usize) {
    |_| ()
}

/// Runs `first`, and `second` beside it if a thread is free, or else after it.
pub(crate) fn join<A, B: Send>(
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !IS_IN_CREW.get() {
        return (first(), second());
    }
    // Unlike `rayon::join`, a scope lets the first hold what cannot leave its thread.
    let mut theirs = None;
    let ours = rayon::in_place_scope(|scope| {
        scope.spawn(|_| theirs = Some(second()));
        first()
    });
    (ours, theirs.expect("a scope ends after its tasks"))
}

/// The `work` on each of the `tasks`, in order. A task should take some microseconds at least.
pub(crate) fn map<T: Send, U: Send>(
    tasks: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    let tasks = tasks.into_iter();
    if !IS_IN_CREW.get() || tasks.size_hint().1 == Some(1) {
        return tasks.map(work).collect();
    }
    // Behind a pointer, the splitting is compiled once for each type and not for each closure.
    let work: &(dyn Fn(T) -> U + Sync) = &work;
    tasks.collect::<Vec<_>>().into_par_iter().with_max_len(1).map(work).collect()
}

/// Evaluates an expression with AVX2 if the processor has it. That reaches only what is inlined.
macro_rules! vectorised {
    ($work:expr) => {
        $crate::cores::with_widest_vectors(
            #[inline(always)]
            || $work,
        )
    };
}
pub(crate) use vectorised;

pub(crate) fn with_widest_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt"))]
    fn dispatch<T, F: FnOnce() -> T>(work: F) -> T {
        work()
    }
    if IS_PORTABLE.get() { work() } else { dispatch(work) }
}

/// Runs `work` as a processor without AVX2 would.
pub fn without_vectors<T>(work: impl FnOnce() -> T) -> T {
    let before = IS_PORTABLE.replace(true);
    let result = work();
    IS_PORTABLE.set(before);
    result
}
