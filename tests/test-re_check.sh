#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

printf '%s\n' '[a-z]+' '' '(\w+\s?)+:' '\d+\d+x' '(a)\1' >rules
prints "re_check --syntax python rules | grep -v '^ ' | cut -d : -f 1-3" 'rules:3: exponential\nrules:4: polynomial\nrules:5: unknown' 1
prints "re_check --syntax python <rules | head -n 1 | cut -d : -f 1-2" '<stdin>:3' 1
prints "re_check --syntax python -e '[a-z]+'" ''
prints "re_check --syntax pcre --json -e a -e '(a)\\1'" \
    '{"file": "-e", "line": 1, "pattern": "a", "time": "linear"}\n{"file": "-e", "line": 2, "pattern": "(a)\\1", "time": "unknown", "reason": "'"'\\\\1'"' is a backreference, which is not supported"}'

prints "re_check --syntax js --search -e '\\s+\$' >report" ''
prints "re_check --syntax js --search --deny polynomial -e '\\s+\$' >report" '' 1
prints "re_check --syntax js --prefix --deny polynomial -e '\\s+\$'" ''
prints "re_check --syntax js --deny polynomial -e '(a)\\1' >report" ''
prints "re_check --syntax js --deny polynomial,unknown -e '(a)\\1' >report" '' 1
prints "re_check --syntax js --chars ab -e '(a|a)*[ab]*'" ''
prints "re_check --syntax js --max-states 3 -e 'ab*c' | head -n 1" '-e:1: unknown: this needs more than 3 states'

# The marks line up under wide characters, and nothing reaches the terminal as a control.
prints "re_check --syntax js -e '日本(a+)+' | sed -n 2,3p" '  日本(a+)+\n      ^^^^^' 1
prints "re_check --syntax js -e \$'\\e\\t(\\x7f+)+' | tr -d '\\n' | grep -c '[[:cntrl:]]'" 0 1
prints "re_check --syntax js -e \"\$(seq 999 | tr -d '\\n')(a+)+\" | sed -n 2,3p | tr -d '0-9 '" '...(a+)+\n^^^^^' 1

# A bad pattern does not stop the others, and outranks a finding.
printf '%s\n' '(a+)+' '(a' '(b+)+' >mixed
prints "re_check --syntax js --json mixed 2>/dev/null | grep -c exponential" 2 2
says "re_check --syntax js mixed" 'mixed:2:1:' 2
says "re_check --syntax pcre -e a -e '/^a+\$/i'" '-e:2:1: warning:' 0
printf '\xef\xbb\xbf(a+)+\r\nb\r\n' >saved
prints "re_check --syntax js --json saved | grep -o '\"pattern\": \"[^\"]*\"'" '"pattern": "(a+)+"\n"pattern": "b"' 1

prints "re_check --syntax js -e '(\\xa0+)+' -e '( +)+x ' | grep -e slow -e 'linear'" \
    '  slow text: "\u00a0" * 41 + "a"\n  linear for the same texts: \xa0+\n  slow text: " " * 41 + "a"\n  linear for the same texts: [ ]+x[ ]' 1

refuses 2 "re_check -e a" '--syntax'
refuses 2 "re_check --syntax js --search --prefix -e a" 'cannot be used with'

if has python3; then
    cat >stalls.py <<'END'
import json, re, signal, sys
row = json.load(sys.stdin)
signal.signal(signal.SIGALRM, lambda *_: sys.exit(print("stalls")))
signal.setitimer(signal.ITIMER_REAL, 0.2)
re.fullmatch(row["pattern"], row["prefix"] + row["pump"] * row["copies"] + row["suffix"])
END
    prints "re_check --syntax python --json -e '(?=.{1,99}\$)x([a-z]+\\.?)+' | python3 stalls.py" stalls 1
fi
