//! Errors and warnings that name a file, a line and a cause.

use std::{fmt, ops::Range};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

/// A file that is wrong throughout is explained by its first few mistakes.
const MOST_KEPT: usize = 100;
/// Bytes of a long line shown on each side of the mistake.
const CONTEXT: usize = 60;
const LONGEST_CAUSE: usize = 600;

#[derive(Debug, Clone)]
pub struct Problem {
    file: String,
    cause: String,
    excerpt: Option<Excerpt>,
    is_error: bool,
}

#[derive(Debug, Clone)]
struct Excerpt {
    line: usize,
    text: String,
    marked: Range<usize>,
}

impl Problem {
    /// An error in a file as a whole, or in a flag.
    pub fn new(file: impl fmt::Display, cause: impl fmt::Display) -> Self {
        let mut cause = cause.to_string();
        cause.truncate(cause.floor_char_boundary(LONGEST_CAUSE));
        Self { file: file.to_string(), cause, excerpt: None, is_error: true }
    }

    /// An error whose cause names what it is about.
    pub fn general(cause: impl fmt::Display) -> Self {
        Self::new("", cause)
    }

    /// Points at the bytes `span` of the file's `text`.
    pub(super) fn at(mut self, text: &str, span: Range<usize>) -> Self {
        let start = text.floor_char_boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let end = text.floor_char_boundary(span.end.clamp(start, line_end.min(start + CONTEXT)));
        let from = text.floor_char_boundary(line_start.max(start.saturating_sub(CONTEXT)));
        let to = text.floor_char_boundary(line_end.min(end + CONTEXT));
        self.excerpt = Some(Excerpt {
            line: text[..start].bytes().filter(|&byte| byte == b'\n').count() + 1,
            text: text[from..to].to_owned(),
            marked: start - from..end - from,
        });
        self
    }

    /// On one line, for the screen.
    fn plain(&self) -> String {
        match &self.excerpt {
            Some(excerpt) => format!("{}:{}: {}", self.file, excerpt.line, self.cause),
            None if self.file.is_empty() => self.cause.clone(),
            None => format!("{}: {}", self.file, self.cause),
        }
    }

    pub fn warning(self) -> Self {
        Self { is_error: false, ..self }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (level, word) = if self.is_error { (Level::ERROR, "error") } else { (Level::WARNING, "warning") };
        let Some(excerpt) = &self.excerpt else {
            return write!(f, "{word}: {}", self.plain());
        };
        let snippet = Snippet::source(&excerpt.text)
            .line_start(excerpt.line)
            .path(&self.file)
            .annotation(AnnotationKind::Primary.span(excerpt.marked.clone()));
        f.write_str(&Renderer::plain().render(&[level.primary_title(&self.cause).element(snippet)]))
    }
}

/// Proof that an error has been added to the [`Problems`].
#[derive(Debug)]
pub struct Refused(());

/// Everything found wrong so far. Readers carry on past a mistake, so one run shows them all.
#[derive(Debug, Clone, Default)]
pub struct Problems {
    kept: Vec<Problem>,
    errors: usize,
    warnings: usize,
}

impl Problems {
    pub fn add(&mut self, problem: Problem) {
        let count = if problem.is_error { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        if *count <= MOST_KEPT {
            self.kept.push(problem);
        }
    }

    /// Adds a warning. Finding its line takes a pass over the file, so it is made only if kept.
    pub fn warn(&mut self, problem: impl FnOnce() -> Problem) {
        if self.warnings < MOST_KEPT {
            self.add(problem().warning());
        } else {
            self.warnings += 1;
        }
    }

    /// Adds an error, made only if kept.
    pub fn error(&mut self, problem: impl FnOnce() -> Problem) -> Refused {
        if self.errors < MOST_KEPT {
            self.add(problem());
        } else {
            self.errors += 1;
        }
        Refused(())
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// The first few, errors before warnings, one a line.
    pub fn brief(&self) -> String {
        let (errors, warnings): (Vec<_>, Vec<_>) = self.kept.iter().partition(|problem| problem.is_error);
        errors.into_iter().chain(warnings).take(4).map(Problem::plain).collect::<Vec<_>>().join("\n")
    }

    /// Runs a reader that may carry on past errors, and refuses its result if it found any.
    pub fn strictly<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> Result<T, Refused> {
        let before = self.errors;
        let value = read(self);
        if self.errors == before { Ok(value) } else { Err(Refused(())) }
    }
}

impl fmt::Display for Problems {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.kept.iter().try_for_each(|problem| writeln!(f, "{problem}"))?;
        match self.errors + self.warnings - self.kept.len() {
            0 => Ok(()),
            more => writeln!(f, "and {more} more"),
        }
    }
}
