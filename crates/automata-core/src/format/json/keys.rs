//! The keys under which each part is found, as [`Json::plain_key`](super::value::Json::plain_key) spells them.

use super::value::Keys;

pub(super) const WRAPPER: Keys = &["dfa", "nfa", "enfa", "automaton", "machine", "fsm"];
pub(super) const KIND: Keys = &["type", "kind"];
pub(super) const GROUP: Keys = &["group"];
pub(super) const EPSILON: Keys = &["epsilon", "epsilonsymbol"];
pub(super) const STATES: Keys = &["states", "q", "nodes"];
pub(super) const ID: Keys = &["id"];
pub(super) const NAME: Keys = &["name"];
pub(super) const LABEL: Keys = &["label"];

/// Only Automatarium gives the [`KIND`] under this key.
pub(super) const PROJECT_TYPE: Keys = &["projecttype"];

/// What Automatarium keeps of its editor and its simulator.
pub(super) const PROJECT_DECORATION: Keys = &["config", "simresult"];

/// In a move, this is the source, unless the move stands within its source.
pub(super) const STATE: Keys = &["state"];

pub(super) const ALPHABET: Keys =
    &["alphabet", "inputsymbols", "sigma", "σ", "letters", "symbols", "inputalphabet", "inputs"];

#[rustfmt::skip]
pub(super) const START: Keys = &[
    "initialstate", "initialstates", "startstate", "startstates", "start", "starts", "initial", "initials",
    "initialid", "startid", "startingstate", "startingstates", "q0", "isinitial", "isstart", "starting",
    "isinitialstate", "isstartstate", "initialstateid", "startstateid",
];

#[rustfmt::skip]
pub(super) const ACCEPT: Keys = &[
    "finalstates", "acceptingstates", "acceptstates", "acceptedstates", "endstates", "terminalstates", "finalstate",
    "acceptstate", "final", "finals", "accept", "accepts", "accepting", "f", "isfinal", "isaccept", "isaccepting",
    "isterminal", "terminal", "isfinalstate", "isacceptstate", "isacceptingstate", "finalstateids",
    "acceptstateids", "acceptingstateids",
];

#[rustfmt::skip]
pub(super) const MOVES: Keys = &[
    "transitions", "transition", "delta", "δ", "transitionfunction", "transitionmatrix", "transitiontable", "edges",
    "links", "moves", "on",
];

pub(super) const EPSILON_MOVES: Keys =
    &["epsilontransitions", "epsilonmoves", "epsilons", "lambdatransitions", "epstransitions"];

#[rustfmt::skip]
pub(super) const SOURCE: Keys = &[
    "from", "source", "src", "fromstate", "sourcestate", "statea", "current", "currentstate", "stateid",
    "fromstateid",
];

#[rustfmt::skip]
pub(super) const TARGET: Keys = &[
    "to", "target", "targets", "dst", "dest", "destination", "next", "tostate", "tostates", "targetstate",
    "nextstate", "nextstates", "stateb", "nextstateid", "tostateid",
];

#[rustfmt::skip]
pub(super) const SYMBOL: Keys = &[
    "symbol", "symbols", "input", "inputs", "inputsymbol", "on", "with", "via", "by", "read", "char", "character",
    "letter", "event", "trigger",
];

/// Only a machine with a stack, a tape or an output has these.
#[rustfmt::skip]
pub(super) const BEYOND_ACCEPTORS: Keys = &[
    "pda", "stackalphabet", "stacksymbols", "tapealphabet", "tapesymbols", "outputalphabet", "outputs", "output",
    "push", "pop", "write",
];

/// These never bear on the language.
#[rustfmt::skip]
pub(super) const DECORATION: Keys = &[
    "id", "nextid", "name", "label", "title", "description", "comment", "comments", "note", "notes", "tags",
    "author", "version", "$schema", "meta", "metadata", "tests", "testcases", "bulktests", "examples", "layout",
    "position", "positions", "pos", "top", "left", "style", "color", "colour",
];

/// These are decoration if they hold numbers. Otherwise they may be symbols.
pub(super) const COORDINATES: Keys = &["x", "y"];

/// The words that the [`KIND`] of a finite automaton is made of.
#[rustfmt::skip]
pub(super) const ACCEPTOR_WORDS: Keys = &[
    "dfa", "nfa", "enfa", "fa", "fsa", "fsm", "finite", "state", "machine", "automaton", "automata", "acceptor",
    "deterministic", "nondeterministic", "non", "epsilon", "lambda", "e", "ε", "λ",
];

/// A [`KIND`] with one of these words is another kind of machine.
pub(super) const OTHER_MACHINE_WORDS: Keys = &[
    "pda",
    "dpda",
    "npda",
    "pushdown",
    "turing",
    "tm",
    "mealy",
    "moore",
    "transducer",
    "fst",
    "buchi",
    "büchi",
];
