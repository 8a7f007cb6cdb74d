//! Verdicts, scores and feedback for the answers of a class.

mod answer;
mod assignment;
mod folder;
mod key;
mod parallel;
mod plain_text;
mod report;
mod rows;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context as _, Result, ensure};
use automata_cli::{Context, ExpressionArgs, ReadArgs, is_stdin, printable, with_flag};
use automata_core::grade::{Grader, Rubric, Rule};
use clap::Parser;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use itertools::{Itertools, chain};

use folder::Folder;
use report::{Answer, Report, Student};

const CLOSING_HELP: &str = "\
An answer is right, wrong, unreadable or missing, and its score is from 0 to 1. --from, --start and
--accept hold for the key and for each answer.

An assignment has a table like this for each problem. Its paths start from its own folder.
  [[problem]]
  name = \"1a\"
  key = \"keys/1a.jff\"   # or expression = \"(0+1)*101\"
  files = \"*q1a.*\"      # names, in any case and at any depth; by default \"1a.*\"
  points = 4            # by default 1
  require = [\"dfa\"]     # also state_limit, syntax, alphabet and split_commas

Examples:
  $ echo '0*(10*10*)*' | nfa_grade -e '(0+10*1)*'
  $ re_to_nfa -e 'ab|*' | nfa_grade --require minimal -e '(a+b)*' || echo 'not full marks'
  $ echo '(01)*0' | nfa_grade --to json -e '0(10)*'

Exit status:
  0 all are right; 1 some are not; 2 bad usage, a bad key or a bad assignment; 3 a key reached
  --max-states or --max-memory";

/// Grade automata and expressions against a key: a verdict, a score and feedback for each
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP, args_override_self = true)]
#[command(
    override_usage = "nfa_grade [OPTIONS] KEY [FILE]...\n       nfa_grade [OPTIONS] -e EXPR [FILE]...\n       \
    nfa_grade [OPTIONS] --assignment SHEET FOLDER..."
)]
#[command(mut_arg("syntax", |arg| arg.default_value("textbook")))]
#[command(mut_arg("expressions", |arg| arg.help("The key is the expression EXPR")))]
#[command(mut_arg("expression_files", |arg| arg.help("The key is the expression in FILE")))]
#[command(mut_arg("alphabet", |arg| arg.help("The symbols of the problem, such as 01, if the key does not name them all")))]
struct Args {
    /// The key and then the answers, each an automaton in any format or one expression; with no answer, standard input is
    /// one. With --assignment, a folder for each student
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Grade each problem of the TOML file SHEET. The other options hold where a problem does not say otherwise
    #[arg(long, value_name = "SHEET", conflicts_with_all = ["expressions", "expression_files"])]
    assignment: Option<PathBuf>,

    /// An answer must be a DFA, a complete or a minimal one, any automaton, or an expression, or else its score is
    /// halved; may be repeated
    #[arg(long, value_name = "RULE", value_delimiter = ',', value_parser = rule_parser())]
    require: Vec<Rule>,

    /// An answer must be an automaton with at most N states, or else its score is halved
    #[arg(long, value_name = "N")]
    state_limit: Option<usize>,

    /// Do not say which changes would make an answer right; the scores stay the same
    #[arg(long)]
    no_repair: bool,

    /// What to print
    #[arg(long, value_name = "REPORT", default_value = "text")]
    to: Report,

    /// Print the rows of scripts/grade
    #[arg(long, hide = true, conflicts_with_all = ["assignment", "to", "require", "state_limit", "no_repair", "expressions", "expression_files", "syntax", "search", "prefix", "alphabet", "chars"])]
    rows: bool,

    /// Add the score of nfa_cmp to each row
    #[arg(long, hide = true, requires = "rows")]
    score: bool,

    #[command(flatten)]
    expressions: ExpressionArgs,

    #[command(flatten)]
    read: ReadArgs,
}

fn rule_parser() -> impl TypedValueParser<Value = Rule> {
    PossibleValuesParser::new(Rule::without_parameter().iter().map(|rule| rule.name()))
        .try_map(|name| name.parse())
}

impl Args {
    fn rubric(&self, context: &Context) -> Rubric {
        let mut rubric = Rubric::default();
        rubric.rules = self.require.iter().copied().chain(self.state_limit.map(Rule::StateLimit)).collect();
        rubric.syntax = self.expressions.syntax();
        rubric.scope = self.expressions.scope();
        rubric.alphabet = self.expressions.alphabet().cloned();
        rubric.hides_repair = self.no_repair;
        rubric.is_strict = context.is_strict;
        rubric.wording = with_flag;
        rubric
    }
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    if args.rows {
        return rows::print(&args.files, &args.read, args.score, context);
    }
    args.expressions.check(context)?;
    match &args.assignment {
        Some(sheet) => grade_folders(sheet, &args, context),
        None => grade_files(&args, context),
    }
}

/// Each file is the only answer of a student.
fn grade_files(args: &Args, context: &Context) -> Result<()> {
    let key_count = usize::from(args.expressions.is_empty());
    let (key_files, files) = args
        .files
        .split_at_checked(key_count)
        .context("give a key, as a file or with -e, or --assignment")?;
    let stdin = [PathBuf::from("-")];
    let files = if files.is_empty() { &stdin } else { files };
    args.to.check_student_count(files.len())?;

    let stdin_count =
        chain!(key_files, args.expressions.files(), files).filter(|file| is_stdin(file)).count();
    ensure!(stdin_count < 2, "only one of the key and the answers can be standard input");
    if chain(key_files, files).any(|file| is_stdin(file)) && io::stdin().is_terminal() {
        context.note("reading from the terminal; end with Ctrl-D, or see --help");
    }

    let (rubric, limits) = (args.rubric(context), &context.limits);
    let key = match key_files.first() {
        Some(file) => Some(key::read_file(file, &args.read, &rubric, context)?),
        None => key::read_expression(&args.expressions, context)?,
    };
    let Some(key) = key else { return Ok(()) };
    let grader = Grader::new(&key, rubric, limits)?;
    grader.warning().map(|warning| context.warn(warning)).transpose()?;

    let students = parallel::map(files, "answers", |file| {
        let grade = answer::grade(answer::open(file), &grader, args.read.options_for(file), limits);
        let answer = Answer { problem: "1".into(), max_points: 1.0, file: file.clone(), found: None, grade };
        Student { name: file.to_string_lossy().into(), answers: vec![answer] }
    });
    args.to.write(&students, false, context)
}

fn grade_folders(sheet: &Path, args: &Args, context: &Context) -> Result<()> {
    ensure!(!args.files.is_empty(), "give a folder for each student");
    args.to.check_student_count(args.files.len())?;
    for folder in &args.files {
        folder.symlink_metadata().with_context(|| printable(folder))?;
    }
    let problems = assignment::read(sheet, &args.rubric(context), &args.read, context)?;

    let folders = parallel::map(&args.files, "folders", |path| Folder::list(path));
    let jobs = folders.iter().cartesian_product(&problems).collect_vec();
    let limits = &context.limits;
    let mut answers = parallel::map(&jobs, "answers", |&(folder, problem)| {
        let (file, grade) = folder.grade(&problem.files, |file| {
            answer::grade(
                answer::open_within(folder.path, file),
                &problem.grader,
                problem.read.options_for(file),
                limits,
            )
        });
        let found = file.strip_prefix(folder.path).ok().filter(|_| file != folder.path).map(PathBuf::from);
        Answer { problem: problem.name.clone(), max_points: problem.points, file: file.into(), found, grade }
    })
    .into_iter();

    let student = |name| Student { name, answers: answers.by_ref().take(problems.len()).collect() };
    let students = folder::student_names(&args.files).into_iter().map(student).collect_vec();
    args.to.write(&students, true, context)
}
