//! JSON values that stay slices of the input, so that a message can point at one and a list takes no memory.

use std::borrow::Cow;

use itertools::{Either, Itertools};
use serde_json::Deserializer;
use serde_json::value::RawValue;

use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::quoting::visible;
use crate::input::parse_json;

#[derive(Clone, Copy)]
pub(super) struct Json<'a> {
    source: Passage<'a>,
    /// It is valid JSON, with no blanks around it.
    pub(super) text: &'a str,
}

/// The keys under which one part of an object may be found.
pub(super) type Keys = &'static [&'static str];

impl<'a> Json<'a> {
    pub(super) fn parse(source: Passage<'a>) -> Result<Json<'a>, Diagnostic> {
        Ok(Json { source, text: parse_json::<&RawValue>(source, source.text)?.get() })
    }

    pub(super) fn error(self, message: impl Into<String>) -> Diagnostic {
        self.source.at(self.text, message)
    }

    /// The error for a value that stands where one automaton should.
    pub(super) fn not_an_object(self) -> Diagnostic {
        self.error("expected an object").hint("separate automata with a line ---")
    }

    pub(super) fn is_array(self) -> bool {
        self.text.starts_with('[')
    }

    pub(super) fn is_object(self) -> bool {
        self.text.starts_with('{')
    }

    pub(super) fn is_container(self) -> bool {
        self.is_array() || self.is_object()
    }

    pub(super) fn is_string(self) -> bool {
        self.text.starts_with('"')
    }

    pub(super) fn is_number(self) -> bool {
        self.text.starts_with(|c: char| c == '-' || c.is_ascii_digit())
    }

    /// Whether it is `null`, or a string, an array or an object with nothing in it.
    pub(super) fn is_empty(self) -> bool {
        matches!(self.text, "null" | "\"\"") || (self.is_container() && self.children().next().is_none())
    }

    /// The members of an array. `null` has none, and any other value is its own one member.
    pub(super) fn items(self) -> impl Iterator<Item = Json<'a>> {
        if self.is_array() {
            Either::Left(self.children())
        } else {
            Either::Right((self.text != "null").then_some(self).into_iter())
        }
    }

    /// The keys and values of an object in order, with any that repeat. Any other value has none.
    pub(super) fn entries(self) -> impl Iterator<Item = (Json<'a>, Json<'a>)> {
        self.is_object().then(|| self.children()).into_iter().flatten().tuples()
    }

    /// The members of an array, or the keys and values of an object in turn.
    fn children(self) -> impl Iterator<Item = Json<'a>> {
        let mut rest = &self.text[1..self.text.len() - 1];
        std::iter::from_fn(move || {
            let mut values = Deserializer::from_str(rest).into_iter::<&RawValue>();
            let text = values.next()?.expect("the whole has been parsed").get();
            rest = rest[values.byte_offset()..].trim_start().trim_start_matches([',', ':']);
            Some(Json { text, ..self })
        })
    }

    /// A string, or a number as it is written. `what` says in an error what was expected.
    pub(super) fn name(self, what: &str) -> Result<Cow<'a, str>, Diagnostic> {
        if self.is_number() {
            Ok(self.text.into())
        } else if !self.is_string() {
            Err(self.error(format!("expected {what}: a string or a number")))
        } else if self.text.contains('\\') {
            self.decoded().map(Cow::Owned)
        } else {
            Ok(self.text[1..self.text.len() - 1].into())
        }
    }

    pub(super) fn decoded<T: serde::Deserialize<'a>>(self) -> Result<T, Diagnostic> {
        parse_json(self.source, self.text)
    }

    /// A key in lower case and without what joins its words, so that `start_state` is `startState`.
    pub(super) fn plain_key(self) -> Cow<'a, str> {
        let key = self.name("a key").unwrap_or_default();
        if key.bytes().all(|byte| byte.is_ascii_lowercase()) {
            return key;
        }
        key.replace(['_', '-', ' '], "").to_lowercase().into()
    }

    /// The value of each of `parts` in an object. To give one part two values is an error.
    pub(super) fn parts<const N: usize>(self, parts: [Keys; N]) -> Result<[Option<Json<'a>>; N], Diagnostic> {
        let mut found = [None::<(Json, Json)>; N];
        for (key, value) in self.entries() {
            let plain = key.plain_key();
            if let Some(index) = parts.iter().position(|keys| keys.contains(&&*plain)) {
                let (first_key, first_value) = *found[index].get_or_insert((key, value));
                if first_key.text.as_ptr() != key.text.as_ptr() && first_value.text != value.text {
                    return Err(two_values(first_key, key));
                }
            }
        }
        Ok(found.map(|entry| entry.map(|(_, value)| value)))
    }

    /// The entries of an object that are none of its [`Json::parts`].
    pub(super) fn other_entries(self, parts: &[Keys]) -> impl Iterator<Item = (Json<'a>, Json<'a>)> {
        self.entries().filter(|(key, _)| {
            let plain = key.plain_key();
            !parts.iter().any(|keys| keys.contains(&&*plain))
        })
    }
}

pub(super) fn two_values(first_key: Json, second_key: Json) -> Diagnostic {
    let (first, second) = (visible(first_key.text), visible(second_key.text));
    if first == second {
        return second_key.error(format!("the key {first} is repeated"));
    }
    second_key.error(format!("{first} and {second} are two names for one part")).hint("keep one of them")
}
