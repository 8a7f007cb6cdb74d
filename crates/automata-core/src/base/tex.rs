//! Spelling a character for TeX. Whole names and texts are set by [`typeset`](super::typeset).

/// Whether `c` has a meaning to TeX that a backslash before it turns off.
pub(crate) fn takes_backslash(c: char) -> bool {
    "#$%&_{}".contains(c)
}

/// `c` as TeX takes it in text, in the shortest spelling. `c` must be printable.
pub(crate) fn escaped(c: char) -> String {
    if takes_backslash(c) {
        format!("\\{c}")
    } else if "\\^~ ".contains(c) {
        by_code(c)
    } else {
        c.into()
    }
}

/// The glyph of the current font at the code of `c`, whatever `c` means to TeX or to a package.
pub(crate) fn by_code(c: char) -> String {
    format!("\\symbol{{{}}}", u32::from(c))
}

/// `tex` in the typewriter font, the only default one that has every ASCII character at its own code.
pub(crate) fn in_typewriter(tex: &str) -> String {
    format!("\\texttt{{{tex}}}")
}
