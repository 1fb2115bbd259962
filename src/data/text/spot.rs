//! The place in RON text where the parser gave up, with the tokens and brackets around it.

use super::tokens::{Tokens, is_string, nesting, skip_blanks};

/// Every token is a slice of the text, and is empty where there is none.
pub(super) struct Spot<'a> {
    pub text: &'a str,
    pub earlier: &'a str,
    pub previous: &'a str,
    pub token: &'a str,
    /// The parser read only the start of the token.
    pub is_cut: bool,
    ahead: Tokens<'a>,
    open: Vec<&'a str>,
}

impl<'a> Spot<'a> {
    /// The token that the parser, stopped at the byte `cursor`, could not take. If it `has_read` the one at fault, it
    /// is the last before the cursor.
    pub fn find(text: &'a str, cursor: usize, has_read: bool) -> Self {
        let (none, ahead) = (&text[..0], Tokens::new(text));
        let mut spot =
            Self { text, earlier: none, previous: none, token: none, is_cut: false, ahead, open: Vec::new() };
        loop {
            spot.token = spot.ahead.next().unwrap_or(&text[text.len()..]);
            let end = text.len() - spot.ahead.rest().len();
            let next_start = text.len() - skip_blanks(spot.ahead.rest()).len();
            let is_reached = if has_read { next_start >= cursor } else { end > cursor };
            // The parser gives up a little way past these two.
            if is_reached || spot.token.is_empty() || spot.token == "/" || spot.follows_an_open_quote() {
                spot.is_cut = end > cursor && end - spot.token.len() < cursor;
                return spot;
            }
            match nesting(spot.token) {
                1 => spot.open.push(spot.token),
                -1 => _ = spot.open.pop(),
                _ => {}
            }
            spot.earlier = spot.previous;
            spot.previous = spot.token;
        }
    }

    /// The token after this one.
    pub fn following(&self) -> &'a str {
        self.ahead.peek().unwrap_or("")
    }

    /// The innermost bracket that is open here.
    pub fn opening(&self) -> Option<&'a str> {
        self.open.last().copied()
    }

    /// Whether the spot is within an inner bracket, in a text that closes fewer than it opens.
    pub fn may_lack_a_bracket(&self) -> bool {
        let ahead: i32 = self.ahead.clone().map(nesting).sum();
        let left_open = self.open.len() as i32 + nesting(self.token) + ahead;
        self.open.len() > 1 && left_open > 0
    }

    /// A string that lacks its closing quote runs on to where the next begins, and touches that one's text.
    pub fn follows_an_open_quote(&self) -> bool {
        let may_follow = matches!(self.token, "" | "," | ":" | ")" | "]" | "}" | ";" | "=" | "#");
        is_string(self.previous) && !may_follow && touch(self.previous, self.token)
    }

    pub fn is_at_a_fence(&self) -> bool {
        self.token == "`" && self.ahead.rest().starts_with("``")
    }

    pub fn line_of(&self, token: &str) -> usize {
        self.text[..token.as_ptr().addr() - self.text.as_ptr().addr()].matches('\n').count() + 1
    }
}

/// Whether nothing stands between two tokens.
pub(super) fn touch(first: &str, second: &str) -> bool {
    first.as_ptr().addr() + first.len() == second.as_ptr().addr()
}
