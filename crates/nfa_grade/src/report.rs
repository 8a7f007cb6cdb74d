//! The four reports.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use automata_cli::{Context, printable};
use automata_core::algorithm::Difference;
use automata_core::grade::{Edit, Grade, Verdict};
use clap::ValueEnum;
use csv::{QuoteStyle, WriterBuilder};
use itertools::Itertools;
use serde::{Serialize, Serializer};

use crate::plain_text::{is_formula, json, path_prefix};

/// A spreadsheet keeps this many digits of a number.
const MAX_EXACT_DIGITS: usize = 15;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Report {
    /// Each verdict and its feedback, for people
    Text,
    /// An object on a line for each answer
    Json,
    /// A row of points for each student
    Csv,
    /// The results.json of one student
    Gradescope,
}

pub(crate) struct Student {
    pub(crate) name: String,
    /// One for each problem.
    pub(crate) answers: Vec<Answer>,
}

pub(crate) struct Answer {
    pub(crate) problem: String,
    pub(crate) max_points: f64,
    /// The student's folder, if no one file was found.
    pub(crate) file: PathBuf,
    /// From the student's folder, so that a student can see that it was an old version.
    pub(crate) found: Option<PathBuf>,
    pub(crate) grade: Grade,
}

impl Answer {
    fn score(&self) -> f64 {
        f64::from(self.grade.score) / 100.0
    }

    fn found_text(&self) -> String {
        self.found.as_ref().map(|path| format!(" in '{}'", printable(path))).unwrap_or_default()
    }

    fn points(&self) -> f64 {
        total([self.score() * self.max_points])
    }
}

impl Student {
    fn points(&self) -> f64 {
        total(self.answers.iter().map(Answer::points))
    }
}

/// The sum, without the noise of binary fractions.
fn total(points: impl IntoIterator<Item = f64>) -> f64 {
    (points.into_iter().fold(0.0, |sum, points| sum + points) * 1e6).round() / 1e6
}

impl Report {
    pub(crate) fn check_student_count(self, count: usize) -> Result<()> {
        ensure!(
            self != Report::Gradescope || count == 1,
            "--to gradescope is for one student, and there are {count}"
        );
        Ok(())
    }

    /// Prints the report, and sets the exit status.
    pub(crate) fn write(self, students: &[Student], is_assignment: bool, context: &Context) -> Result<()> {
        for answer @ Answer { problem, file, grade, .. } in
            students.iter().flat_map(|student| &student.answers)
        {
            if grade.verdict != Verdict::Right {
                context.answer_no();
            }
            // In a row of points, such an answer looks like any other that lost marks.
            if self == Report::Csv && grade.needs_review {
                let (file, points, cause) =
                    (file.display(), answer.points(), grade.feedback.iter().take(1).join(""));
                context.note(&printable(format!("{file} gets {points} for problem {problem}. {cause}")));
            }
        }
        let out = &mut *context.out();
        match self {
            Report::Text => students.iter().try_for_each(|student| write_text(student, is_assignment, out)),
            Report::Json => students.iter().try_for_each(|student| write_json(student, is_assignment, out)),
            Report::Csv => write_csv(students, out),
            Report::Gradescope => write_gradescope(&students[0], out),
        }
    }
}

fn write_text(student: &Student, is_assignment: bool, out: &mut impl Write) -> Result<()> {
    let name = printable(&student.name);
    if is_assignment {
        let max_points = total(student.answers.iter().map(|answer| answer.max_points));
        writeln!(out, "{name}: {} of {max_points}", student.points())?;
    }
    for answer @ Answer { problem, max_points, grade, .. } in &student.answers {
        if is_assignment {
            writeln!(
                out,
                "  {}{}: {}, {} of {max_points}",
                printable(problem),
                answer.found_text(),
                grade.verdict,
                answer.points()
            )?;
        } else {
            writeln!(out, "{name}: {}, {:.2}", grade.verdict, answer.score())?;
        }
        let indent = if is_assignment { "    " } else { "  " };
        grade.feedback.iter().try_for_each(|sentence| writeln!(out, "{indent}{}", printable(sentence)))?;
    }
    Ok(())
}

#[derive(Serialize)]
struct JsonAnswer<'a> {
    #[serde(flatten)]
    in_assignment: Option<JsonPoints<'a>>,
    file: &'a str,
    verdict: String,
    score: f64,
    broken: Vec<&'a str>,
    should_accept: Option<String>,
    should_reject: Option<String>,
    repair: Option<Vec<JsonEdit<'a>>>,
    feedback: &'a [String],
}

#[derive(Serialize)]
struct JsonPoints<'a> {
    student: &'a str,
    problem: &'a str,
    points: f64,
}

struct JsonEdit<'a>(&'a Edit);

impl Serialize for JsonEdit<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.fields())
    }
}

fn write_json(student: &Student, is_assignment: bool, out: &mut impl Write) -> Result<()> {
    for answer @ Answer { problem, file, grade, .. } in &student.answers {
        let object = JsonAnswer {
            in_assignment: is_assignment.then(|| JsonPoints {
                student: &student.name,
                problem,
                points: answer.points(),
            }),
            file: &file.to_string_lossy(),
            verdict: grade.verdict.to_string(),
            score: answer.score(),
            broken: grade.broken.iter().map(|rule| rule.name()).collect(),
            should_accept: grade.should_accept.as_ref().map(Difference::word_str),
            should_reject: grade.should_reject.as_ref().map(Difference::word_str),
            repair: grade.repair.as_ref().map(|edits| edits.iter().map(JsonEdit).collect()),
            feedback: &grade.feedback,
        };
        writeln!(out, "{}", json(&object))?;
    }
    Ok(())
}

fn write_csv(students: &[Student], out: &mut impl Write) -> Result<()> {
    let problems = students[0].answers.iter().map(|answer| printable(&answer.problem));
    let problems = problems.map(|name| if is_formula(&name) { format!("'{name}") } else { name });
    let heading = ["student".into()].into_iter().chain(problems).chain(["total".into()]).collect_vec();
    let rows = students.iter().map(|student| {
        let points = student.answers.iter().map(Answer::points).chain([student.points()]);
        [student_cell(&student.name)].into_iter().chain(points.map(|points| points.to_string())).collect_vec()
    });
    let rows = [heading].into_iter().chain(rows).collect_vec();

    // In many languages a spreadsheet splits at a semicolon, after which a formula could start.
    let has_semicolon = rows.iter().flatten().any(|cell| cell.contains(';'));
    let style = if has_semicolon { QuoteStyle::NonNumeric } else { QuoteStyle::Necessary };
    let mut writer = WriterBuilder::new().quote_style(style).from_writer(out);
    rows.iter().try_for_each(|row| writer.write_record(row))?;
    Ok(writer.flush()?)
}

/// A student's number stays as it is if a spreadsheet keeps its digits, since a gradebook looks it up.
fn student_cell(name: &str) -> String {
    let is_exact_number =
        name.len() <= MAX_EXACT_DIGITS && name.parse::<u64>().is_ok_and(|id| id.to_string() == name);
    let name = printable(name);
    if is_exact_number { name } else { path_prefix(&name).to_owned() + &name }
}

#[derive(Serialize)]
struct GradescopeResults<'a> {
    score: f64,
    /// Gradescope can render HTML, Markdown and terminal codes, and an output quotes the student's file.
    test_output_format: &'static str,
    test_name_format: &'static str,
    tests: Vec<GradescopeTest<'a>>,
}

#[derive(Serialize)]
struct GradescopeTest<'a> {
    name: &'a str,
    score: f64,
    max_score: f64,
    /// Without it, any answer to a problem of no points would pass.
    status: &'static str,
    output: String,
}

fn write_gradescope(student: &Student, out: &mut impl Write) -> Result<()> {
    let tests =
        student.answers.iter().map(|answer @ Answer { problem, max_points, grade, .. }| GradescopeTest {
            name: problem,
            score: answer.points(),
            max_score: *max_points,
            status: if grade.verdict == Verdict::Right { "passed" } else { "failed" },
            output: [format!("The answer{} is {}.", answer.found_text(), grade.verdict)]
                .iter()
                .chain(&grade.feedback)
                .join("\n"),
        });
    let results = GradescopeResults {
        score: student.points(),
        test_output_format: "text",
        test_name_format: "text",
        tests: tests.collect(),
    };
    Ok(writeln!(out, "{}", json(&results))?)
}
