//! The text for a set of characters: its name if it has one, and otherwise the shortest class that is found.
//!
//! A general category, a script or a binary property is written by its name, unless it is all ASCII or has at most two
//! characters.

use std::cell::RefCell;

use hashbrown::HashMap;
use itertools::Itertools;

use crate::automaton::CharSet;
use crate::base::text::{is_unprintable, is_zero_width};
use crate::regex::Style;
use crate::regex::shared::engine::{Engine, Flags, is_misread_by_newer_pcre, with_capital_in_wide_range};
use crate::regex::shared::property::{NamedClass, is_letter_case};

/// Up to this many, ranges are listed without a search for two classes that are shorter.
const MANY_RANGES: usize = 16;

/// In a class with other members, a property has to save more than this many ranges.
const RANGES_PER_PROPERTY: usize = 2;

/// From here on, a dialect's text has only letters and digits as they are, and escapes the rest.
const FIRST_OBSCURE: char = '\u{2c00}';

/// Writes classes for one notation, under flags that hold for the whole pattern.
pub(crate) struct ClassWriter {
    /// `None` is infix, whose text must mean the same to us, to Python and to the `regex` crate.
    engine: Option<Engine>,
    flags: Flags,
    /// Whether the text is to fit between the slashes of a JavaScript literal.
    escapes_slash: bool,
    /// `\w` and the like, with their characters.
    named: Vec<NamedClass>,
    /// A search for a short expression asks for the same sets again and again, and one can take milliseconds.
    known_texts: RefCell<HashMap<CharSet, Option<String>>>,
}

/// `members` in brackets.
fn positive_class(members: String) -> String {
    if members.starts_with('^') { format!(r"[\{members}]") } else { format!("[{members}]") }
}

/// Whether `chars` has some of the characters beyond ASCII, but not all. No other set is worth a property's name.
fn splits_non_ascii(chars: &CharSet) -> bool {
    chars
        .ranges()
        .last()
        .is_some_and(|last| *last.start() > '\u{80}' || ('\u{80}'..char::MAX).contains(last.end()))
}

/// The names of those `properties` that shorten a list of `chars`, and the characters that are left to list.
fn covered_by(properties: &[(&'static str, CharSet)], chars: CharSet) -> (Vec<&'static str>, CharSet) {
    let saves_enough = |with: &CharSet, without: &CharSet| {
        with.ranges().len() + RANGES_PER_PROPERTY < without.ranges().len()
    };
    let mut taken = Vec::new();
    let mut rest = chars.clone();
    for named @ (_, property) in properties {
        let smaller = rest.minus(property);
        if saves_enough(&smaller, &rest) {
            taken.push(named);
            rest = smaller;
        }
    }

    // Later ones may have made an earlier one needless.
    for index in (0..taken.len()).rev() {
        let candidate = taken.remove(index);
        let without = taken.iter().fold(chars.clone(), |rest, (_, property)| rest.minus(property));
        if saves_enough(&rest, &without) { taken.insert(index, candidate) } else { rest = without }
    }
    (taken.into_iter().map(|&(name, _)| name).collect(), rest)
}

impl ClassWriter {
    /// A writer for each choice of flags that `style` can write in a pattern, the one with none first.
    pub(crate) fn all(style: Style) -> Vec<ClassWriter> {
        let engine = style.syntax.engine();
        let escapes_slash = style.is_search && engine == Some(Engine::Js);
        let choices =
            if engine.is_some_and(|engine| !engine.is_js()) { &[false, true][..] } else { &[false] };
        let writer = |(&ignores_case, &dot_matches_all)| {
            let flags = Flags { ignores_case, dot_matches_all, ..Flags::default() };
            let named =
                "WSDwsd".chars().filter_map(|c| Some((format!("\\{c}"), engine?.named_class(c, flags)?)));
            ClassWriter {
                engine,
                flags,
                escapes_slash,
                named: named.collect(),
                known_texts: RefCell::default(),
            }
        };
        choices.iter().cartesian_product(choices).map(writer).collect()
    }

    /// What sets its flags.
    pub(super) fn prefix(&self) -> &'static str {
        match (self.flags.ignores_case, self.flags.dot_matches_all) {
            (false, false) => "",
            (true, false) => "(?i)",
            (false, true) => "(?s)",
            (true, true) => "(?is)",
        }
    }

    /// One term that matches just `chars`, if there is one under these flags. It may be a choice in parentheses.
    pub(crate) fn text(&self, chars: &CharSet) -> Option<String> {
        if let Some(known) = self.known_texts.borrow().get(chars) {
            return known.clone();
        }
        let text = self.find_text(chars);
        self.known_texts.borrow_mut().insert(chars.clone(), text.clone());
        text
    }

    fn find_text(&self, chars: &CharSet) -> Option<String> {
        let first = chars.readable().map(CharSet::of);
        if let Some(only) = first.filter(|first| self.with_cases(first) == *chars) {
            return only.only().map(|c| self.literal(c));
        }
        let others = chars.complement();
        if *chars == self.engine.unwrap_or(Engine::Rust).dot(self.flags) {
            return Some(".".into());
        }
        if others.is_empty() {
            return Some(r"[\s\S]".into());
        }
        if chars.is_empty() {
            return Some(r"[^\s\S]".into());
        }
        if let Some((name, _)) = self.named.iter().find(|(_, named)| named == chars) {
            return Some(name.clone());
        }
        if let Some((name, _)) = self.properties_within(chars).find(|(_, property)| property == chars) {
            return Some(name.into());
        }

        // In infix a negation reaches every character, so it is kept for sets that do.
        let may_negate = self.engine.is_some() || chars.contains(char::MAX);
        let positive = self.members(chars).map(positive_class);
        let negative =
            may_negate.then(|| self.members(&others)).flatten().map(|members| format!("[^{members}]"));
        let two = (chars.ranges().len() > MANY_RANGES).then(|| self.two_classes(chars)).flatten();
        positive.into_iter().chain(negative).chain(two).min_by_key(|text| text.chars().count())
    }

    /// A choice such as `([^\W\d]|\$)`, for a set that no one class holds in few characters.
    fn two_classes(&self, chars: &CharSet) -> Option<String> {
        let splits = self.named.iter().array_combinations().filter_map(|[(_, first), (_, second)]| {
            let extra = first.union(second).intersection(chars);
            let excluded = chars.minus(&extra).complement();
            if extra.is_empty() || extra.ranges().len() > MANY_RANGES {
                return None;
            }
            Some(format!("([^{}]|{})", self.members(&excluded)?, self.text(&extra)?))
        });
        splits.min_by_key(String::len)
    }

    fn with_cases(&self, chars: &CharSet) -> CharSet {
        let Some(engine) = self.engine.filter(|_| self.flags.ignores_case) else { return chars.clone() };
        let folded = |chars: &CharSet| engine.with_cases(chars.clone(), self.flags);
        // Only a letter with cases on both sides adds any, and the smaller side is far quicker to search for those.
        let others = chars.complement();
        if others.len() < chars.len() {
            chars.union(&folded(&folded(&others).minus(&others)))
        } else {
            folded(chars)
        }
    }

    /// The properties that match nothing outside `chars`, the largest first, with what they match under the flags.
    ///
    /// Only those count that hold an end of a range of `chars`. That spares the hundreds that lie within a set such as `[^аб]`.
    fn properties_within(&self, chars: &CharSet) -> impl Iterator<Item = (&'static str, CharSet)> {
        let is_of_use = splits_non_ascii(chars) && self.with_cases(chars) == *chars;
        let properties = self.engine.filter(|_| is_of_use).map_or(&[][..], Engine::properties);

        let ends = chars.ranges().flat_map(|range| [*range.start(), *range.end()]);
        let inner_ends = ends.filter(|end| !['\0', char::MAX].contains(end));

        // Where case is ignored, engines and their versions differ on a negated property, and PCRE's on `\p{Lu}`.
        let is_disputed = |name: &str| match name.strip_prefix(r"\p{") {
            Some(rest) => self.engine == Some(Engine::Pcre) && is_letter_case(rest.trim_end_matches('}')),
            None => true,
        };
        let within = properties.iter().filter(move |(name, property)| {
            !(self.flags.ignores_case && is_disputed(name))
                && property.is_subset(chars)
                && inner_ends.clone().any(|end| property.contains(end))
        });
        within.map(|(name, property)| match self.engine {
            Some(Engine::Pcre) => (&**name, property.clone()),
            _ => (&**name, self.with_cases(property)),
        })
    }

    /// The inside of a class that matches just `chars`.
    fn members(&self, chars: &CharSet) -> Option<String> {
        let within = self.named.iter().filter(|(_, named)| named.is_subset(chars));
        // The scripts beyond U+FFFF include all the recent ones, whose names an older engine rejects.
        let is_established = |(_, property): &(_, CharSet)| property.chars().next() <= Some('\u{ffff}');
        let properties = self.properties_within(chars).filter(is_established).collect_vec();
        let with_names = |names: Vec<&NamedClass>| {
            let unnamed = names.iter().fold(chars.clone(), |rest, (_, named)| rest.minus(named));
            let (property_names, rest) = covered_by(&properties, unnamed);
            (names.iter().map(|(name, _)| name.as_str()).chain(property_names).collect::<String>(), rest)
        };
        let choices = within.powerset().take_while(|names| names.len() <= 2).map(with_names).collect_vec();

        // Listing hundreds of ranges costs time, and cannot win against a few.
        let fewest = choices.iter().map(|(_, rest)| rest.ranges().len()).min()?;
        let promising = choices.into_iter().filter(|(_, rest)| rest.ranges().len() <= fewest + MANY_RANGES);
        let texts = promising.filter_map(|(names, rest)| Some(names + &self.listed(&rest, chars)?));
        texts.min_by_key(|text| text.chars().count())
    }

    /// Characters and ranges that match all of `needed`, and nothing outside `allowed`.
    fn listed(&self, needed: &CharSet, allowed: &CharSet) -> Option<String> {
        let matched = self.with_cases(needed);
        if self.is_misread(&matched, allowed) {
            return None;
        }
        if !self.flags.ignores_case {
            return Some(self.ranges(needed));
        }
        let without_cases_of = |kept: CharSet| {
            let kept = matched.intersection(&kept);
            self.ranges(&matched.minus(&self.with_cases(&kept)).union(&kept))
        };
        let texts = || [CharSet::from_iter(['a'..='z']), CharSet::ascii()].map(without_cases_of);
        matched.is_subset(allowed).then(texts)?.into_iter().min_by_key(String::len)
    }

    /// Whether some version of the engine goes wrong on the ranges of `listed`. With no flags, the negation is then safe.
    fn is_misread(&self, listed: &CharSet, allowed: &CharSet) -> bool {
        match self.engine {
            Some(Engine::Pcre) => is_misread_by_newer_pcre(listed),
            Some(Engine::Python) => {
                self.flags.ignores_case && !with_capital_in_wide_range(listed).is_subset(allowed)
            }
            _ => false,
        }
    }

    fn ranges(&self, chars: &CharSet) -> String {
        // JavaScript's `v` flag wants the most escapes, and `u` allows each of them.
        let (special, may_end_in_dash) = match self.engine {
            None => (r"\[]^-", false),
            Some(Engine::Js) => (r"\[]-(){}/|", false),
            Some(_) => (r"\[]-", true),
        };
        let listed = |c: char| self.escaped(c, special);
        let mut text = String::new();
        let mut has_dash = false;
        for range in chars.ranges() {
            // Three characters are no longer than their range.
            if range.clone().nth(3).is_some() {
                text += &format!("{}-{}", listed(*range.start()), listed(*range.end()));
                continue;
            }
            for c in range {
                if c == '-' && may_end_in_dash { has_dash = true } else { text += &listed(c) }
            }
        }
        text + if has_dash { "-" } else { "" }
    }

    pub(super) fn literal(&self, c: char) -> String {
        self.escaped(c, if self.escapes_slash { r"\.+*?()|[]{}^$/" } else { r"\.+*?()|[]{}^$" })
    }

    fn escaped(&self, c: char, special: &str) -> String {
        let code = u32::from(c);
        let is_plain = match self.engine {
            None => !is_unprintable(c),
            Some(_) => {
                c == ' '
                    || c.is_alphanumeric()
                    || (c < FIRST_OBSCURE && !is_unprintable(c) && !is_zero_width(c))
            }
        };
        match (c, self.engine) {
            _ if special.contains(c) => format!("\\{c}"),
            _ if is_plain => c.into(),
            ('\t' | '\n' | '\r', Some(_)) => c.escape_default().collect(),
            (..='\u{ff}', _) => format!("\\x{code:02x}"),
            (_, Some(Engine::Pcre)) => format!("\\x{{{code:x}}}"),
            (..='\u{ffff}', _) => format!("\\u{code:04x}"),
            (_, Some(Engine::Python)) => format!("\\U{code:08x}"),
            _ => format!("\\u{{{code:x}}}"),
        }
    }
}
