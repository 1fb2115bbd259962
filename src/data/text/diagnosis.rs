//! Works out which slip made the RON parser give up. The parser says only what it expected, so the tokens around the
//! spot tell the rest.

use ron::error::{Error, Position, SpannedError};

use super::{
    Problem, Source,
    slip::Slip,
    spot::{Spot, touch},
    tokens::{is_string, nesting},
    words::{self, BadValue, Unknown},
};

/// A slip, with the token to point at.
type Finding<'a> = (&'a str, Slip<'a>);

pub(super) fn explain(source: &Source, failure: &SpannedError) -> Problem {
    let error = &failure.code;
    let spot = Spot::find(&source.text, offset(&source.text, failure.span.end), comes_after_its_token(error));
    let finding = in_brackets(&spot, error).or_else(|| in_marks(&spot)).or_else(|| in_a_number(&spot, error));
    let (token, slip) = finding.unwrap_or_else(|| as_expected(&spot, error));
    source.problem(token, slip)
}

fn offset(text: &str, at: Position) -> usize {
    let line: usize = text.split_inclusive('\n').take(at.line.saturating_sub(1)).map(str::len).sum();
    let column = text[line..].char_indices().nth(at.col.saturating_sub(1));
    column.map_or(text.len(), |(index, _)| line + index)
}

fn comes_after_its_token(error: &Error) -> bool {
    matches!(
        error,
        Error::Message(_)
            | Error::InvalidValueForType { .. }
            | Error::NoSuchStructField { .. }
            | Error::NoSuchEnumVariant { .. }
            | Error::DuplicateStructField { .. }
            | Error::ExpectedDifferentStructName { .. }
            | Error::IntegerOutOfBounds
            | Error::ExpectedStringEnd
            | Error::InvalidEscape(_)
            | Error::UnclosedBlockComment
            | Error::ExpectedAttribute
            | Error::NoSuchExtension(_)
    )
}

/// A value was whole, and a comma or a closing bracket was due.
fn follows_a_value(error: &Error) -> bool {
    matches!(
        error,
        Error::ExpectedComma
            | Error::ExpectedStructLikeEnd
            | Error::ExpectedArrayEnd
            | Error::ExpectedMapEnd
            | Error::ExpectedOptionEnd
    )
}

/// Something that was opened and not closed, or the other way round.
fn in_brackets<'a>(spot: &Spot<'a>, error: &Error) -> Option<Finding<'a>> {
    let (previous, token) = (spot.previous, spot.token);
    if spot.follows_an_open_quote() {
        return Some((previous, Slip::OpenQuote));
    }
    if token.starts_with("/*") {
        return Some((token, Slip::Unclosed("/*")));
    }
    let Some(opening) = spot.opening() else {
        return match token {
            "" if previous.is_empty() => Some((previous, Slip::Empty)),
            ")" | "]" | "}" => Some((token, Slip::SpareBracket)),
            _ if spot.is_at_a_fence() && !previous.is_empty() => Some((token, Slip::AfterTheEnd)),
            _ => None,
        };
    };
    if token.is_empty() || spot.is_at_a_fence() {
        return Some((opening, Slip::Unclosed(opening)));
    }
    let closing = closing_of(opening);
    let is_wrong_bracket = nesting(token) < 0 && token != closing;
    let is_spare = previous == "," && matches!(error, Error::ExpectedStructLikeEnd);
    let is_a_field = spot.following() == ":" && previous != ":" && previous != opening;
    (is_wrong_bracket || ((is_spare || is_a_field) && spot.may_lack_a_bracket()))
        .then(|| (token, Slip::StillOpen { opening, line: spot.line_of(opening), closing }))
}

/// A mark that is wrong whatever was expected.
fn in_marks<'a>(spot: &Spot<'a>) -> Option<Finding<'a>> {
    let slip = match (spot.previous, spot.token) {
        (":", "," | ")" | "]" | "}") => Slip::NoValue,
        ("," | "(" | "[" | "{", ",") => Slip::SpareComma,
        (previous, "#") if previous != ":" => Slip::Remark,
        (_, "--") => Slip::Remark,
        (_, ";") => Slip::Semicolon,
        (_, "=") => Slip::EqualsSign,
        (_, "/") => Slip::Slash,
        (_, "'" | "‘" | "’" | "‚" | "`" | "«" | "»") => Slip::NoQuotes,
        _ => return None,
    };
    Some((spot.token, slip))
}

fn in_a_number<'a>(spot: &Spot<'a>, error: &Error) -> Option<Finding<'a>> {
    let (earlier, previous, token) = (spot.earlier, spot.previous, spot.token);
    if !is_number(token) {
        let may_be_a_unit = token.starts_with(char::is_lowercase) || matches!(token, "°" | "%");
        let is_a_unit = may_be_a_unit && is_number(previous) && follows_a_value(error) && spot.following() != ":";
        return is_a_unit.then(|| (token, Slip::Unit(short(token))));
    }
    let is_unwanted = matches!(
        error,
        Error::SuggestRawIdentifier(_)
            | Error::ExpectedString
            | Error::ExpectedBoolean
            | Error::ExpectedArray
            | Error::ExpectedStructLike
            | Error::ExpectedNamedStructLike(_)
    );
    if is_unwanted && is_number(earlier) && previous == "," && touch(earlier, previous) && touch(previous, token) {
        let written = format!("{},{}", short(earlier), short(token));
        return Some((previous, Slip::Value(BadValue::DecimalComma(written))));
    }
    let is_unread = matches!(error, Error::ExpectedFloat | Error::FloatUnderscore | Error::InvalidIntegerDigit { .. });
    if !(is_unread || (spot.is_cut && follows_a_value(error))) {
        return None;
    }
    let suffix = token.trim_start_matches(|letter: char| letter.is_ascii_digit() || "+-._".contains(letter));
    let slip = if token.parse::<f64>().is_ok() {
        Slip::NoWholeNumber
    } else if suffix.is_empty() {
        Slip::Value(BadValue::NotANumber(short(token).to_owned()))
    } else {
        Slip::Unit(short(suffix))
    };
    Some((token, slip))
}

/// By what the parser expected, when nothing about the spot says more.
fn as_expected<'a>(spot: &Spot<'a>, error: &'a Error) -> Finding<'a> {
    let token = spot.token;
    let opening = spot.opening().unwrap_or(token);
    let switch = words::switch(token.trim_matches('"')).ok().map(|meant| Slip::Switch { meant, written: short(token) });
    let slip = match error {
        _ if follows_a_value(error) => return after_a_value(spot),
        Error::ExpectedMapColon => return (spot.previous, Slip::NoColon),
        Error::TrailingCharacters => Slip::AfterTheEnd,
        Error::Eof => Slip::NoValue,
        Error::ExceededRecursionLimit => Slip::TooDeep,

        Error::ExpectedDifferentStructName { .. } if spot.following() == "(" => Slip::SpareName(short(token)),
        Error::ExpectedDifferentStructName { .. }
        | Error::ExpectedStructLike
        | Error::ExpectedNamedStructLike(_)
        | Error::ExpectedUnit => return without_brackets(spot, "("),
        Error::ExpectedArray => return without_brackets(spot, "["),
        Error::ExpectedMap => return without_brackets(spot, "{"),
        Error::ExpectedDifferentLength { expected, found } => {
            let wanted = expected.split(' ').find_map(|word| word.parse::<usize>().ok());
            return (opening, wanted.map_or(Slip::NoValue, |wanted| Slip::TooFew { wanted, found: *found }));
        }

        Error::NoSuchStructField { expected, found, .. } => unknown("field", found, expected),
        Error::NoSuchEnumVariant { expected, found, .. } => unknown("choice", found, expected),
        Error::MissingStructField { field, .. } => return (opening, Slip::NoField(field)),
        Error::DuplicateStructField { field, .. } => Slip::FieldTwice(field),

        Error::ExpectedFloat | Error::ExpectedInteger | Error::ExpectedIdentifier if is_string(token) => {
            Slip::SpareQuotes
        }
        Error::ExpectedIdentifier | Error::InvalidIdentifier(_) | Error::SuggestRawIdentifier(_) => {
            Slip::NoName(short(token))
        }
        Error::ExpectedFloat
        | Error::FloatUnderscore
        | Error::UnderscoreAtBeginning
        | Error::ExpectedInteger
        | Error::InvalidIntegerDigit { .. } => Slip::NoNumber,
        Error::IntegerOutOfBounds => Slip::OutOfRange(short(token)),
        Error::ExpectedBoolean => switch.unwrap_or(Slip::NoSwitch),
        Error::ExpectedString | Error::ExpectedByteString | Error::ExpectedChar | Error::ExpectedByteLiteral => {
            Slip::NoQuotes
        }
        Error::ExpectedStringEnd => Slip::OpenQuote,
        Error::InvalidEscape(_) | Error::Utf8Error(_) => Slip::Backslash,
        // Where any of several kinds of value will do, as for a setting, a bare word is none of them.
        Error::InvalidValueForType { .. } if token.starts_with(char::is_alphabetic) => switch.unwrap_or(Slip::NoQuotes),
        Error::InvalidValueForType { .. } | Error::ExpectedOption | Error::ExpectedRangeSyntax => Slip::WrongKind,
        Error::Message(cause) => Slip::Refusal(cause),

        Error::ExpectedAttribute | Error::ExpectedAttributeEnd => Slip::Remark,
        Error::NoSuchExtension(name) => Slip::Extension(short(name)),
        Error::ExpectedStructName(name) => Slip::NeedsValues(name),
        Error::UnclosedBlockComment => Slip::Unclosed("/*"),
        // `UnexpectedChar`. The few others come only of writing RON, of streams and of raw values.
        _ => Slip::Stray(short(token)),
    };
    (token, slip)
}

fn after_a_value<'a>(spot: &Spot<'a>) -> Finding<'a> {
    let (previous, token) = (spot.previous, spot.token);
    let starts_a_value = nesting(token) > 0 || is_string(token) || token.contains(char::is_alphanumeric);
    if previous == "," {
        (token, if is_number(token) { Slip::SpareNumber } else { Slip::SpareValue })
    } else if token == "(" && previous.starts_with(char::is_uppercase) && touch(previous, token) {
        (previous, Slip::TakesNoValues(short(previous)))
    } else if starts_a_value {
        (previous, Slip::NoComma)
    } else {
        (token, Slip::Stray(short(token)))
    }
}

fn without_brackets<'a>(spot: &Spot<'a>, opening: &'a str) -> Finding<'a> {
    let (previous, token) = (spot.previous, spot.token);
    if opening == "(" && previous.starts_with(char::is_uppercase) {
        (previous, Slip::NeedsValues(short(previous)))
    } else if opening == "(" && previous == "(" && is_number(token) {
        (token, Slip::SecondPair)
    } else if previous.is_empty() {
        (token, Slip::WholeBetween(opening, closing_of(opening)))
    } else {
        (token, Slip::Between(opening, closing_of(opening)))
    }
}

fn unknown<'a>(kind: &'static str, found: &str, known: &[&str]) -> Slip<'a> {
    match words::unknown(kind, short(found), known.iter().copied()) {
        unknown @ Unknown::Misspelt { .. } => Slip::Misspelt(unknown),
        unknown @ Unknown::LikeNoOther { .. } => Slip::NoneOf(unknown, known.join(", ")),
    }
}

fn closing_of(opening: &str) -> &'static str {
    match opening {
        "(" => ")",
        "[" => "]",
        _ => "}",
    }
}

fn is_number(token: &str) -> bool {
    token.trim_start_matches(['+', '-', '.']).starts_with(|letter: char| letter.is_ascii_digit())
}

/// As much of a token as a message quotes.
fn short(token: &str) -> &str {
    &token[..token.floor_char_boundary(60)]
}
