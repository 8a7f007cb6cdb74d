//! Any text, as pdflatex takes it with no package.

/// TeX's names for the Greek letters that it has.
const GREEK: &str = "α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu \
    ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi \
    Σ Sigma Φ Phi Ψ Psi Ω Omega ∅ emptyset → rightarrow";

/// The width of a letter of 10 points, with some to spare, in centimetres.
const LETTER: f64 = 0.2;

fn command(c: char) -> Option<&'static str> {
    GREEK.split(' ').skip_while(|word| !word.starts_with(c)).nth(1).filter(|_| !c.is_ascii())
}

/// The accented letters that the default font encoding can build.
fn is_latin(c: char) -> bool {
    ('À'..='ÿ').contains(&c) && !"ÐÞðþ×÷".contains(c)
}

pub(super) fn width(text: &str) -> f64 {
    let letters = |c: char| if c.is_ascii() || is_latin(c) || command(c).is_some() { 1.0 } else { 7.0 };
    LETTER * text.chars().map(letters).sum::<f64>()
}

/// A character that TeX has no glyph for is shown by its code.
pub(super) fn text(text: &str) -> String {
    let spell = |c: char| match command(c) {
        Some(command) => format!("$\\{command}$"),
        None if c.is_ascii_alphanumeric() || ",.()+/".contains(c) || is_latin(c) => c.into(),
        // Two of them would join into a dash.
        None if c == '-' => "{-}".into(),
        None if c.is_ascii() => format!("\\texttt{{\\symbol{{{}}}}}", u32::from(c)),
        None => format!("\\texttt{{U+{:04X}}}", u32::from(c)),
    };
    text.chars().map(spell).collect()
}

/// `q12` is set with a subscript.
pub(super) fn name(name: &str) -> String {
    match name.split_at_checked(1) {
        Some((letter, number))
            if letter.starts_with(char::is_alphabetic)
                && number.starts_with(|c: char| c.is_ascii_digit())
                && number.bytes().all(|byte| byte.is_ascii_digit()) =>
        {
            format!("${letter}_{{{number}}}$")
        }
        _ => text(name),
    }
}
