//! Why a call has failed.

use crate::session::Failure;
use crate::syntax::ReadError;

/// Why a call has failed. A [`Debugger`](crate::Debugger) stays as it was before that call.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file, an option or the call itself is wrong. The message is for people.
    #[error("{0}")]
    Invalid(String),
    /// The reasoner has reached its limit on memory. The message is for people.
    #[error("{0}")]
    TooLarge(String),
    /// [`CancelToken::cancel`](crate::CancelToken::cancel) was called.
    #[error("cancelled before the answer was known")]
    Cancelled,
}

impl Error {
    /// Not `From`, which would make the engine's own types a part of the API.
    pub(super) fn of(failure: Failure, is_cancelled: bool) -> Self {
        match failure.interrupted {
            true if is_cancelled => Self::Cancelled,
            true => Self::TooLarge(failure.message),
            false => Self::Invalid(failure.message),
        }
    }

    pub(super) fn unreadable(error: ReadError) -> Self {
        Self::Invalid(error.to_string())
    }
}
