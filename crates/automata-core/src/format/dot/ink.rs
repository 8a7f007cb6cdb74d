//! Whether the lines of a node or an edge can be seen, by their color and their width.

/// The names of the colors that draw nothing, in any case.
const NO_COLORS: [&str; 3] = ["transparent", "invis", "none"];

/// From the least to the most that there is to see.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Ink {
    None,
    /// White, which shows only on another background; or an alpha of 0 that only a newer Graphviz heeds.
    Faint,
    Plain,
}

/// `colors` is one, or a list such as `red;0.5:blue`.
pub(super) fn ink_of_colors(colors: &str) -> Ink {
    let inks = colors.split(':').map(|color| ink_of_color(color.split(';').next().unwrap_or(color)));
    inks.max().unwrap_or(Ink::Plain)
}

fn ink_of_color(color: &str) -> Ink {
    let color = color.trim().to_ascii_lowercase();
    if let Some(digits) = color.strip_prefix('#').map(|digits| digits.replace(' ', "")) {
        return match digits.get(6..digits.len().min(8)) {
            Some("00" | "0") => Ink::None,
            _ if digits.starts_with("ffffff") || digits == "fff" => Ink::Faint,
            _ => Ink::Plain,
        };
    }

    // A name may follow its scheme, as in `/x11/white`. Numbers are hue, saturation, value and alpha.
    let name = color.rsplit('/').next().unwrap_or_default();
    let numbers: Vec<f64> = color.split([',', ' ']).filter_map(|number| number.parse().ok()).collect();
    if NO_COLORS.contains(&name) {
        Ink::None
    } else if ["white", "gray100", "grey100"].contains(&name)
        || matches!(numbers[..], [_, 0.0, 1.0, ..] | [_, _, _, ..=0.0])
    {
        Ink::Faint
    } else {
        Ink::Plain
    }
}

/// Graphviz reads the number that `text` starts with, and takes one below 0 for 0.
pub(super) fn is_zero(text: &str) -> bool {
    text.trim().trim_end_matches(char::is_alphabetic).parse().is_ok_and(|number: f64| number <= 0.0)
}
