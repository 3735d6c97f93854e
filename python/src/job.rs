//! Work on a thread of its own. The calling thread waits without the GIL, watches for Ctrl-C, and
//! runs whatever Python code the work needs.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{mem, process, thread};

use barrier_opt::{Cancel, Result, wait_for_workers};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

use crate::error::{Error, exception, panicked};

/// How often a wait looks for a reason to end.
const POLL: Duration = Duration::from_millis(20);
/// That of the command's main thread.
const STACK_BYTES: usize = 8 << 20;

/// Does work that has no partial answer. Ctrl-C throws `cancel` and returns at once.
pub fn run<T: Send + 'static>(
    py: Python,
    cancel: &Cancel,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let mut job = Job::start(cancel, |_| work())?;
    job.wait(py)?;
    job.answer()
}

/// Does timed work that answers a cancellation with what it has, and tells whether Ctrl-C came. A
/// second Ctrl-C gives that answer up.
pub fn run_keeping_best<T: Send + 'static>(
    py: Python,
    cancel: &Cancel,
    work: impl FnOnce(Caller) -> Result<T> + Send + 'static,
) -> PyResult<(T, bool)> {
    let earlier = Aftermath::take();
    let mut job = Job::start(cancel, move |caller| {
        earlier.iter().for_each(|earlier| earlier.wait(&caller.cancel));
        work(caller)
    })?;
    let is_interrupted = match job.wait(py) {
        Err(error) if error.is_instance_of::<PyKeyboardInterrupt>(py) => {
            job.wait(py).map(|()| true)
        }
        ending => ending.map(|()| false),
    }?;
    let answer = job.answer();
    AFTERMATH.set(Some(Aftermath { process: process::id(), messages: job.messages }));
    Ok((answer?, is_interrupted))
}

/// The thread that waits for a job.
#[derive(Clone, Debug)]
pub struct Caller {
    messages: Sender<Message>,
    cancel: Cancel,
}

impl Caller {
    /// Has the caller run `code`. There is no answer if that raises, which cancels the job, or if
    /// the job is cancelled already.
    pub fn ask<T: Send + 'static>(
        &self,
        code: impl FnOnce(Python) -> PyResult<T> + Send + 'static,
    ) -> Option<T> {
        let ((reply, answer), cancel) = (mpsc::channel(), self.cancel.clone());
        let request = move |py: Python| {
            if !cancel.is_cancelled() {
                let _ = reply.send(code(py).inspect_err(|_| cancel.cancel())?);
            }
            Ok(())
        };
        self.messages.send(Message::Run(Box::new(request))).ok()?;
        answer.recv().ok()
    }
}

type Request = Box<dyn FnOnce(Python) -> PyResult<()> + Send>;

enum Message {
    Run(Request),
    Done,
}

struct Job<T> {
    messages: Receiver<Message>,
    answer: Receiver<thread::Result<Result<T>>>,
    cancel: Cancel,
}

impl<T: Send + 'static> Job<T> {
    fn start(
        cancel: &Cancel,
        work: impl FnOnce(Caller) -> Result<T> + Send + 'static,
    ) -> PyResult<Self> {
        let ((to_caller, messages), (reply, answer)) = (mpsc::channel(), mpsc::channel());
        let caller = Caller { messages: to_caller, cancel: cancel.clone() };
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let _ = reply.send(catch_unwind(AssertUnwindSafe(|| work(caller.clone()))));
            let _ = caller.messages.send(Message::Done);
            wait_for_workers(&Cancel::default());
        })?;
        Ok(Self { messages, answer, cancel: cancel.clone() })
    }

    /// An exception from a signal's handler or from the job's Python code cancels the job.
    fn wait(&mut self, py: Python) -> PyResult<()> {
        self.serve(py).inspect_err(|_| self.cancel.cancel())
    }

    fn answer(&self) -> PyResult<T> {
        match self.answer.try_recv() {
            Ok(Ok(answer)) => answer.map_err(exception),
            Ok(Err(payload)) => Err(panicked(&*payload)),
            Err(_) => Err(Error::new_err("the work ended without an answer")),
        }
    }

    fn serve(&mut self, py: Python) -> PyResult<()> {
        loop {
            let messages = &mut self.messages;
            match py.detach(move || messages.recv_timeout(POLL)) {
                Ok(Message::Run(request)) => request(py)?,
                Ok(Message::Done) | Err(RecvTimeoutError::Disconnected) => return Ok(()),
                Err(RecvTimeoutError::Timeout) => {}
            }
            py.check_signals()?;
        }
    }
}

/// A job that has answered, though HiGHS may still be winding down. As with the library's runs, the
/// next timed job of the same calling thread waits for that before its clock starts.
struct Aftermath {
    process: u32,
    /// They are cut off when its thread ends.
    messages: Receiver<Message>,
}

thread_local! {
    static AFTERMATH: Cell<Option<Aftermath>> = const { Cell::new(None) };
}

impl Aftermath {
    fn take() -> Option<Self> {
        let aftermath = AFTERMATH.take()?;
        if aftermath.process == process::id() {
            return Some(aftermath);
        }
        // A fork has none of its parent's threads, and one of them may have held the channel's lock.
        mem::forget(aftermath);
        None
    }

    fn wait(&self, cancel: &Cancel) {
        let is_running =
            || matches!(self.messages.recv_timeout(POLL), Err(RecvTimeoutError::Timeout));
        while is_running() && !cancel.is_cancelled() {}
    }
}
