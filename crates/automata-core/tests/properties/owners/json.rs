//! JSON from a real writer reads the same in each of the common shapes.

use itertools::Itertools;
use serde_json::{Map, Value, json};

use super::{assert_reads_in_silence, machine};
use crate::judge::Machine;
use crate::random::{Random, cases};

fn transitions(random: &mut Random, machine: &Machine, name: impl Fn(usize) -> Value) -> Value {
    let epsilon = random.pick(&["", "ε", "λ"]);
    let states = machine.moves.iter().enumerate();
    let moves = states.flat_map(|(source, moves)| {
        moves.iter().map(move |(symbol, target)| (source, symbol.as_deref().unwrap_or(epsilon), *target))
    });
    let key = |state: usize| name(state).to_string().replace('"', "");
    let [from, on, to] =
        random.pick(&[["from", "symbol", "to"], ["fromState", "input", "to_state"], ["src", "label", "dst"]]);

    let mut map = Value::Object(Map::new());
    let push = |list: &mut Value, target: usize| match list {
        Value::Array(targets) => targets.push(name(target)),
        _ => *list = json!([name(target)]),
    };
    match random.below(4) {
        0 => {
            return moves
                .map(|(source, symbol, target)| json!([name(source), symbol, name(target)]))
                .collect();
        }
        1 => {
            let entry = |(source, symbol, target)| json!({from: name(source), on: symbol, to: name(target), "color": "red"});
            return moves.map(entry).collect();
        }
        2 => moves.for_each(|(source, symbol, target)| push(&mut map[key(source)][symbol], target)),
        _ => moves
            .for_each(|(source, symbol, target)| push(&mut map[format!("{},{symbol}", key(source))], target)),
    }
    map
}

fn object(random: &mut Random, machine: &Machine) -> Value {
    let has_numbers = random.chance(0.3);
    let name = |state: usize| if has_numbers { json!(state) } else { json!(format!("q{state}")) };
    let states = 0..machine.accepting.len();
    let mut object = json!({"name": "An automaton", "type": "NFA"});
    object[random.pick(&["transitions", "delta"])] = transitions(random, machine, name);
    if random.chance(0.5) {
        object[random.pick(&["alphabet", "inputSymbols"])] = json!(machine.symbols);
    }

    let marks = |state: usize| (state == machine.start, machine.accepting[state]);
    object["states"] = match random.below(3) {
        0 => states
            .map(|state| json!({"id": name(state), "isInitial": marks(state).0, "final": marks(state).1}))
            .collect(),
        1 => {
            let kinds = [["not_accepting", "accepting"], ["start", "initial-final"]];
            let kind = |(starts, accepts): (bool, bool)| kinds[usize::from(starts)][usize::from(accepts)];
            states.map(|state| json!({"name": name(state), "type": kind(marks(state)), "x": 1})).collect()
        }
        _ => {
            object[random.pick(&["start", "initial_state"])] = name(machine.start);
            // With just these two states, the list `[0, 1]` could be a mask too, and draws a warning.
            let is_mask = states.len() > 1 && (machine.accepting == [true, true] || random.chance(0.3));
            object[random.pick(&["accept", "finalStates"])] = if is_mask {
                json!(machine.accepting)
            } else {
                machine.accepting.iter().positions(|&is| is).map(name).collect()
            };
            states.map(name).collect()
        }
    };
    if random.chance(0.2) { json!({"nfa": object}) } else { object }
}

#[test]
fn any_shape_reads_the_same() {
    cases(1000, |random| {
        let machine = machine(random, &["a", "\"", "é", ","]);
        let object = object(random, &machine);
        let text = if random.chance(0.5) { format!("{object}") } else { format!("{object:#}") };
        assert_reads_in_silence(&text, &machine);
    });
}
