//! Splitting a table into rows and cells.
//!
//! The `csv` crate never fails: it drops a stray quotation mark and a backslash before any letter.
//! Either would change a password in silence, so this refuses the row instead.

use std::borrow::Cow;

/// As many as a spreadsheet has.
const MOST_CELLS: usize = 16_384;

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    pub(super) delimiter: char,
    /// A space follows each delimiter, as someone types a list.
    pub(super) is_spaced: bool,
    /// `\"` is a quotation mark and `\\` a backslash.
    pub(super) has_backslashes: bool,
}

pub(super) struct Row<'a> {
    /// The line on which it starts.
    pub(super) line: usize,
    pub(super) cells: Result<Vec<Cow<'a, str>>, Flaw>,
    /// What ends it; nothing at the end of the file.
    pub(super) end: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flaw {
    /// The file ends within quotation marks.
    Unclosed,
    Malformed,
}

#[derive(Clone)]
pub(super) struct Rows<'a> {
    pub(super) rest: &'a str,
    pub(super) dialect: Dialect,
    line: usize,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, delimiter: char) -> Self {
        let dialect = Dialect {
            delimiter,
            is_spaced: false,
            has_backslashes: false,
        };
        Self {
            rest: text,
            dialect,
            line: 1,
        }
    }

    /// The cells, and the text from the end of their last line on. A quotation mark that is not
    /// properly closed reaches no further than its own line.
    fn split(&self) -> (Result<Vec<Cow<'a, str>>, Flaw>, &'a str) {
        let line_end = |text: &'a str| &text[text.find(['\r', '\n']).unwrap_or(text.len())..];
        let (mut cells, mut rest, mut is_flawed) = (Vec::new(), self.rest, false);
        loop {
            let (cell, mut after) = match self.cell(rest) {
                Ok(read) => read,
                Err(flaw) => return (Err(flaw), line_end(rest)),
            };
            if !after.is_empty() && !after.starts_with([self.dialect.delimiter, '\r', '\n']) {
                if cell.contains(['\r', '\n']) {
                    return (Err(Flaw::Malformed), line_end(rest));
                }
                is_flawed = true;
                after = &after[after
                    .find([self.dialect.delimiter, '\r', '\n'])
                    .unwrap_or(after.len())..];
            }
            match cells.len() {
                MOST_CELLS => is_flawed |= !cell.is_empty(),
                _ => cells.push(cell),
            }
            match after.strip_prefix(self.dialect.delimiter) {
                Some(next) if self.dialect.is_spaced => {
                    rest = next.strip_prefix(' ').unwrap_or(next)
                }
                Some(next) => rest = next,
                None if is_flawed => return (Err(Flaw::Malformed), after),
                None => return (Ok(cells), after),
            }
        }
    }

    fn cell(&self, text: &'a str) -> Result<(Cow<'a, str>, &'a str), Flaw> {
        let Some(inner) = text.strip_prefix('"') else {
            let end = text
                .find([self.dialect.delimiter, '\r', '\n'])
                .unwrap_or(text.len());
            return Ok((self.unescaped(&text[..end], false), &text[end..]));
        };
        let (bytes, mut at) = (inner.as_bytes(), 0);
        loop {
            at += memchr::memchr2(b'"', b'\\', &bytes[at..]).ok_or(Flaw::Unclosed)?;
            at += match bytes[at..] {
                [b'\\', b'"' | b'\\', ..] if self.dialect.has_backslashes => 2,
                [b'"', b'"', ..] => 2,
                [b'"', ..] => {
                    return Ok((
                        self.unescaped(&inner[..at], true),
                        inner[at + 1..].trim_start_matches(' '),
                    ));
                }
                _ => 1,
            };
        }
    }

    /// In one pass, so that nothing is unescaped twice.
    fn unescaped(&self, text: &'a str, is_quoted: bool) -> Cow<'a, str> {
        let is_escape = |letter, next| match letter {
            '"' => is_quoted && next == '"',
            '\\' => self.dialect.has_backslashes && matches!(next, '"' | '\\'),
            _ => false,
        };
        if !text.contains(['"', '\\']) {
            return text.into();
        }
        let (mut plain, mut letters) = (String::with_capacity(text.len()), text.chars().peekable());
        while let Some(letter) = letters.next() {
            plain.push(
                letters
                    .next_if(|next| is_escape(letter, *next))
                    .unwrap_or(letter),
            );
        }
        plain.into()
    }
}

/// Leaves out empty rows.
impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        while !self.rest.is_empty() {
            let (cells, after) = self.split();
            let end = ["\r\r\n", "\r\n", "\r", "\n"]
                .into_iter()
                .find(|end| after.starts_with(end))
                .unwrap_or_default();
            let (read, rest) = self.rest.split_at(self.rest.len() - after.len());
            let row = Row {
                line: self.line,
                cells,
                end,
            };
            let breaks = read.matches(if end == "\r" { '\r' } else { '\n' }).count();
            (self.line, self.rest) = (self.line + breaks + 1, &rest[end.len()..]);
            if !row
                .cells
                .as_ref()
                .is_ok_and(|cells| cells.iter().all(|cell| cell.trim().is_empty()))
            {
                return Some(row);
            }
        }
        None
    }
}
