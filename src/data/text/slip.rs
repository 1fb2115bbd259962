//! What can be wrong with RON, in a player's words.

use super::words::{BadValue, Unknown};

#[derive(Debug, thiserror::Error)]
pub(super) enum Slip<'a> {
    #[error("the file is empty")]
    Empty,
    #[error("version {version} is not one that this game reads; the newest is {newest}")]
    Version { version: u64, newest: u32 },

    #[error("this `{0}` is never closed")]
    Unclosed(&'a str),
    #[error("the `{opening}` of line {line} needs its `{closing}` before this")]
    StillOpen { opening: &'a str, line: usize, closing: &'a str },
    #[error("this bracket closes nothing")]
    SpareBracket,
    #[error("there is more after the last bracket; one above may close too early")]
    AfterTheEnd,
    #[error("the whole of it goes between `{0}` and `{1}`")]
    WholeBetween(&'a str, &'a str),
    #[error("this goes between `{0}` and `{1}`")]
    Between(&'a str, &'a str),
    #[error("these values go in a second pair of round brackets")]
    SecondPair,
    #[error("leave out `{0}` before the bracket")]
    SpareName(&'a str),
    #[error("the brackets are nested deeper than the limit")]
    TooDeep,

    #[error("a comma is missing after this")]
    NoComma,
    #[error("this is one comma too many")]
    SpareComma,
    #[error("values are parted by commas, not semicolons")]
    Semicolon,
    #[error("a colon is missing after this")]
    NoColon,
    #[error("write a colon in place of `=`")]
    EqualsSign,
    #[error("a remark starts with `//` here")]
    Remark,
    #[error("a lone `/` cannot stand here; write a fraction as a decimal, and start a remark with `//`")]
    Slash,
    #[error("`{0}` cannot stand here")]
    Stray(&'a str),
    #[error("RON has no extension `{0}`")]
    Extension(&'a str),

    #[error("a text goes between straight double quotes, as in \"this\"")]
    NoQuotes,
    #[error("write this without quotes")]
    SpareQuotes,
    #[error("this text lacks its closing quote, or holds a quote that must be written `\\\"`")]
    OpenQuote,
    #[error("a backslash in a text is written twice; in a path, `/` will do")]
    Backslash,

    #[error("a number is needed here")]
    NoNumber,
    #[error("a whole number is needed here, with no decimal point")]
    NoWholeNumber,
    #[error("write the number alone, without `{0}`")]
    Unit(&'a str),
    #[error("`{0}` is too large or too small here")]
    OutOfRange(&'a str),
    #[error("write `{meant}` in place of `{written}`")]
    Switch { meant: bool, written: &'a str },
    #[error("`true` or `false` is needed here")]
    NoSwitch,
    #[error("a value is missing here")]
    NoValue,
    #[error("this is not the kind of value that goes here")]
    WrongKind,

    #[error("{wanted} values go here, not {found}")]
    TooFew { wanted: usize, found: usize },
    #[error("this is one value too many")]
    SpareValue,
    #[error("this is one number too many; write decimals with a point")]
    SpareNumber,
    #[error("`{0}` needs its values after it, between `(` and `)`")]
    NeedsValues(&'a str),
    #[error("`{0}` takes no values and no brackets")]
    TakesNoValues(&'a str),

    #[error("the name of a field or a choice is needed here, not `{0}`")]
    NoName(&'a str),
    #[error("the field `{0}` is missing")]
    NoField(&'a str),
    #[error("the field `{0}` is given twice")]
    FieldTwice(&'a str),
    #[error("{0}; there are {1}")]
    NoneOf(Unknown, String),
    #[error(transparent)]
    Misspelt(Unknown),
    #[error(transparent)]
    Value(BadValue),
    /// In the words of a type of ours that reads itself from a text, as an item string does.
    #[error("{0}")]
    Refusal(&'a str),
}
