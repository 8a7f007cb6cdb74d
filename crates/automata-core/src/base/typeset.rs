//! Any text as pdflatex takes it with no package, with an estimate of its width, and the way back.
//!
//! Two texts never have one spelling, even where they look alike on the page, so [`parse`] gives back just what was set.
//! Widths are in centimetres, at 10 points, with a little to spare.

use super::tex::{by_code, in_typewriter};

/// What is left of a line of an `article` within a list, or after the indent of a paragraph.
pub(crate) const TEXT_WIDTH: f64 = 11.2;

/// The characters that TeX has as commands of math mode.
#[rustfmt::skip]
const MATH_COMMANDS: [(char, &str); 36] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"), ('ν', "nu"),
    ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"), ('υ', "upsilon"), ('φ', "varphi"),
    ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"),
    ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"),
    ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
    ('∅', "emptyset"), ('→', "rightarrow"), ('≈', "approx"),
];

/// The characters with a short spelling of their own. Without the braces, two hyphens would join into a dash.
const SPELLINGS: [(char, &str); 4] = [('-', "{-}"), ('{', r"\{"), ('}', r"\}"), ('*', "$*$")];

/// A way to write a subscript in a name. Each gets one of LaTeX's three ways into math mode, to keep them apart.
struct Subscript {
    /// What stands between the letter and the digits.
    joint: &'static str,
    zero: char,
    open: &'static str,
    close: &'static str,
}

/// As in `q0`, `q_0` and `q₀`.
const SUBSCRIPTS: [Subscript; 3] = [
    Subscript { joint: "", zero: '0', open: "$", close: "$" },
    Subscript { joint: "_", zero: '0', open: r"\(", close: r"\)" },
    Subscript { joint: "", zero: '₀', open: r"\ensuremath{", close: "}" },
];

/// A longer number is no subscript, since a line could not break within it.
const MAX_SUBSCRIPT_DIGITS: usize = 10;

const TYPEWRITER_WIDTH: f64 = 0.19;
const SUBSCRIPT_DIGIT_WIDTH: f64 = 0.15;
const SPACE_WIDTH: f64 = 0.12;

/// Lets TeX end a line where there is no space.
pub(crate) const BREAK: &str = r"\allowbreak{}";

/// In running text, a line can end at least this often.
const MAX_UNBROKEN_WIDTH: f64 = 3.0;

/// Source for TeX's text mode.
#[derive(Clone, Default)]
pub(crate) struct Typeset {
    pub(crate) source: String,
    pub(crate) width: f64,
}

impl Typeset {
    fn joined(parts: impl IntoIterator<Item = Typeset>, joint: &str, joint_width: f64) -> Typeset {
        let join = |left: Typeset, right: Typeset| Typeset {
            source: left.source + joint + &right.source,
            width: left.width + joint_width + right.width,
        };
        parts.into_iter().reduce(join).unwrap_or_default()
    }
}

/// `text` character by character. One that TeX has no glyph for is shown by its code.
pub(crate) fn literal(text: &str) -> Typeset {
    Typeset::joined(text.chars().map(glyph), "", 0.0)
}

/// The name of a state, with its subscripts, in lines of at most `max_width`. They end after commas where they can.
pub(crate) fn name_in_lines(name: &str, max_width: f64) -> Vec<Typeset> {
    let mut lines = vec![Typeset::default()];
    for part in name.split_inclusive(',') {
        let glyphs = glyphs_of_name(part);
        let part_width: f64 = glyphs.iter().map(|glyph| glyph.width).sum();
        for (index, glyph) in glyphs.into_iter().enumerate() {
            let needed = if index == 0 { part_width } else { glyph.width };
            if lines.last().is_some_and(|line| line.width > 0.0 && line.width + needed > max_width) {
                lines.push(Typeset::default());
            }
            let line = lines.last_mut().expect("there is a first line");
            line.source += &glyph.source;
            line.width += glyph.width;
        }
    }
    lines
}

/// Words that may be names, as running text.
pub(crate) fn running(text: &str) -> Typeset {
    let word = |word| Typeset::joined(name_in_lines(word, MAX_UNBROKEN_WIDTH), BREAK, 0.0);
    Typeset::joined(text.split(' ').map(word), " ", SPACE_WIDTH)
}

/// `part` is a name, or a member of one such as `{q1,q2}` or `(p0,q0)`.
fn glyphs_of_name(part: &str) -> Vec<Typeset> {
    let mut glyphs = Vec::new();
    let mut rest = part;
    let mut starts_member = true;
    while let Some(first) = rest.chars().next() {
        let subscripted = SUBSCRIPTS.iter().find_map(|kind| kind.set(rest, starts_member));
        let (glyph, after) = subscripted.unwrap_or_else(|| (glyph(first), &rest[first.len_utf8()..]));
        glyphs.push(glyph);
        rest = after;
        starts_member = "{('".contains(first);
    }
    glyphs
}

impl Subscript {
    fn digit(&self, c: char) -> Option<char> {
        char::from_digit(u32::from(c).checked_sub(self.zero.into())?, 10)
    }

    /// The subscript at the start of `text`, with its letter, and the rest. Digits that are not lowered as they stand
    /// are one only in a member such as `q12`, and not in `top10` or `a1b`.
    fn set<'a>(&self, text: &'a str, starts_member: bool) -> Option<(Typeset, &'a str)> {
        let has_letter = starts_member && text.starts_with(|c: char| c.is_ascii_alphabetic());
        let (letter, rest) = text.split_at(has_letter.into());
        let rest = rest.strip_prefix(self.joint)?;
        let digits: String = rest.chars().map_while(|c| self.digit(c)).take(MAX_SUBSCRIPT_DIGITS).collect();
        let rest = &rest[digits.len() * self.zero.len_utf8()..];

        let is_whole_member = has_letter && rest.chars().next().is_none_or(|c| "}),:.'".contains(c));
        if digits.is_empty() || (self.zero.is_ascii() && !is_whole_member) {
            return None;
        }
        let source = format!("{}{letter}_{{{digits}}}{}", self.open, self.close);
        Some((
            Typeset { source, width: literal(letter).width + SUBSCRIPT_DIGIT_WIDTH * digits.len() as f64 },
            rest,
        ))
    }

    /// The inverse of [`Subscript::set`]. It also takes `$q_0$`.
    fn parse<'a>(&self, source: &'a str) -> Option<(String, &'a str)> {
        let inside = source.strip_prefix(self.open)?;
        let (letter, rest) = inside.split_at(inside.starts_with(|c: char| c.is_ascii_alphabetic()).into());
        let (digits, rest) =
            between(rest, "_{", "}").or_else(|| rest.strip_prefix('_')?.split_at_checked(1))?;
        let written = |digit: char| char::from_u32(u32::from(self.zero) + digit.to_digit(10)?);
        let digits: String = digits.chars().map(written).collect::<Option<_>>()?;
        Some(([letter, self.joint, &digits].concat(), rest.strip_prefix(self.close)?))
    }
}

fn glyph(c: char) -> Typeset {
    let (source, width) = if is_plain(c) {
        (c.into(), roman_width(c))
    } else if let Some(spelling) = look_up(&SPELLINGS, c) {
        (spelling.into(), TYPEWRITER_WIDTH)
    } else if let Some(command) = look_up(&MATH_COMMANDS, c) {
        (format!("$\\{command}$"), roman_width(c))
    } else if c.is_ascii() && !c.is_control() {
        (in_typewriter(&by_code(c)), TYPEWRITER_WIDTH)
    } else {
        let code = format!("U+{:04X}", u32::from(c));
        (in_typewriter(&code), TYPEWRITER_WIDTH * code.len() as f64)
    };
    Typeset { source, width }
}

fn look_up(table: &[(char, &'static str)], c: char) -> Option<&'static str> {
    table.iter().find(|&&(known, _)| known == c).map(|&(_, text)| text)
}

/// Whether `c` stands for itself. The default font encoding can build most letters of Latin-1.
pub(crate) fn is_plain(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || ",.:;()+/=".contains(c)
        || (('À'..='ÿ').contains(&c) && !"ÐÞðþ×÷".contains(c))
}

fn roman_width(c: char) -> f64 {
    match c {
        ',' | '.' | ':' | ';' | 'i' | 'l' => 0.11,
        '(' | ')' | 't' | 'r' | 's' | 'f' => 0.16,
        'm' | 'M' | 'W' | 'Æ' | '→' => 0.37,
        'w' | '+' | '=' | '≈' | 'æ' => 0.28,
        _ if c.is_uppercase() => 0.28,
        _ if c.is_ascii() => 0.19,
        _ => 0.23,
    }
}

/// The text that the start of `source` spells, and the rest from the first thing that is not written here.
pub(crate) fn parse(mut source: &str) -> (String, &str) {
    let mut text = String::new();
    while let Some((part, rest)) = parse_one(source) {
        text += &part;
        source = rest;
    }
    (text, source)
}

fn parse_one(source: &str) -> Option<(String, &str)> {
    let first = source.chars().next()?;
    if is_plain(first) || first == ' ' {
        return Some((first.into(), &source[first.len_utf8()..]));
    }
    let by_number = |open, close, radix| {
        let (digits, rest) = between(source, open, close)?;
        Some((char::from_u32(u32::from_str_radix(digits, radix).ok()?)?, rest))
    };
    let by_command = || {
        let (name, rest) = between(source, "$\\", "$")?;
        MATH_COMMANDS.iter().find(|&&(_, command)| command == name).map(|&(c, _)| (c, rest))
    };
    let character = (SPELLINGS.iter().find_map(|&(c, spelling)| Some((c, source.strip_prefix(spelling)?))))
        .or_else(by_command)
        .or_else(|| by_number(r"\texttt{\symbol{", "}}", 10))
        .or_else(|| by_number(r"\texttt{U+", "}", 16));

    (character.map(|(c, rest)| (c.into(), rest)))
        .or_else(|| Some((String::new(), source.strip_prefix(BREAK)?)))
        .or_else(|| SUBSCRIPTS.iter().find_map(|kind| kind.parse(source)))
}

/// If `text` starts with `open`, what follows that up to the first `close`, and the rest.
fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<(&'a str, &'a str)> {
    text.strip_prefix(open)?.split_once(close)
}
