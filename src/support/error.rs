//! What a call reports when it cannot give a result.

use std::borrow::Cow;
use std::fmt;

/// The result of a call into this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An option or a scalar argument is out of range, or an array has the wrong length.
    InvalidArgument,
    /// The arrays do not describe an undirected graph.
    InvalidGraph,
    /// The order of the neighbors is not a plane embedding.
    NotAnEmbedding,
    /// The call needs a planar graph, and this one is not.
    NotPlanar,
    /// A weight is negative or NaN, or differs between the two ends of its edge.
    InvalidWeight,
    /// A terminal is out of range, or fewer than two are distinct.
    InvalidTerminals,
    /// No tour exists, because two terminals lie in different components.
    Disconnected,
    /// The answer does not fit in the type of the weights.
    Overflow,
    /// Memory ran out.
    OutOfMemory,
    /// The system refused to start a thread.
    Threads,
}

/// A failed call. The message names the position and the value at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Cow<'static, str>>) -> Self {
        let message = message.into();
        Self { kind, message }
    }

    /// The class of this error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What went wrong, for a person to read. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// A refused allocation. It holds nothing, so reporting it allocates nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OutOfMemory;

/// The result of anything that can only fail by running out of memory.
pub(crate) type Alloc<T = ()> = Result<T, OutOfMemory>;

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::new(ErrorKind::OutOfMemory, "out of memory")
    }
}

/// Returns an [`Error`] of the named kind with a formatted message.
macro_rules! refuse {
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::support::error::Error::new(
            $crate::support::error::ErrorKind::$kind,
            format!($($message)+),
        ))
    };
}
pub(crate) use refuse;
