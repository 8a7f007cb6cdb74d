//! Unicode properties, by the names that each engine takes after `\p`.

use std::cmp::Reverse;
use std::sync::LazyLock;

use itertools::chain;

use super::engine::Engine;
use super::property_names::{BINARY_PROPERTIES, GENERAL_CATEGORIES, SCRIPTS};
use super::{unicode, unicode_14};
use crate::automaton::CharSet;

/// A class as it is written, such as `\w` or `\p{Greek}`, with its characters.
pub(crate) type NamedClass = (String, CharSet);

/// The `property` of one version of Unicode.
type Tables = fn(&str) -> Option<CharSet>;

/// Prefixes of the binary properties that the tables have and an engine lacks. `O` covers `Other_Math`, `OMath` and their kin.
const NOT_IN_JS: &str =
    "Gr_Link Grapheme_Link Hyphen IDSU IDS_Unary ID_Compat InCB Indic MCM Modifier_Comb O PCM Prepended";
const NOT_IN_PCRE: &str = "assigned hyphen o";

/// PCRE leaves out of `Bidi_Mirrored` these characters, whose mirror image is no other character.
const UNPAIRED_MIRRORED: &str = r"(?x)[
    \u2140 \u2201-\u2204 \u2211 \u2216 \u221a-\u221d \u2226 \u222b-\u2233 \u2239 \u223b \u223e-\u2242
    \u2244 \u2246-\u224b \u225f-\u2260 \u2262 \u228c \u22a7 \u22aa \u22ac-\u22af \u22be-\u22bf \u22f5
    \u22f8-\u22f9 \u22ff \u2320-\u2321 \u27c0 \u27cc \u27d3-\u27d4 \u299c-\u299f \u29a2 \u29a6-\u29a7
    \u29c2-\u29c3 \u29c9 \u29ce \u29dc \u29e1 \u29e3-\u29e5 \u29f4 \u29f6-\u29f7 \u2a0a-\u2a1c
    \u2a1e-\u2a21 \u2a24 \u2a26 \u2a29 \u2a3e \u2a57-\u2a58 \u2a6a-\u2a6d \u2a6f-\u2a70 \u2a73-\u2a74
    \u2aa3 \u2adc \u2ae2 \u2ae6 \u2af3 \u2afb \u2afd \u{1d6db} \u{1d715} \u{1d74f} \u{1d789} \u{1d7c3}]";

impl Engine {
    /// The characters of `\p{name}`, if the engine has that property and the tables do too. For Rust, whose
    /// patterns have another parser, only writing asks.
    pub(crate) fn property(self, name: &str) -> Option<CharSet> {
        if !is_safe_query(name) {
            return None;
        }
        match self {
            Engine::Js => in_js(name),
            Engine::Pcre => in_pcre(unicode_14::property, name),
            Engine::Rust => unicode::property(name),
            Engine::Python | Engine::LegacyJs => None,
        }
    }

    /// The properties to write and their negations, the largest first. They take milliseconds to build.
    pub(crate) fn properties(self) -> &'static [NamedClass] {
        static JS: LazyLock<Vec<NamedClass>> = LazyLock::new(|| listed(Engine::Js, ["sc=", "scx="]));
        static PCRE: LazyLock<Vec<NamedClass>> = LazyLock::new(|| listed(Engine::Pcre, ["", "sc="]));
        static RUST: LazyLock<Vec<NamedClass>> = LazyLock::new(|| listed(Engine::Rust, ["", "scx="]));
        match self {
            Engine::Js => &JS,
            Engine::Pcre => &PCRE,
            Engine::Rust => &RUST,
            Engine::Python | Engine::LegacyJs => &[],
        }
    }
}

/// Whether `name` can go between braces for the parser of the tables.
fn is_safe_query(name: &str) -> bool {
    name.is_ascii() && !name.contains(['}', '!'])
}

/// `script_keys` are what comes before the name of a script, for its two sets: with its extensions, and without.
fn listed(engine: Engine, script_keys: [&str; 2]) -> Vec<NamedClass> {
    let plain = chain(GENERAL_CATEGORIES.split(' '), BINARY_PROPERTIES.split(' ')).map(String::from);
    let scripts = SCRIPTS.split(' ').flat_map(|script| script_keys.map(|key| format!("{key}{script}")));

    let mut classes = Vec::new();
    for name in plain.chain(scripts) {
        if let Some(chars) = engine.property(&name) {
            classes.push((format!(r"\P{{{name}}}"), chars.complement()));
            classes.push((format!(r"\p{{{name}}}"), chars));
        }
    }
    classes.sort_by_cached_key(|(_, chars)| Reverse(chars.len()));
    classes
}

fn category(tables: Tables, name: &str) -> Option<CharSet> {
    let is_surrogate = name.eq_ignore_ascii_case("Cs") || name == "Surrogate";
    if is_surrogate { Some(CharSet::default()) } else { tables(&format!("gc={name}")) }
}

/// `key` is `sc`, or `scx` for the script's extensions.
fn script(tables: Tables, key: &str, name: &str) -> Option<CharSet> {
    // The tables leave out the script of the code points that have no other.
    if name.eq_ignore_ascii_case("Unknown") || name.eq_ignore_ascii_case("Zzzz") {
        return Some(category(tables, "Cn")?.union(&category(tables, "Co")?));
    }
    tables(&format!("{key}={name}"))
}

fn binary_property(tables: Tables, name: &str, unknown_prefixes: &str) -> Option<CharSet> {
    // The tables also take a category or a script here, and `Is` before any name.
    let is_other = category(tables, name).or_else(|| script(tables, "sc", name)).is_some()
        || name.to_ascii_lowercase().starts_with("is")
        || unknown_prefixes.split(' ').any(|prefix| name.starts_with(prefix));
    if is_other { None } else { tables(name) }
}

/// JavaScript wants a name spelled exactly, and a script only after `Script=`.
fn in_js(name: &str) -> Option<CharSet> {
    let tables = unicode::property;
    let (key, value) = name.split_once('=').unwrap_or(("", name));

    // The tables match names loosely, so the usual misspellings are refused here.
    let is_short_in_capitals = value.len() == 2
        && !value.contains(char::is_lowercase)
        && !["LC", "CI", "DI", "RI", "SD", "VS"].contains(&value);
    let starts_as_it_should =
        value.starts_with(char::is_uppercase) || ["cntrl", "digit", "punct", "space"].contains(&value);
    let is_one_word = value.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_short_in_capitals || !starts_as_it_should || !is_one_word {
        return None;
    }

    match key {
        "" => category(tables, value).or_else(|| binary_property(tables, value, NOT_IN_JS)),
        "gc" | "General_Category" => category(tables, value),
        "sc" | "Script" => script(tables, "sc", value),
        "scx" | "Script_Extensions" => script(tables, "scx", value),
        _ => None,
    }
}

pub(crate) fn is_ignored_in_name(c: char) -> bool {
    matches!(c, '\t'..='\r' | ' ' | '-' | '_')
}

/// `name` as PCRE compares it.
pub(crate) fn loosely(name: &str) -> String {
    name.replace(is_ignored_in_name, "").replace(':', "=").to_ascii_lowercase()
}

/// Whether it is one of the categories on which versions of PCRE differ where case is ignored.
pub(crate) fn is_letter_case(name: &str) -> bool {
    matches!(&*loosely(name), "lu" | "ll" | "lt")
}

/// The newer tables serve only the names that the older lack, so that `\p{L}` is the same set in every pattern.
pub(crate) fn in_newer_pcre(name: &str) -> Option<CharSet> {
    if loosely(name) == "xwd" {
        return Some(unicode_14::class(r"[\pL\pN\p{Mn}\p{Pc}]"));
    }
    Engine::Pcre.property(name).or_else(|| is_safe_query(name).then(|| in_pcre(unicode::property, name))?)
}

/// PCRE has a few names of its own, which start with X.
fn in_pcre(tables: Tables, name: &str) -> Option<CharSet> {
    let name = loosely(name);
    let extended = |value| Some(script(tables, "scx", value)?.union(&script(tables, "sc", value)?));

    match name.split_once('=').unwrap_or(("", &name)) {
        ("", "any") => Some(CharSet::all()),
        ("", "ascii") => Some(CharSet::ascii()),
        ("", "l&") => category(tables, "lc"),
        ("", "xan") => Some(unicode_14::class(r"[\pL\pN]")),
        ("", "xwd") => Some(unicode_14::class(r"[\pL\pN_]")),
        ("", "xsp" | "xps") => Some(unicode::class(r"[\s\u180e]")),
        ("", "xuc") => Some(unicode::class(r"[$@`\xa0-\x{10ffff}]")),
        ("", "bidim" | "bidimirrored") => Some(tables("bidim")?.minus(&unicode::class(UNPAIRED_MIRRORED))),
        ("", value) => category(tables, value)
            .filter(|_| value.len() <= 2)
            .or_else(|| extended(value))
            .or_else(|| binary_property(tables, value, NOT_IN_PCRE)),
        ("sc" | "script", value) => script(tables, "sc", value),
        ("scx" | "scriptextensions", value) => extended(value),
        _ => None,
    }
}
