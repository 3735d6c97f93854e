//! How a caller stops geometry that takes too long.

use std::convert::Infallible;

/// Says whether work may go on. Whatever can take long asks this between its steps.
pub(crate) trait Patience {
    /// Why it may not.
    type Stop;

    fn check(&self) -> Result<(), Self::Stop>;

    /// [`Patience::check`] for steps that take about as long as reading the clock.
    fn check_now_and_then(&self, step: usize) -> Result<(), Self::Stop> {
        if step % 32 == 31 { self.check() } else { Ok(()) }
    }
}

/// The patience of a caller that has no limit and no way to be stopped.
pub(crate) struct Endless;

impl Patience for Endless {
    type Stop = Infallible;

    fn check(&self) -> Result<(), Infallible> {
        Ok(())
    }
}
