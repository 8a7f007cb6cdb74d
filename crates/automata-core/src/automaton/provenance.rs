//! What a file held, as far as the automaton that is read from it does not show that.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Form {
    #[default]
    Automaton,
    Grammar,
    Expression,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Provenance {
    pub(crate) form: Form,
    /// The state that was added before several start states.
    pub(crate) added_start: Option<u32>,
    /// The states that were added within labels such as `abc`, in order.
    pub(crate) label_states: Vec<u32>,
}
