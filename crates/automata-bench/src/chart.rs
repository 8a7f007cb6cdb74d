//! The speed-ups as bars on a log scale. They grow from 1, so a loss is as plain as a win.

use std::fmt::Write;

/// A peer's time over ours.
pub(crate) struct Speedup {
    pub(crate) group: &'static str,
    pub(crate) name: String,
    pub(crate) ratio: f64,
}

const ROW: usize = 22;
const EVEN: f64 = 390.0;
const DOUBLING: f64 = 56.0;

pub(crate) fn draw(speedups: &[Speedup]) -> String {
    let x = |ratio: f64| EVEN + DOUBLING * ratio.clamp(0.2, 64.0).log2();
    let (mut rows, mut y) = (String::new(), 40);
    for group in speedups.chunk_by(|left, right| left.group == right.group) {
        y += ROW + 8;
        let _ = writeln!(rows, r#"<text x="12" y="{y}" font-weight="bold">{}</text>"#, group[0].group);
        for Speedup { name, ratio, .. } in group {
            y += ROW;
            let (left, right) = (x(*ratio).min(EVEN), x(*ratio).max(EVEN));
            let color = if *ratio >= 1.0 { "#2563eb" } else { "#c2410c" };
            let _ = writeln!(
                rows,
                r#"<text x="24" y="{y}">{}</text>"#,
                name.replace('&', "&amp;").replace('<', "&lt;")
            );
            let _ = writeln!(
                rows,
                r#"<rect x="{left:.0}" y="{}" width="{:.0}" height="15" fill="{color}"/>"#,
                y - 12,
                right - left
            );
            let _ = writeln!(rows, r#"<text x="{:.0}" y="{y}">{ratio:.1}×</text>"#, right + 6.0);
        }
    }
    let height = y + 16;
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="790" height="{height}" font-family="sans-serif" font-size="13">"#
    );
    svg.push_str("\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
    let _ = writeln!(
        svg,
        r#"<text x="{EVEN}" y="18" text-anchor="middle" xml:space="preserve">← slower      faster →</text>"#
    );
    for ratio in (-2..=6).map(|power| 2f64.powi(power)) {
        let (x, color) = (x(ratio), if ratio == 1.0 { "#111827" } else { "#e5e7eb" });
        let _ = writeln!(svg, r#"<line x1="{x}" x2="{x}" y1="46" y2="{}" stroke="{color}"/>"#, height - 8);
        let _ = writeln!(svg, r#"<text x="{x}" y="40" text-anchor="middle">{ratio}×</text>"#);
    }
    svg + &rows + "</svg>\n"
}
