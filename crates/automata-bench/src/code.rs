//! The C of `dfa_to_code` beside that of re2c, on short texts and on long ones.

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::inputs::{log, random_lines};
use crate::print_heading;
use crate::shell::Shell;

/// A name, the pattern for us, the same for re2c, and the input.
const LANGUAGES: [[&str; 4]; 7] = [
    ["Names", "[a-h][a-h0-9]*", "[a-h][a-h0-9]*", "words"],
    ["Numbers", r"-?[0-9]+(\.[0-9]+)?(e[0-9]+)?", r#""-"? [0-9]+ ("." [0-9]+)? ("e" [0-9]+)?"#, "numbers"],
    [
        "Keywords",
        "abc|abd|bad|bead|cab|dab|face|fade|hedge",
        r#""abc"|"abd"|"bad"|"bead"|"cab"|"dab"|"face"|"fade"|"hedge""#,
        "words",
    ],
    ["7th from the end", "[a-h0-9]*[ab][a-h0-9]{6}", "[a-h0-9]* [ab] [a-h0-9]{6}", "words"],
    ["A word in a log", ".*ERROR.*", r#".* "ERROR" .*"#, "log"],
    ["Long strings", r#"([^"\\\n]|\\.)*"#, r#"([^"\\\n] | "\\" .)*"#, "long"],
    ["Mixed scripts", "[a-zа-я一-鿿]+", r"[a-z\u0430-\u044f\u4e00-\u9fff]+", "scripts"],
];

/// Counts the lines that match, ten times over. The line break after each is re2c's sentinel.
const DRIVER: &str = r#"
#include <stdio.h>
#include <string.h>
int matches(const char *, size_t);
static char text[64 << 20];
static unsigned starts[8 << 20];
int main(void) {
    size_t size = fread(text, 1, sizeof text, stdin), lines = 0, count = 0;
    for (char *at = text; (at = memchr(at, '\n', text + size - at));)
        starts[++lines] = ++at - text;
    for (int round = 0; round < 10; round++)
        for (size_t line = 0; line < lines; line++)
            count += matches(text + starts[line], starts[line + 1] - starts[line] - 1);
    printf("%zu\n", count);
}
"#;

fn for_re2c(pattern: &str) -> String {
    format!(
        r#"#include <stddef.h>
int matches(const char *text, size_t length) {{
    const unsigned char *YYCURSOR = (const unsigned char *)text, *YYMARKER;
    /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        ({pattern}) "\n" {{ return 1; }}
        * {{ return 0; }}
    */
}}
"#
    )
}

pub(crate) fn run(shell: &Shell) -> Result<()> {
    if !shell.has("re2c") || !shell.has("cc") {
        return Ok(());
    }
    shell.put("driver.c", DRIVER)?;
    shell.put("words", random_lines(1_000_000, 3..=20, "abcdefghabcdefgh0123456789"))?;
    shell.put("numbers", random_lines(1_000_000, 1..=12, "012345678901234567890123456789.e"))?;
    shell.put("log", log(16 << 20))?;
    shell.put("long", random_lines(10_000, 1_000..=2_000, "abcdefghijklmnopqrstuvwxyz ,."))?;
    let scripts = random_lines(500_000, 3..=20, "abcdefgh");
    let in_script = |(index, line): (usize, &str)| -> String {
        let first = [0x61, 0x430, 0x4e00][index % 3];
        line.bytes().filter_map(|byte| char::from_u32(first + u32::from(byte - b'a'))).collect()
    };
    shell.put("scripts", scripts.lines().enumerate().map(in_script).join("\n") + "\n")?;

    print_heading("Language | `dfa_to_code` | re2c | `re2c -b` | The faster re2c / ours");
    let mut product = 1.0;
    for [name, ours, theirs, input] in LANGUAGES {
        shell.put("pattern", ours)?;
        shell.put("theirs.re", for_re2c(theirs))?;
        shell.output(
            "re_to_nfa --syntax rust pattern | nfa_to_dfa --minimize | dfa_to_code --language c >ours.c &&
            re2c -8 theirs.re -o plain.c && re2c -8 -b theirs.re -o bits.c &&
            for name in ours plain bits; do cc -O2 driver.c $name.c -o $name || exit; done",
        )?;
        let commands = ["ours", "plain", "bits"].map(|program| format!("./{program} <{input}"));
        let counts: Vec<String> = commands.iter().map(|command| shell.output(command)).try_collect()?;
        ensure!(counts.iter().all_equal(), "{name}: the counts differ");
        let seconds = shell.seconds(&commands)?;
        let ratio = seconds[1].min(seconds[2]) / seconds[0];
        println!("| {name} | {:.3} s | {ratio:.1} |", seconds.iter().format(" s | "));
        product *= ratio;
    }
    println!("| Geometric mean | | | | {:.1} |", product.powf(1.0 / LANGUAGES.len() as f64));
    Ok(())
}
