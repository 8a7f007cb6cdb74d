#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

printf 'e o\n0 1\ne\ne\ne 0 e\ne 1 o\no 0 o\no 1 e\n' >key
sed 's/o 0 o/o 0 e/' key >slip
echo '0*(10*10*)*' >expression

prints "nfa_grade key key expression" 'key: right, 1.00\nexpression: right, 1.00'
prints "nfa_grade -e '(0+10*1)*' <key && nfa_grade -f expression <(cat key) | cut -d ' ' -f 2" '-: right, 1.00\nright,'
prints "nfa_grade key slip" "slip: wrong, 0.66
  It should reject \"10\", but the run e -1-> o -0-> e ends in 'e', which is an accept state.
  It should accept \"101\", but the run e -1-> o -0-> e -1-> o ends in 'o', which is not an accept state.
  One change gives the right language: make the transition on '0' from 'o' go to 'o' instead of 'e'." 1
prints "nfa_grade --to json key slip | cut -d , -f 1-12" '{"file":"slip","verdict":"wrong","score":0.66,"broken":[],"should_accept":"101","should_reject":"10",'\
'"repair":[{"edit":"redirect","from":"o","symbol":"0","to":"e","new_to":"o"}],"feedback":["It should reject \"10\"' 1
prints "nfa_grade --no-repair --to json key slip | grep -o '\"score[^,]*\|\"repair\":null\|One change'" '"score":0.66\n"repair":null' 1
prints "nfa_grade --require dfa,minimal --state-limit 9 --to json key expression | cut -d , -f 2-6" \
    '"verdict":"wrong","score":0.5,"broken":["dfa","minimal","state-limit"]' 1
prints "nfa_grade --to csv key key slip missing 2>/dev/null" 'student,1,total\nkey,1,1\nslip,0.66,0.66\nmissing,0,0' 1
prints "tr 0 O <key | nfa_grade --to csv key slip - 2>&1 >/dev/null | cut -d ' ' -f 3-11" '- gets 0.32 for problem 1. The alphabet is' 1
prints "echo '^[01]+\$' | nfa_grade --syntax js --search -e '^(0|1)+\$'" '-: right, 1.00'
prints "echo '(Σ^2)^*' | nfa_grade --syntax latex -e '(00+01+10+11)^*'" '-: right, 1.00'
prints "printf 'p\n1\np\np\np 1 p\n' | nfa_grade --alphabet 01 --require complete -e '1*' | grep -c \"'p' has no transition on '0'\"" 1 1
printf 'state,0,1\n*e,e,o\no,o,e\n' >unmarked.csv
prints "nfa_grade key unmarked.csv | cut -c 1-31; nfa_grade --strict key unmarked.csv | head -n 1" \
    'unmarked.csv: right, 1.00\n  No row is marked as the start\nunmarked.csv: unreadable, 0.00' 1

refuses 2 "nfa_grade" 'give a key'
refuses 2 "nfa_grade -" 'only one of the key and the answers'
refuses 2 "nfa_grade -e '0+' key" '-e:1:3: an operand is missing'
refuses 2 "nfa_grade -e 0 -e 1 key" 'a second key'
refuses 2 "nfa_grade examples/class/answer3.nfa key" "answer3.nfa:7:1: undeclared state 'B'"
refuses 2 "nfa_grade --strict -e '0 U 1' key" "'U' is read as a symbol"
refuses 2 "nfa_grade --syntax infix -e '[01]*1[01]{20}' key" 'more than 100000 states'
refuses 2 "nfa_grade --strict --require dfa --state-limit 1 key key" 'no answer can be right'
refuses 3 "nfa_grade --max-states 5 --syntax infix -e '[01]*1[01]{5}' key" --max-states
refuses 3 "nfa_grade --max-memory 1M --syntax infix -e '[01]*1[01]{15}' key" --max-memory
refuses 2 "nfa_grade - key </dev/zero" 'over 8 MiB'
refuses 2 "nfa_grade - key" 'the input is empty'
refuses 2 "scripts/grade --syntax=js key key" 'cannot be used with'
refuses 2 "nfa_grade --to gradescope key key key" 'for one student'

# No answer stops the others, and each is named for what it is.
mkdir odd odd/folder && mkfifo odd/pipe && : >odd/empty && ln -s ../key odd/link && cp key odd/real
printf 'PK\3\4\0\0' >odd/zip && printf '%%PDF-1.7\n' >odd/pdf && (cat key && echo --- && cat key) >odd/two
head -c 9000000 /dev/zero | tr '\0' 0 >odd/huge
echo '((0{1000}){1000}){1000}' >odd/blow-up
prints "nfa_grade --syntax infix key odd/* | grep -o 'too large\|is empty\|a folder\|8 MiB\|not followed\|a PDF\|a pipe\|right\|several\|a zip'" \
    'too large\nis empty\na folder\n8 MiB\nnot followed\na PDF\na pipe\nright\nseveral\na zip' 1
# Its shortest wrong word has 2·3·5·...·31 symbols, so the clock or the memory ends the search.
for prime in 2 3 5 7 11 13 17 19 23 29 31; do echo "(0{$prime})*0{1,$((prime - 1))}"; done | paste -sd '|' - >endless
prints "echo '0+' | nfa_grade --syntax infix -e '0+' endless - | grep -o 'too large\|right'" 'too large\nright' 1
printf 'e \\x1b[2J\\u{9b}\n\\u{9b}\ne\n\\x1b[2J\\u{9b}\ne \\u{9b} \\x1b[2J\\u{9b}\n' >$'\e[1m'
for report in text json csv gradescope; do
    prints "nfa_grade --to $report key ?'[1m' >report 2>&1; grep -c $'\e\|\xc2\x9b' report; grep -q '1b.\?\[[12]' report" 0
done

# An assignment.
sheet=examples/assignment/sheet.toml
mkdir -p 'class/Zoë Ünal_17_assignsubmission_file_/a/b' 'class/=1+1/__MACOSX' class/007 class/1234 'class/a;=b'
cp examples/assignment/class/student1/q1.md 'class/Zoë Ünal_17_assignsubmission_file_/a/b/HW Q1.MD'
for file in q2.txt q2.txt~ q2.txt.bak ._q2.txt q2.png __MACOSX/q2.txt; do cp expression "class/=1+1/$file"; done
cp expression class/007/q2.txt && cp expression class/007/old-q2.txt && cp odd/zip class/007/all.zip
ln -s "$PWD/examples/assignment/keys/ends-in-101.dfa" class/1234/q1.dfa && ln -s ../=1+1 class/1234/classmate
prints "nfa_grade --assignment $sheet --to csv class/[0-9=Z]* 2>notes" \
    'student,1,2,total\n./007,0,0,0\n1234,0,0,0\n./=1+1,0,2,2\nZoë Ünal_17_assignsubmission_file_,4,0,4' 1
prints "grep -c 'gets 0' notes && grep -c 'class/1234/q1.dfa gets 0 for problem 1. .* not followed' notes" '6\n1'
prints "nfa_grade --assignment $sheet --to csv class/a* 2>notes" '"student",1,2,"total"\n"a;=b",0,0,0' 1
prints "nfa_grade --assignment $sheet class/=* | tail -n 1" "    Several files are named like *q2.*: 'q2.png', 'q2.txt'. Only 'q2.txt' is graded." 1
prints "nfa_grade --assignment $sheet class/007" "007: 0 of 6
  1: missing, 0 of 4
    No file is named like *q1.*. The folder has 'all.zip', 'old-q2.txt', 'q2.txt'. An archive is not opened: hand in the files themselves.
  2: unreadable, 0 of 2
    Several files are named like *q2.*: 'old-q2.txt', 'q2.txt'. None is graded, so keep just one." 1
prints "nfa_grade --assignment $sheet --to json class/=* | cut -d , -f 1-5" \
    '{"student":"=1+1","problem":"1","points":0.0,"file":"class/=1+1","verdict":"missing"
{"student":"=1+1","problem":"2","points":2.0,"file":"class/=1+1/q2.txt","verdict":"right"' 1
prints "nfa_grade --assignment $sheet --to gradescope examples/assignment/class/student1" \
    '{"score":6.0,"test_output_format":"text","test_name_format":"text","tests":['\
'{"name":"1","score":4.0,"max_score":4.0,"status":"passed","output":"The answer in '"'q1.md'"' is right."},'\
'{"name":"2","score":2.0,"max_score":2.0,"status":"passed","output":"The answer in '"'q2.txt'"' is right."}]}'
mkdir -p a/same b/same && cp slip $'a/same/U\xcc\x88BUNG.txt'
printf '\357\273\277[[problem]]\r\nname = "übung"\r\nkey = "key"\r\npoints = 2.5\r\n' >windows.toml
prints "nfa_grade --assignment windows.toml --to csv ?/same 2>notes" 'student,übung,total\na/same,1.65,1.65\nb/same,0,0' 1
mkdir -p parts/work many && cp key parts/work/final && ln -s work/final parts/1.txt && cp slip parts/1.2.txt
(cd many && seq 20001 | xargs touch)
printf '[[problem]]\nname = "%s"\nkey = "key"\n' 1 1.2 >parts.toml
prints "nfa_grade --assignment parts.toml --to csv parts many 2>notes; grep -c 'over 20000' notes" \
    'student,1,1.2,total\nparts,1,0.66,1.66\nmany,0,0,0\n2'
mkdir long && cp key long/q1.txt && cp slip long/q11.txt
printf '[[problem]]\nname = "%s"\nkey = "key"\nfiles = "*%s.{jff,txt}"\n' 1 1 11 11 >long.toml
prints "nfa_grade --assignment long.toml long | head -n 3" \
    "long: 1.66 of 2\n  1 in 'q1.txt': right, 1 of 1\n  11 in 'q11.txt': wrong, 0.66 of 1" 1

bad_sheet() {
    printf '[[problem]]\nname = "1"\n%b\n' "$1" >bad.toml
    refuses 2 "nfa_grade --strict --assignment bad.toml class/007" "$2"
}
bad_sheet 'key = "key"\nrequires = ["dfa"]' 'bad.toml:4:1: unknown field `requires`'
bad_sheet 'key = "key"\nrequire = ["dfa", "nfa"]' "bad.toml:4:19: there is no rule 'nfa'"
bad_sheet 'key = "key"\npoints = -1' 'bad.toml:4:10: points must be'
bad_sheet 'key = "key"\nfiles = "a/q1.*"' "bad.toml:4:9: files, which is NAME.* by default, is matched"
bad_sheet 'key = "key"\n[[problem]]\nname = "1"' 'bad.toml:5:8: this name is empty, or another column'
bad_sheet 'key = "key"\nexpression = "0"' 'both a key and an expression'
bad_sheet '' 'needs a key or an expression'
bad_sheet 'key = "key"\nalphabet = "0,1"' 'bad.toml:4:12: each character'
bad_sheet 'expression = "∅"' 'bad.toml:2:8: the key accepts no word'
bad_sheet 'key = "lost"' 'bad.toml:3:7: there is no file lost'
bad_sheet 'expression = "0(0"' "bad.toml:3:16: this '(' is never closed"
refuses 2 "nfa_grade --assignment $sheet nobody" 'nobody: No such file'
