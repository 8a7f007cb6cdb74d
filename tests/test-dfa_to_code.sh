#!/usr/bin/env bash
# The functions compile with no warning, and select the lines that nfa_grep does.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

dfa_for() { re_to_nfa --syntax python -e "$1" | nfa_to_dfa --minimize; }
dfa_for '\w+(\*/|\\|"[^"]*")?' >wide.dfa
dfa_for '[a*/]*a[a*/]{8}' >many.dfa
dfa_for '[^\s\S]' >empty.dfa
dfa_for '[a"]*' >loop.dfa
re_to_nfa --syntax python -e '[a*/\\"é日🙂٣]{0,4}|[a*]{9,10}|a{17,40}["é/]?|a"[aé]{12}"' | nfa_words >lines

cat >main.c <<'END'
#include <stdio.h>
#include <string.h>
int main(void) {
    char line[99];
    while (fgets(line, sizeof line, stdin))
        if (isIn(line, strlen(line) - 1)) fputs(line, stdout);
    return 0;
}
END
echo 'fn main() { std::io::stdin().lines().map(Result::unwrap).filter(|line| isIn(line)).for_each(|line| println!("{line}")) }' >main.rust
printf '%s\n' 'import sys' 'assert not isIn("a\"\ud800\"")' 'sys.stdout.writelines(line for line in sys.stdin if isIn(line[:-1]))' >main.python
cat >main.js <<'END'
if (isIn('a"\ud800"')) throw "a surrogate is no character";
require("fs").readFileSync(0, "utf8").split("\n").slice(0, -1).filter(isIn).forEach(line => console.log(line));
END

# agrees LANGUAGE COMMAND: COMMAND builds and runs the file code.LANGUAGE.
agrees() {
    local dfa
    for dfa in many empty loop wide; do
        nfa_grep "$dfa.dfa" lines >wanted
        prints "dfa_to_code --language $1 --name isIn $dfa.dfa | cat - main.$1 >code.$1 && $2 <lines | cmp - wanted" ''
    done
}
# Rust links with cc, so both are there.
agrees rust 'rustc -D warnings code.rust -o run && ./run'
agrees c 'cc -std=c99 -O2 -Wall -Wextra -Wconversion -pedantic -Werror code.c -o run && ./run'
has python3 && agrees python 'python3 -X utf8 -W error code.python'
has node && agrees js 'node code.js'

# The C function rejects bad UTF-8: a sequence cut short, a stray continuation byte, overlong forms, a
# surrogate, a code past U+10FFFF and an invalid byte. Only the last line is valid.
prints "printf 'a\"%b\"\n' '\xc3' '\x80' '\xc0\xa1' '\xe0\x80\xa1' '\xed\xa0\x80' '\xf4\x90\x80\x80' '\xff' '\xf4\x8f\xbf\xbf' | ./run" $'a"\xf4\x8f\xbf\xbf"'

refuses 2 "dfa_to_code --language c examples/n1.nfa" nfa_to_dfa
for name in '' 1a 'a()' é int uint64_t INT8_C class std __x _Pragma; do
    refuses 2 "dfa_to_code --language c --name '$name' wide.dfa" 'cannot name a function'
done
refuses 2 "dfa_to_code --language rust --name Some wide.dfa" 'cannot name a function'

# Each name that the C compiler has seen by the end of the code is refused, or compiles.
dfa_to_code --language c loop.dfa >named.c
names=$({ cc -E -P named.c && cc -E -dM named.c; } | grep -o '\b[A-Za-z_][A-Za-z0-9_]*' | grep -v '^_[_A-Z]' | sort -u)
for name in $names; do
    dfa_to_code --language c --name "$name" loop.dfa 2>/dev/null
done >all.c
prints "cc -fsyntax-only all.c && test $(grep -c '^int .*;$' all.c) -gt 10" ''

refuses 2 "printf 'p\ngo\np\np\np go p\n' | dfa_to_code --language js" "no symbol 'go'"
