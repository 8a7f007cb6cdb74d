//! How a typed table spells a state, its marks, and a set of states.

use hashbrown::HashMap;
use itertools::Itertools;

use crate::base::text::is_blank;
use crate::format::shared::delimiters::{split_outside_groups, unwrapped};
use crate::format::shared::marks::Marks;

/// These stand before a name.
const START_MARKS: [&str; 12] =
    ["→", "-->", "->", "=>", ">", "⇒", "➔", "➜", "⟶", "\\rightarrow", "\\Rightarrow", "\\to"];

/// These stand before or after a name. Where one ends in another, the longer comes first.
const ACCEPT_MARKS: [&str; 6] = ["^*", "\\*", "*", "∗", "\\ast", "←"];

/// Tock puts this before the name of an accept state, and never before a target.
pub(super) const TOCK_ACCEPT_MARK: char = '@';

/// No name has more marks. The bound keeps the time linear.
const MAX_MARKS: usize = 8;

/// The empty set, which may have a row of its own in a table of subsets.
const EMPTY_SETS: [&str; 8] = ["∅", "Ø", "ø", "φ", "ϕ", "Φ", "\\emptyset", "\\varnothing"];

/// These mean "no target", unless a row has that very name.
const DASHES: [&str; 5] = ["", "-", "--", "–", "—"];

const SET_BRACKETS: [(&str, &str); 4] = [("\\{", "\\}"), ("{", "}"), ("[", "]"), ("(", ")")];

/// The name in `cell`, and what the marks around it say.
pub(super) fn split_marks(cell: &str) -> (&str, Marks) {
    let mut name = cell;
    let mut marks = Marks::NONE;
    for _ in 0..MAX_MARKS {
        // A mark may be in math mode or in code style apart from the name.
        name = unwrapped(name).trim_matches(|c| is_blank(c) || c == '$' || c == '`');
        let Some((rest, mark)) = without_one_mark(name) else { break };
        name = rest;
        marks |= mark;
    }
    (name, marks)
}

fn without_one_mark(text: &str) -> Option<(&str, Marks)> {
    if let Some(rest) = START_MARKS.iter().find_map(|mark| text.strip_prefix(mark)) {
        return Some((rest, Marks::START));
    }
    let after_mark = ACCEPT_MARKS.iter().find_map(|mark| text.strip_prefix(mark).or(text.strip_suffix(mark)));
    if let Some(rest) = after_mark.or(text.strip_prefix(TOCK_ACCEPT_MARK)) {
        return Some((rest, Marks::ACCEPT));
    }
    // As in `q0 (start)`.
    let (rest, words) = text.strip_suffix(')')?.rsplit_once('(')?;
    Some((rest, Marks::named(words)?))
}

/// The members of a set such as `{q0, q1}`, `{s0 s2}` or `q0,q1`, with their marks.
pub(super) fn members(cell: &str) -> Vec<&str> {
    let cell = unwrapped(cell);
    let inside = SET_BRACKETS.iter().find_map(|(open, close)| cell.strip_prefix(open)?.strip_suffix(close));
    let parts = split_outside_groups(inside.unwrap_or(cell), |c| is_blank(c) || ",;".contains(c));
    parts.into_iter().filter(|member| !member.is_empty()).collect()
}

/// What all spellings of one row's name have in common.
pub(super) fn key(cell: &str) -> String {
    let name = split_marks(cell).0;
    let members = members(name).into_iter().map(|member| split_marks(member).0).collect_vec();
    match members[..] {
        _ if name.is_empty() => String::new(),
        [] => EMPTY_SETS[0].into(),
        [only] if only == name => if EMPTY_SETS.contains(&name) { EMPTY_SETS[0] } else { name }.into(),
        // A pair is not a set.
        _ if name.starts_with('(') => format!("({})", members.join(",")),
        _ => format!("{{{}}}", members.iter().sorted().join(",")),
    }
}

/// The index of each row, by the [`key`] of its name.
pub(super) type RowIndex = HashMap<String, usize>;

/// The rows that `cell` names, each with the marks that it repeats. The error is a member that names no row.
///
/// A set is one state if a row has that name, as in a table of subsets.
pub(super) fn targets<'c>(cell: &'c str, rows: &RowIndex) -> Result<Vec<(usize, Marks)>, &'c str> {
    let find = |text: &str| Some((*rows.get(&key(text))?, split_marks(text).1));
    if let Some(whole) = find(cell) {
        return Ok(vec![whole]);
    }

    let mut targets = Vec::new();
    for member in members(cell) {
        if let Some(target) = find(member) {
            targets.push(target);
        } else if cell.starts_with('[') {
            // As in `[AD]`.
            let letters = member.chars().map(|letter| find(letter.encode_utf8(&mut [0; 4])));
            targets.extend(letters.collect::<Option<Vec<_>>>().ok_or(member)?);
        } else if !DASHES.contains(&unwrapped(member)) && key(member) != EMPTY_SETS[0] {
            return Err(member);
        }
    }
    Ok(targets)
}
