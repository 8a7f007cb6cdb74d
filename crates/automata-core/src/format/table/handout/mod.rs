//! The tables that we write for handouts, in Markdown and in LaTeX. Both have the same cells:
//!
//! ```text
//!        δ   a        'λ'   ε
//! →      p   {p, q}   ∅     {q}
//!   *    q   ∅        {q}   ∅
//! ```
//!
//! They follow the conventions of typed tables, so an edited one can still be read as such. But those conventions
//! cannot hold every name, so a table in just our form is read here, where a cell means only what it says.

mod cells;
mod latex;
mod markdown;
mod read;

pub(super) use latex::{detect as is_latex, read as read_latex, write as write_latex};
pub(super) use markdown::{detect as is_markdown, read as read_markdown, write as write_markdown};
