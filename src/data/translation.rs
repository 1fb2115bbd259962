//! Luanti's `.tr` files: `text=translation` lines, in which `@1` to `@9` stand for what varies.

use std::collections::HashMap;

use super::text::{GivenAgain, Problems, Refused, Source, words};

/// Marks an argument once the escapes are read. No text file holds it.
const ARGUMENT: char = '\u{1}';
/// Templates within one another: a refusal, its cause, and the cause of that.
const DEEPEST: usize = 3;

#[derive(Debug, Default)]
pub struct Translation {
    plain: HashMap<String, String>,
    templates: Vec<(String, String)>,
}

impl Translation {
    /// Adds a file's lines. They win over earlier ones.
    pub fn read(&mut self, source: &Source, problems: &mut Problems) -> Result<(), Refused> {
        problems.strictly(|problems| {
            let mut rest = &*source.text;
            let mut given = HashMap::new();
            while !rest.is_empty() {
                let line = rest.split('\n').next().unwrap_or(rest);
                if line.starts_with('#') || words::trim(line).is_empty() {
                    rest = rest.get(line.len() + 1..).unwrap_or("");
                    continue;
                }
                let (text, end) = take_part(&mut rest, &['=', '\n']);
                if end != Some('=') {
                    problems.error(|| source.problem(line, "a line is written `text=translation`"));
                    continue;
                }
                let (translated, _) = take_part(&mut rest, &['\n']);
                if translated.is_empty() {
                    continue;
                }
                if given.insert(text.clone(), translated.clone()).is_some_and(|earlier| earlier != translated) {
                    let english = line.split_once('=').map_or(line, |(english, _)| english);
                    problems.warn(|| source.problem(line, GivenAgain(english)));
                }
                if text.contains(ARGUMENT) {
                    self.templates.push((text, translated));
                } else {
                    self.plain.insert(text, translated);
                }
            }
            // The longest says the most about a text that several fit.
            self.templates.sort_by_key(|(text, _)| text.len());
        })
    }

    /// Takes finished text, so that the code which writes it needs to know nothing of languages.
    pub fn apply(&self, text: &str) -> String {
        self.translate(text, DEEPEST)
    }

    /// `depth` is how many templates may still be fitted, one within another.
    fn translate(&self, text: &str, depth: usize) -> String {
        if let Some(translated) = self.plain.get(text) {
            return translated.clone();
        }
        if depth > 0 {
            for (template, translated) in self.templates.iter().rev() {
                if let Some(arguments) = fit(template, text) {
                    return self.fill(translated, &arguments, depth - 1);
                }
            }
        }
        text.to_owned()
    }

    fn fill(&self, translated: &str, arguments: &[(&str, &str)], depth: usize) -> String {
        let mut pieces = translated.split(ARGUMENT);
        let mut whole = pieces.next().unwrap_or("").to_owned();
        for piece in pieces {
            let (number, literal) = piece.split_at(1);
            let argument = arguments.iter().find(|(own, _)| *own == number).map_or("", |(_, value)| value);
            // What is between `quotes` is a name as it has to be typed.
            let is_quoted = whole.matches('`').count() % 2 == 1;
            whole += &if is_quoted { argument.to_owned() } else { self.translate(argument, depth) };
            whole += literal;
        }
        whole
    }
}

/// Reads up to the first of `ends` that is not escaped, and says which that was.
fn take_part(rest: &mut &str, ends: &[char]) -> (String, Option<char>) {
    let (mut part, mut letters) = (String::new(), rest.chars());
    let end = loop {
        match letters.next() {
            Some('@') => match letters.next() {
                Some('n') => part.push('\n'),
                Some(number @ '1'..='9') => part.extend([ARGUMENT, number]),
                Some(letter @ ('@' | '=' | '\n')) => part.push(letter),
                other => part.extend(['@'].into_iter().chain(other)),
            },
            Some(ARGUMENT) => {}
            Some(letter) if !ends.contains(&letter) => part.push(letter),
            end => break end,
        }
    };
    *rest = letters.as_str();
    (part, end)
}

/// The number and value of each argument, if `text` is of this form.
fn fit<'a>(template: &'a str, text: &'a str) -> Option<Vec<(&'a str, &'a str)>> {
    let mut pieces = template.split(ARGUMENT).peekable();
    let mut rest = text.strip_prefix(pieces.next()?)?;
    let mut arguments = Vec::new();
    while let Some((number, literal)) = pieces.next().map(|piece| piece.split_at(1)) {
        let value;
        (value, rest) =
            if pieces.peek().is_some() { rest.split_once(literal)? } else { (rest.strip_suffix(literal)?, "") };
        arguments.push((number, value));
    }
    Some(arguments)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arguments_change_places_and_are_translated_too() {
        let mut translation = Translation::default();
        let file = "# textdomain: test\nStone=Stein\n@1 of @2.=@2: @1\na@=b@@=c@nd\nUntouched=\n";
        translation.read(&Source::of(file), &mut Problems::default()).unwrap();
        assert_eq!(translation.apply("3 of Stone."), "Stein: 3");
        assert_eq!(translation.apply("a=b@"), "c\nd");
        assert_eq!(translation.apply("Untouched"), "Untouched");
    }

    #[test]
    fn an_argument_may_fit_a_template_of_its_own_unless_it_is_quoted() {
        let mut translation = Translation::default();
        let file = "Hat=Hut\n@1 was not thrown: @2.=@1 flog nicht: @2.\nthere is no prop `@1`=`@1` fehlt\n";
        translation.read(&Source::of(file), &mut Problems::default()).unwrap();
        assert_eq!(translation.apply("Hat was not thrown: there is no prop `Hat`."), "Hut flog nicht: `Hat` fehlt.");
    }

    #[test]
    fn a_template_that_fits_its_own_argument_comes_to_an_end() {
        let mut translation = Translation::default();
        translation.read(&Source::of("@1=@1!"), &mut Problems::default()).unwrap();
        assert_eq!(translation.apply("a"), format!("a{}", "!".repeat(DEEPEST)));
    }

    #[test]
    fn a_line_with_no_translation_is_refused_by_its_number() {
        let mut problems = Problems::default();
        assert!(Translation::default().read(&Source::of("a=b\n\nlonely\n"), &mut problems).is_err());
        assert!(problems.brief().starts_with("test:3:"), "{problems}");
    }
}
