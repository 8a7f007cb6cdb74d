//! The tables of Markdown and LaTeX, where a backslash makes punctuation plain.

use itertools::Itertools;

use super::row::{Cell, Grid, Row, is_comment, is_filler, is_rule};
use crate::base::text::is_blank;
use crate::format::shared::markup::{is_table_rule, shown_text, without_bullet};

const BARS: [char; 4] = ['|', '│', '┃', '║'];

/// The commands that draw rules between the rows of a `tabular`.
const RULE_COMMANDS: [&str; 4] = ["\\hline", "\\toprule", "\\midrule", "\\bottomrule"];

/// A Markdown table has a rule under its heading, and may have prose around it. With no such rule, each line
/// must be a row.
pub(super) fn bars(text: &str) -> Grid<'_> {
    let lines = text.lines().map(|line| line.trim_matches(is_blank)).collect_vec();
    let mut grid = Grid::default();
    let Some(start) = heading_index(&lines) else {
        add_rows(&lines, &mut grid);
        return grid;
    };
    (grid.unread_lines, grid.prose) =
        lines[..start].iter().partition(|line| line.starts_with(BARS) && !is_rule(line));

    // With no bar before the rule, a dash may as well be the corner.
    let heading = if lines[start + 1].starts_with('|') { without_bullet(lines[start]) } else { lines[start] };
    let mut paragraphs = lines[start + 2..].split(|line| line.is_empty());
    add_rows(&[heading], &mut grid);
    add_rows(paragraphs.next().unwrap_or_default(), &mut grid);

    // People put blank lines between rows, though Markdown ends the table there.
    let is_like_row =
        |line: &&str| if heading.starts_with(BARS) { line.starts_with(BARS) } else { line.contains(BARS) };
    for paragraph in paragraphs {
        if let Some(index) = heading_index(paragraph) {
            grid.second_heading.get_or_insert(paragraph[index]);
        } else if paragraph.iter().any(is_like_row) {
            add_rows(paragraph, &mut grid);
        } else {
            grid.prose.extend(paragraph);
        }
    }
    grid
}

fn heading_index(lines: &[&str]) -> Option<usize> {
    lines.windows(2).position(|pair| pair[0].contains(BARS) && !is_filler(pair[0]) && is_table_rule(pair[1]))
}

fn add_rows<'a>(lines: &[&'a str], grid: &mut Grid<'a>) {
    for &line in lines.iter().filter(|line| !is_filler(line)) {
        if line.contains(BARS) {
            grid.rows.push(Row { line, cells: cells_between_bars(line) });
        } else {
            grid.unread_lines.push(line);
        }
    }
}

fn cells_between_bars(line: &str) -> Vec<Cell<'_>> {
    let mut cells = escaped_cells(line.strip_prefix(BARS).unwrap_or(line), &BARS);
    // A last bar closes the row, and opens no cell.
    if cells.len() > 1 {
        cells.pop_if(|last| last.place.is_empty());
    }
    for cell in cells.iter_mut().filter(|cell| cell.text.contains(['<', '&'])) {
        cell.text = shown_text(&cell.text).trim_matches(is_blank).to_owned().into();
    }
    cells
}

/// Lines that hold only commands, such as `\begin{tabular}{c|cc}`, are decoration.
pub(super) fn tabular(text: &str) -> Grid<'_> {
    let mut grid = Grid::default();
    for line in text.lines().map(|line| line.trim_matches(is_blank)) {
        let inside = without_rules(line.split(" %").next().unwrap_or(line).trim_end());
        if is_rule(line) || is_comment(line) || line.starts_with('%') || inside.is_empty() {
            continue;
        }
        if inside.contains('&') {
            let inside = inside.strip_suffix(r"\\").unwrap_or(inside);
            grid.rows.push(Row { line, cells: escaped_cells(inside, &['&']) });
        } else if inside.ends_with(r"\\")
            || !(inside.starts_with('\\') || inside.trim_matches('$').is_empty())
        {
            grid.unread_lines.push(line);
        }
    }
    grid
}

pub(crate) fn without_rules(mut line: &str) -> &str {
    while let Some(rest) =
        RULE_COMMANDS.iter().find_map(|rule| line.strip_prefix(rule).or(line.strip_suffix(rule)))
    {
        line = rest.trim_matches(is_blank);
    }
    line
}

/// Cuts `line` at the `separators` that no backslash stands before.
pub(crate) fn escaped_cells<'a>(line: &'a str, separators: &[char]) -> Vec<Cell<'a>> {
    let mut is_escaped = false;
    let separates = |c: char| {
        let separates = separators.contains(&c) && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        separates
    };
    let mut cells = line.split(separates).map(Cell::new).collect_vec();
    for cell in cells.iter_mut().filter(|cell| cell.text.contains('\\')) {
        cell.text = unescaped(cell.place).into();
    }
    cells.shrink_to_fit();
    cells
}

fn unescaped(text: &str) -> String {
    let mut chars = text.chars().peekable();
    let mut next = || {
        let c = chars.next()?;
        Some(chars.next_if(|next| c == '\\' && next.is_ascii_punctuation()).unwrap_or(c))
    };
    std::iter::from_fn(&mut next).collect()
}
