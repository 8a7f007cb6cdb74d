//! The shafts of the links between the nodes of a flowchart, such as `-->`, `<==>`, `-.-` and `~~~`.

use crate::base::cursor::Cursor;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stroke {
    Solid,
    Thick,
    Dotted,
    Invisible,
}

/// A whole link, or the part of one that follows its text.
pub(super) struct Shaft {
    pub(super) stroke: Stroke,
    /// An arrowhead `>`, a circle `o` or a cross `x`.
    pub(super) head: Option<char>,
}

/// Takes a shaft, if one comes next.
pub(super) fn take_shaft(cursor: &mut Cursor) -> Option<Shaft> {
    let mut ahead = *cursor;
    let (stroke, length) = if ahead.starts_with("-.") || ahead.starts_with(".") {
        ahead.eat("-");
        ahead.take_while(|c| c == '.');
        (Stroke::Dotted, if ahead.eat("-") { 3 } else { 0 })
    } else {
        let (mark, stroke) = match ahead.peek()? {
            '-' => ('-', Stroke::Solid),
            '=' => ('=', Stroke::Thick),
            '~' => ('~', Stroke::Invisible),
            _ => return None,
        };
        (stroke, ahead.take_while(|c| c == mark).len())
    };

    // A shaft has three characters at least, of which its head may be one.
    let head = ahead.next_if(|c| stroke != Stroke::Invisible && ">ox".contains(c));
    if length + usize::from(head.is_some()) < 3 {
        return None;
    }
    *cursor = ahead;
    Some(Shaft { stroke, head })
}

/// Takes the part of a link that comes before its text, as in `-- a -->`.
pub(super) fn take_opening(cursor: &mut Cursor) -> Option<Stroke> {
    let openings = [("--", Stroke::Solid), ("==", Stroke::Thick), ("-.", Stroke::Dotted)];
    openings.into_iter().find(|(opening, _)| cursor.eat(opening)).map(|(_, stroke)| stroke)
}

/// The text up to the next shaft of this `stroke`, and that shaft. Both must be in the same line of the source.
pub(super) fn take_text_and_shaft<'a>(cursor: &mut Cursor<'a>, stroke: Stroke) -> Option<(&'a str, Shaft)> {
    let start = cursor.rest();
    loop {
        let text = cursor.since(start);
        match take_shaft(cursor) {
            Some(shaft) if shaft.stroke == stroke => return Some((text, shaft)),
            Some(_) => {}
            // A run of dots is passed at once, or it would be scanned again from each dot.
            None if !cursor.take_while(|c| c == '.').is_empty() => {}
            None => _ = cursor.next_if(|c| c != '\n')?,
        }
    }
}
