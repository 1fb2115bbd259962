//! Counts the steps of a Lua pattern's search before Lua's own matcher, which nothing can interrupt, is let run.

/// How many steps searching `subject` takes at most, or none if that is more than `allowance`.
pub(super) fn cost(subject: &[u8], pattern: &[u8], allowance: u64) -> Option<u64> {
    const DEEPEST: usize = 200;
    let (is_anchored, pattern) = pattern.strip_prefix(b"^").map_or((false, pattern), |rest| (true, rest));
    let items = parse(pattern);
    let mut search = Search { subject, left: allowance };
    let mut start = 0;
    while start <= subject.len() && items.len() < DEEPEST {
        let end = search.run(&items, start)?;
        if is_anchored {
            break;
        }
        start = end.unwrap_or(0).max(start + 1);
    }
    (items.len() < DEEPEST).then_some(allowance - search.left)
}

enum Item {
    /// A set of bytes, and the `*`, `+`, `-` or `?` after it.
    Bytes(Box<[bool; 256]>, u8),
    Balanced(u8, u8),
    End,
    /// A back reference or a frontier. It may hold or not and take any length, so the worst is assumed.
    Unknown {
        takes_bytes: bool,
    },
}

fn is_of_class(class: u8, byte: u8) -> bool {
    let holds = match class.to_ascii_lowercase() {
        b'a' => byte.is_ascii_alphabetic(),
        b'c' => byte.is_ascii_control(),
        b'd' => byte.is_ascii_digit(),
        b'l' => byte.is_ascii_lowercase(),
        b'p' => byte.is_ascii_punctuation(),
        b's' => byte.is_ascii_whitespace() || byte == 11,
        b'u' => byte.is_ascii_uppercase(),
        b'w' => byte.is_ascii_alphanumeric(),
        b'x' => byte.is_ascii_hexdigit(),
        b'z' => byte == 0,
        _ => return class == byte,
    };
    holds != class.is_ascii_uppercase()
}

/// Reads one set of bytes off the front of a pattern.
fn take_set(pattern: &mut &[u8]) -> Box<[bool; 256]> {
    let all = |holds: &dyn Fn(u8) -> bool| Box::new(std::array::from_fn(|byte| holds(byte as u8)));
    let (set, rest) = match *pattern {
        [b'%', class, rest @ ..] => (all(&|byte| is_of_class(*class, byte)), rest),
        [b'.', rest @ ..] => (all(&|_| true), rest),
        [b'[', rest @ ..] => {
            let (is_negated, mut rest) = rest.strip_prefix(b"^").map_or((false, rest), |rest| (true, rest));
            let (mut set, mut is_first) = (all(&|_| is_negated), true);
            loop {
                let (part, after) = match rest {
                    [] => break (set, rest),
                    [b']', after @ ..] if !is_first => break (set, after),
                    [b'%', class, after @ ..] => (all(&|byte| is_of_class(*class, byte)), after),
                    [low, b'-', high, after @ ..] if *high != b']' => {
                        (all(&|byte| (*low..=*high).contains(&byte)), after)
                    }
                    [own, after @ ..] => (all(&|byte| byte == *own), after),
                };
                set.iter_mut().zip(*part).filter(|(_, holds)| *holds).for_each(|(slot, _)| *slot = !is_negated);
                (rest, is_first) = (after, false);
            }
        }
        [own, rest @ ..] => (all(&|byte| byte == *own), rest),
        [] => (all(&|_| false), *pattern),
    };
    *pattern = rest;
    set
}

fn parse(pattern: &[u8]) -> Vec<Item> {
    let (mut items, mut pattern) = (Vec::new(), pattern.split(|&byte| byte == 0).next().unwrap_or(pattern));
    while items.len() < 1000 {
        match pattern {
            [] => break,
            [b'(' | b')', rest @ ..] => pattern = rest,
            [b'$'] => return items.into_iter().chain([Item::End]).collect(),
            [b'%', b'b', open, close, rest @ ..] => {
                items.push(Item::Balanced(*open, *close));
                pattern = rest;
            }
            [b'%', kind @ (b'f' | b'0'..=b'9'), rest @ ..] => {
                items.push(Item::Unknown { takes_bytes: *kind != b'f' });
                pattern = rest;
                if *kind == b'f' {
                    take_set(&mut pattern);
                }
            }
            _ => {
                let set = take_set(&mut pattern);
                let repeat = pattern.first().copied().filter(|it| b"*+-?".contains(it));
                pattern = &pattern[usize::from(repeat.is_some())..];
                items.push(Item::Bytes(set, repeat.unwrap_or(0)));
            }
        }
    }
    items
}

struct Search<'a> {
    subject: &'a [u8],
    left: u64,
}

impl Search<'_> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.left = self.left.checked_sub(steps as u64)?;
        Some(())
    }

    /// Where a match from `at` ends, if there is one. The outer none is running out of steps.
    fn run(&mut self, items: &[Item], at: usize) -> Option<Option<usize>> {
        self.spend(1)?;
        let (Some((item, rest)), ahead) = (items.split_first(), &self.subject[at..]) else { return Some(Some(at)) };
        match item {
            Item::End => Some(ahead.is_empty().then_some(at)),
            Item::Unknown { takes_bytes } => {
                (0..=if *takes_bytes { ahead.len() } else { 0 })
                    .try_for_each(|length| self.run(rest, at + length).map(drop))?;
                Some(None)
            }
            &Item::Balanced(open, close) => {
                let mut depth = 1;
                let inside = ahead.strip_prefix(&[open]).unwrap_or(&[]);
                let end = inside.iter().position(|&byte| {
                    depth += if byte == close { -1 } else { i64::from(byte == open) };
                    depth == 0
                });
                self.spend(end.unwrap_or(inside.len()))?;
                end.map_or(Some(None), |end| self.run(rest, at + end + 2))
            }
            Item::Bytes(set, b'-') => {
                for length in 0.. {
                    let end = self.run(rest, at + length)?;
                    if end.is_some() || !ahead.get(length).is_some_and(|&byte| set[usize::from(byte)]) {
                        return Some(end);
                    }
                }
                None
            }
            Item::Bytes(set, repeat) => {
                let most = if matches!(repeat, b'*' | b'+') { usize::MAX } else { 1 };
                let run = ahead.iter().take(most).take_while(|&&byte| set[usize::from(byte)]).count();
                self.spend(run)?;
                let mut ends =
                    (usize::from(matches!(repeat, 0 | b'+'))..=run).rev().map(|length| self.run(rest, at + length));
                ends.find(|end| *end != Some(None)).unwrap_or(Some(None))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_search_that_explodes_is_refused() {
        let (words, run) = ("key = some value; ".repeat(2000), "a".repeat(2000));
        assert!(cost(words.as_bytes(), b"(%w+)%s*=%s*([^;]-)%s*;", 1_000_000).is_some());
        assert!(cost(run.as_bytes(), b"a*a*a*a*a", 1_000_000).is_some());
        assert!(cost(run.as_bytes(), b"a*a*a*a*b", 1_000_000).is_none());
        assert!(cost(run.as_bytes(), b".-.-.-[%d]", 1_000_000).is_none());
    }
}
