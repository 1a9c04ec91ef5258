//! Stopping long work from outside: a deadline, or a hook that says "stop".

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use web_time::Instant;

/// The work was stopped before it had an answer. The answer is unknown, neither yes nor no.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("stopped before the answer was known")]
pub struct Interrupted;

/// Asked now and then by every loop that can run long. The default never stops anything.
#[derive(Clone, Default)]
pub struct Interrupt(Option<Rc<dyn Fn() -> bool>>);

impl Interrupt {
    /// Stops the work as soon as `should_stop` returns true.
    pub fn when(should_stop: impl Fn() -> bool + 'static) -> Self {
        Self(Some(Rc::new(should_stop)))
    }

    /// Stops the work once `limit` has passed, counted from now.
    pub fn after(limit: Duration) -> Self {
        let start = Instant::now();
        Self::when(move || start.elapsed() >= limit)
    }

    /// Also stops the work once `checks` is used up, which each check lowers by one. Unlike a time
    /// limit, that is repeatable.
    pub fn or_after(&self, checks: Rc<Cell<u32>>) -> Self {
        let outer = self.clone();
        Self::when(move || {
            checks.replace(checks.get().saturating_sub(1)) == 0 || outer.check().is_err()
        })
    }

    pub fn check(&self) -> Result<(), Interrupted> {
        match &self.0 {
            Some(should_stop) if should_stop() => Err(Interrupted),
            _ => Ok(()),
        }
    }
}
