//! JSON as other programs and people shape it. No schema dominates, but the parts repeat.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::value::{Json, Object};
use crate::automaton::{NfaBuilder, StateId};
use crate::error::{Diagnostic, Result};
use crate::format::Document;
use crate::format::label::{self, is_epsilon, may_be_epsilon};
use crate::machinery::escape::{only_char, quoted, visible};

const MACHINE: &str = "dfa nfa enfa automaton machine fsm";
const ALPHABET: &str = "alphabet inputsymbols sigma σ letters symbols inputalphabet inputs";
const STATES: &str = "states q nodes";
const START: &str = "initialstate initialstates startstate startstates start starts initial initials initialid startid \
    startingstate startingstates q0 isinitial isstart starting";
const ACCEPT: &str = "finalstates acceptingstates acceptstates acceptedstates endstates terminalstates finalstate acceptstate \
    final finals accept accepts accepting f isfinal isaccept isaccepting isterminal terminal";
const MOVES: &str =
    "transitions transition delta δ transitionfunction transitionmatrix transitiontable edges moves on";
const EPSILON_MOVES: &str = "epsilontransitions epsilonmoves epsilons lambdatransitions epstransitions";
const SOURCE: &str = "from source src state fromstate sourcestate statea current currentstate stateid";
const TARGET: &str = "to target targets dst dest destination next tostate tostates targetstate nextstate nextstates stateb nextstateid";
const SYMBOL: &str = "symbol symbols input inputs inputsymbol on read char character letter event";

/// Keys that only a machine with a stack, a tape or an output has.
const BEYOND_ACCEPTORS: &str =
    "pda stackalphabet stacksymbols tapealphabet tapesymbols outputalphabet outputs output push pop write";

/// Keys that may name states, and hold no moves.
const REMARKS: &str =
    "layout position positions metadata meta tests testcases bulktests examples style description tags";

pub(super) fn check_nothing_is_missed(
    object: &Object,
    is_state: impl Fn(&str) -> bool,
) -> Result<(), Diagnostic> {
    for (plain, key, value) in
        object.members.iter().filter(|(plain, ..)| !REMARKS.split(' ').any(|remark| remark == plain))
    {
        if BEYOND_ACCEPTORS.split(' ').any(|known| known == plain)
            && !matches!(value.text, "null" | "\"\"" | "[]")
        {
            return Err(key.error(format!(
                "with {}, this has a stack, a tape or an output, and is no acceptor",
                visible(key.text)
            )));
        }
        let is_filled = (value.is_array() || value.is_object()) && value.text.contains(char::is_alphanumeric);
        let is_suspect = ["trans", "edge", "move", "arc", "rule", "eps", "lambda", "link"]
            .iter()
            .any(|word| plain.contains(word));
        if is_filled && (is_suspect || value.text.split(|c: char| "\"[]{},: \n".contains(c)).any(&is_state)) {
            let error =
                key.error(format!("the key {} is unknown, and may hold moves or marks", visible(key.text)));
            return Err(error.hint(
                "moves go under \"transitions\" or \"epsilon_transitions\"; remove it if it is a remark",
            ));
        }
    }
    Ok(())
}

struct Reader<'a, 'b> {
    document: &'a mut Document<'b>,
    builder: NfaBuilder,
    /// By id, and by name where no id is the same.
    states: HashMap<String, StateId>,
    are_states_declared: bool,
    alphabet: Option<HashSet<String>>,
    /// The file's own spelling of ε, if it gives one.
    epsilon: Option<String>,
    doubted: HashSet<String>,
}

pub(super) fn read(mut object: Object, document: &mut Document) -> Result<NfaBuilder> {
    if let Some(inner) = object.take(MACHINE)?.filter(|inner| inner.is_object()) {
        object = inner.object()?;
    }
    let mut reader = Reader {
        document,
        builder: NfaBuilder::default(),
        states: HashMap::new(),
        are_states_declared: false,
        alphabet: None,
        epsilon: None,
        doubted: HashSet::new(),
    };
    if object.members.iter().any(|(key, _, value)| key.starts_with("epsilon") && value.text.starts_with('"'))
    {
        reader.epsilon =
            object.take("epsilon epsilonsymbol")?.map(|value| value.name("a symbol")).transpose()?;
    }
    if let Some(alphabet) = object.take(ALPHABET)? {
        reader.declare_alphabet(alphabet)?;
    }
    let own_moves = object.take(STATES)?.map_or(Ok(Vec::new()), |states| reader.declare_states(states))?;
    let (moves, epsilon_moves) = (object.take(MOVES)?, object.take(EPSILON_MOVES)?);
    let (starts, ends) = (object.take(START)?, object.take(ACCEPT)?);
    if moves.is_none() && epsilon_moves.is_none() && own_moves.is_empty() {
        check_nothing_is_missed(&object, |name| reader.states.contains_key(name))?;
        return Err(object
            .whole
            .error("there are no moves here")
            .hint("they go under \"transitions\"")
            .into());
    }

    for (state, moves) in own_moves {
        reader.moves_of(state, moves)?;
    }
    moves.map_or(Ok(()), |moves| reader.moves(moves))?;
    epsilon_moves.map_or(Ok(()), |moves| reader.epsilon_moves(moves))?;
    for state in starts.map_or(Ok(Vec::new()), |starts| reader.states_in(starts))? {
        reader.builder.add_start(state);
    }
    for state in ends.map_or(Ok(Vec::new()), |ends| reader.states_in(ends))? {
        reader.builder.add_accepting(state);
    }
    check_nothing_is_missed(&object, |name| reader.states.contains_key(name))?;
    reader.warn_of_order(moves);
    reader.document.warn_if_nothing_accepts(&reader.builder, "list the accept states under \"final_states\"");
    Ok(reader.builder)
}

impl Reader<'_, '_> {
    fn declare_alphabet(&mut self, alphabet: Json) -> Result<(), Diagnostic> {
        let mut symbols: Vec<String> =
            alphabet.list()?.iter().map(|symbol| symbol.name("a symbol")).collect::<Result<_, _>>()?;
        if let ([text], false) = (&symbols[..], alphabet.is_array()) {
            symbols = text.chars().filter(|&c| c != ',' && c != ' ').map(String::from).collect();
        }
        for symbol in &symbols {
            if !self.is_epsilon(symbol) {
                self.builder.add_symbol(symbol);
            }
        }
        self.alphabet =
            Some(symbols.into_iter().collect::<HashSet<_>>()).filter(|symbols| !symbols.is_empty());
        Ok(())
    }

    fn is_epsilon(&self, symbol: &str) -> bool {
        is_epsilon(symbol) || self.epsilon.as_deref() == Some(symbol)
    }

    /// Returns the moves that states hold themselves.
    fn declare_states<'a>(&mut self, states: Json<'a>) -> Result<Vec<(StateId, Json<'a>)>, Diagnostic> {
        // A number alone is a count, which declares no name.
        if !states.is_array() && !states.is_object() {
            return Ok(Vec::new());
        }
        let entries = match states.is_object() {
            true => states.entries()?.into_iter().map(|(key, value)| (Some(key), value)).collect(),
            false => Vec::from_iter(
                states.list()?.into_iter().map(|state| ((!state.is_object()).then_some(state), state)),
            ),
        };
        let (mut own_moves, mut names, mut rests) = (Vec::new(), Vec::new(), Vec::new());
        for (key, value) in entries {
            let mut object = if value.is_object() {
                value.object()?
            } else {
                Object { whole: value, members: Vec::new() }
            };
            let (id, name) = (
                object.take("id")?,
                object.take("name")?.or(object.take("label")?).filter(|name| name.text.len() > 2),
            );
            let id =
                key.or(id).or(name).ok_or_else(|| value.error("this state has no \"id\" or \"name\""))?;
            let (id_text, name) = (
                self.state_name(id)?,
                name.filter(|name| name.text != "null").map(|name| name.name("a name")).transpose()?,
            );
            let state = match self.states.get(&id_text) {
                Some(_) if value.is_object() => {
                    return Err(id.error(format!("two states have the id {}", quoted(&id_text))));
                }
                Some(&known) => known,
                None => self.builder.distinct_state(name.as_ref().unwrap_or(&id_text)),
            };
            self.states.insert(id_text, state);
            names.extend(name.map(|name| (name, state)));

            let kind = object.take("type kind")?.map_or(String::new(), |kind| kind.text.to_lowercase());
            if is_set(object.take(START)?)? || ["initial", "start"].iter().any(|word| kind.contains(word)) {
                self.builder.add_start(state);
            }
            if is_set(object.take(ACCEPT)?)?
                || (["final", "accept"].iter().any(|word| kind.contains(word)) && !kind.contains("non"))
            {
                self.builder.add_accepting(state);
            }
            own_moves.extend(object.take(MOVES)?.map(|moves| (state, moves)));
            if key.is_some_and(|key| key.text != value.text) && value.is_array() {
                own_moves.push((state, value));
            }
            rests.push(object);
        }
        for (name, state) in names {
            self.states.entry(name).or_insert(state);
        }
        for rest in &mut rests {
            // Coordinates are numbers, as the names of states may be.
            rest.members.retain(|(plain, ..)| !["x", "y", "top", "left", "pos"].contains(&plain.as_str()));
            let is_state = |name: &str| self.states.contains_key(name);
            if let Some((_, key, _)) = rest
                .members
                .iter()
                .find(|(_, _, value)| value.text.starts_with('"') && is_state(value.text.trim_matches('"')))
            {
                return Err(key
                    .error("this key is unknown, and may be a move")
                    .hint("a state's moves go under \"transitions\""));
            }
            check_nothing_is_missed(rest, is_state)?;
        }
        self.are_states_declared = !self.states.is_empty();
        Ok(own_moves)
    }

    fn state_name(&self, state: Json) -> Result<String, Diagnostic> {
        Some(state.name("a state")?)
            .filter(|name| !name.is_empty())
            .ok_or_else(|| state.error("the name of a state is empty"))
    }

    fn named_state(&mut self, name: &str, place: Json) -> Result<StateId, Diagnostic> {
        match self.states.get(name) {
            Some(&state) => Ok(state),
            None if self.are_states_declared || name.is_empty() => Err(place
                .error(format!("undeclared state {}", quoted(name)))
                .hint("check the spelling, or add it to \"states\"")),
            None => Ok(*self.states.entry_ref(name).or_insert(self.builder.state(name))),
        }
    }

    fn state(&mut self, mut state: Json) -> Result<StateId, Diagnostic> {
        if state.is_object() {
            let mut object = state.object()?;
            state = object.take("id")?.or(object.take("name")?).unwrap_or(state);
        }
        self.named_state(&self.state_name(state)?, state)
    }

    fn states_in(&mut self, states: Json) -> Result<Vec<StateId>, Diagnostic> {
        states.list()?.into_iter().map(|state| self.state(state)).collect()
    }

    /// The symbol that `text` is, or `None` for ε.
    fn symbol<'t>(&mut self, text: &'t str, place: Json) -> Result<Option<&'t str>, Diagnostic> {
        let (symbol, doubt) = match &self.alphabet {
            _ if self.is_epsilon(text) => return Ok(None),
            Some(alphabet) if alphabet.contains(text) => return Ok(Some(text)),
            Some(_) if may_be_epsilon(text) => (
                None,
                Some((
                    format!("{} is not in the alphabet, so it is read as ε", quoted(text)),
                    "write ε, or add it to the alphabet",
                )),
            ),
            Some(_) => {
                return Err(place
                    .error(format!("undeclared symbol {}", quoted(text)))
                    .hint("add it to the alphabet; the empty string is ε"));
            }
            None => (Some(text), label::doubt(text)),
        };
        if let Some((message, hint)) = doubt.filter(|_| self.doubted.insert(text.into())) {
            self.document.warn(|_| place.error(message).hint(hint));
        }
        Ok(symbol)
    }

    /// A label that is no symbol of the alphabet may list several, with commas between.
    fn add(&mut self, source: StateId, label: &str, place: Json, targets: Json) -> Result<()> {
        let is_whole = only_char(label).is_some()
            || self.alphabet.as_ref().is_some_and(|alphabet| alphabet.contains(label));
        let parts = if is_whole || label.split(',').any(str::is_empty) {
            vec![label]
        } else {
            label.split(',').map(str::trim).collect()
        };
        let targets = self.states_in(targets)?;
        for part in parts {
            let symbol = self.symbol(part, place)?;
            for &target in &targets {
                self.builder.add_transition(source, symbol, target);
            }
            self.document.check_size(&self.builder)?;
        }
        Ok(())
    }

    fn add_each(&mut self, source: StateId, labels: Json, targets: Json) -> Result<()> {
        if labels.text == "null" {
            return self.add(source, "", labels, targets);
        }
        labels
            .list()?
            .into_iter()
            .try_for_each(|label| self.add(source, &label.name("a symbol")?, label, targets))
    }

    fn moves(&mut self, moves: Json) -> Result<()> {
        if !moves.is_object() {
            return moves.list()?.into_iter().try_for_each(|entry| self.one_move(None, entry));
        }
        for (key, value) in moves.entries()? {
            let text = key.name("a key")?;
            let is_nested = value.is_object()
                || value.list()?.first().is_some_and(|first| first.is_object() || first.is_array());
            match self.state_and_symbol(&text).filter(|_| !is_nested && !self.states.contains_key(&text)) {
                Some((state, label)) => {
                    let source = self.named_state(state, key)?;
                    self.add(source, label, key, value)?;
                }
                None => {
                    let source = self.named_state(&text, key)?;
                    self.moves_of(source, value)?;
                }
            }
        }
        Ok(())
    }

    /// The parts of a key such as `p,a`, `p|a` or `(p, a)`.
    fn state_and_symbol<'k>(&self, key: &'k str) -> Option<(&'k str, &'k str)> {
        let inside = key.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')).unwrap_or(key);
        let mut cuts =
            inside.match_indices([',', '|']).take(16).map(|(at, _)| (&inside[..at], &inside[at + 1..]));
        let (state, symbol) =
            cuts.clone().find(|(state, _)| self.states.contains_key(*state)).or_else(|| cuts.next())?;
        Some((
            label::unwrapped(state),
            if symbol.trim().is_empty() { symbol } else { label::unwrapped(symbol) },
        ))
    }

    fn moves_of(&mut self, source: StateId, moves: Json) -> Result<()> {
        if !moves.is_object() {
            return moves.list()?.into_iter().try_for_each(|entry| self.one_move(Some(source), entry));
        }
        moves.entries()?.into_iter().try_for_each(|(label, targets)| self.add_each(source, label, targets))
    }

    /// An array or an object, which names its source unless that is `known`.
    fn one_move(&mut self, known: Option<StateId>, entry: Json) -> Result<()> {
        let mut parts = entry.list()?;
        if entry.is_object() {
            let mut object = entry.object()?;
            let source = if known.is_none() { object.take(SOURCE)? } else { None };
            let target = object.take(TARGET)?.or(object.take("state")?);
            // A label may be only what is drawn.
            let label = object.take(SYMBOL)?.or(object.take("label")?);
            check_nothing_is_missed(&object, |_| false)?;
            parts = [source, label, target].into_iter().flatten().collect();
        }
        match (known, &parts[..]) {
            (Some(source), &[labels, targets]) => self.add_each(source, labels, targets),
            (None, &[source, labels, targets]) => {
                let source = self.state(source)?;
                self.add_each(source, labels, targets)
            }
            _ => Err(entry
                .error("expected a move")
                .hint("write [from, symbol, to], or an object with those keys")
                .into()),
        }
    }

    /// With nothing declared, only this tells `[from, to, symbol]` from the usual order.
    fn warn_of_order(&mut self, moves: Option<Json>) {
        let Some(moves) =
            moves.filter(|moves| moves.is_array() && self.alphabet.is_none() && !self.are_states_declared)
        else {
            return;
        };
        let is_symbol = |name: &&String| self.builder.has_symbol(name) && name.parse::<u64>().is_err();
        if let Some(name) = self.states.keys().filter(is_symbol).min() {
            let warning = moves.error(format!("{} is both a state and a symbol", quoted(name)));
            self.document.warn(|_| {
                warning.hint("a move is read as [from, symbol, to]; if that is right, list the \"alphabet\"")
            });
        }
    }

    /// `{from: targets}`, or a list of `[from, targets]` or of objects.
    fn epsilon_moves(&mut self, moves: Json) -> Result<()> {
        let pairs = if moves.is_object() {
            moves.entries()?
        } else {
            moves.list()?.into_iter().map(ends).collect::<Result<_, _>>()?
        };
        for (source, targets) in pairs {
            let state = self.state(source)?;
            self.add(state, "", source, targets)?;
        }
        Ok(())
    }
}

fn ends(entry: Json<'_>) -> Result<(Json<'_>, Json<'_>), Diagnostic> {
    let ends = if entry.is_object() {
        let mut object = entry.object()?;
        let ends = object.take(SOURCE)?.zip(object.take(TARGET)?);
        check_nothing_is_missed(&object, |_| false)?;
        ends
    } else {
        entry.list()?.into_iter().collect_tuple()
    };
    ends.ok_or_else(|| {
        entry.error("expected an ε-move").hint("write [from, to], or an object with those keys")
    })
}

fn is_set(flag: Option<Json>) -> Result<bool, Diagnostic> {
    match flag.map(|flag| (flag, flag.text.trim_matches('"').to_ascii_lowercase())) {
        None => Ok(false),
        Some((_, text)) if ["true", "1", "yes"].contains(&text.as_str()) => Ok(true),
        Some((_, text)) if ["false", "0", "no", "null"].contains(&text.as_str()) => Ok(false),
        Some((flag, _)) => Err(flag.error("expected true or false")),
    }
}
