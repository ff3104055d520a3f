//! Why a native call refused. Each variant becomes a `PointfieldError` in `lib/ffi/call.ts`.

/// The message is shown to users: it names the cause and the mend.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Error {
    /// An argument that the computation cannot take.
    #[error("{0}")]
    Argument(String),
    /// Bytes that are not what their format says.
    #[error("{0}")]
    Malformed(String),
    /// A valid feature of a format or a coordinate system that is not implemented.
    #[error("{0}")]
    Unsupported(String),
    /// A job past a stated limit, or past the memory that is left.
    #[error("{0}")]
    Limit(String),
    /// A computation with no answer, such as a fit without a maximum.
    #[error("{0}")]
    Computation(String),
    /// A broken contract between TypeScript and Rust, or a panic.
    #[error("{0}")]
    Internal(String),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The status that crosses the boundary; 0 is success.
    pub fn status(&self) -> i32 {
        match self {
            Error::Argument(_) => 1,
            Error::Malformed(_) => 2,
            Error::Unsupported(_) => 3,
            Error::Limit(_) => 4,
            Error::Computation(_) => 5,
            Error::Internal(_) => 6,
        }
    }
}
