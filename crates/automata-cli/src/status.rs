//! Exit statuses.

/// In rising order of importance: a run ends with the highest that it met.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Done = 0,
    No = 1,
    Failed = 2,
    Refused = 3,
}
