//! Finding a table's header among its first rows, and what it says of the columns.

use std::borrow::Cow;

use super::cells::Rows;
use super::layouts::{self, ANY, LAYOUTS, Layout};
use super::roles::Role;
use super::shape::{SAMPLE_ROWS, Shape, view};
use crate::vocabulary::{self as words, is_among, key_of};
use crate::{Column, Format, ReadOptions};

/// How far below a row that could be a header a better one is looked for.
const RIVALS: usize = 3;
/// Words that make a header mean a role, where no header is simply named so.
const CLUES: [(&str, Column); 4] = [
    ("password senha", Column::Password),
    ("username user usuario login", Column::Username),
    ("url link", Column::Url),
    ("title titulo name nome", Column::Title),
];
/// Words that make it mean something else.
const NOT_THE_THING: &str = "hint old previous date changed dica antiga anterior data";

/// Enpass names each value in the cell before it, so that any of its rows reads like a header.
pub(super) fn has_pairs(rows: &Rows<'_>) -> bool {
    let is_label = |cell: &&Cow<'_, str>| {
        [words::PASSWORD, words::USERNAME]
            .iter()
            .any(|names| is_among(&key_of(cell), names))
    };
    let labelled =
        view(rows).filter(|cells| cells.iter().skip(1).step_by(2).filter(is_label).count() > 1);
    let labelled = labelled.count();
    labelled > 1 && labelled * 2 >= view(rows).count()
}

pub(super) fn with_header<'a>(mut rows: Rows<'a>, options: &ReadOptions) -> Option<Shape<'a>> {
    let (has_pairs, mut passed_over) = (has_pairs(&rows), Vec::new());
    // Below rows of values, or where a product's table has none, a header must leave no doubt.
    let mut is_doubted = matches!(
        options.format,
        Some(Format::KeeperCsv | Format::DashlaneCsv)
    );
    let (mut best, mut rows_left) = (None::<Shape<'a>>, SAMPLE_ROWS);
    while rows_left > 0 {
        rows_left -= 1;
        let is_quoted = rows.rest.trim_start().starts_with('"');
        let Some(row) = rows.next() else { break };
        let cells = row.cells.unwrap_or_default();
        let keys: Vec<String> = cells.iter().map(|cell| key_of(cell)).collect();
        let layout = layout_of(&keys, options.format);
        let mut shape = Shape::headed(layout.unwrap_or(&ANY), &cells, rows.clone());
        // KeePass 1 quotes every cell. With its headers alone, the table may be anyone's.
        let dialect = options.format.or(is_quoted.then_some(shape.layout.format));
        shape.rows.dialect.has_backslashes = dialect == Some(Format::KeepassCsv);

        let filled = cells.iter().filter(|cell| !cell.trim().is_empty()).count();
        let has_values = cells
            .iter()
            .any(|cell| cell.contains("://") || cell.contains('@'));
        let to_beat = best.as_ref().map_or(1, Shape::known_columns);
        let is_plausible =
            shape.has_secrets() && shape.known_columns() >= filled * usize::from(is_doubted);
        let is_notes = keys.len() > 1 && keys.iter().all(|key| is_among(key, layouts::NOTES_ONLY));
        if layout.is_some() && best.is_none()
            || (layout.is_some() || is_notes || is_plausible && !has_values && !has_pairs)
                && shape.known_columns() > to_beat
        {
            shape.passed_over.clone_from(&passed_over);
            (best, rows_left) = (Some(shape), if layout.is_some() { 0 } else { RIVALS });
        }
        if filled > 2 {
            passed_over.push(row.line);
            is_doubted |= has_values || passed_over.len() > 1;
        }
    }
    best
}

fn layout_of(keys: &[String], hint: Option<Format>) -> Option<&'static Layout> {
    let mut fitting = LAYOUTS.iter().filter(|layout| {
        layout
            .marks
            .split(' ')
            .all(|mark| keys.iter().any(|key| key == mark))
    });
    let hinted = fitting.clone().find(|layout| Some(layout.format) == hint);
    hinted.or_else(|| fitting.next().filter(|_| hint != Some(Format::Csv)))
}

impl<'a> Shape<'a> {
    pub(super) fn headed(
        layout: &'static Layout,
        header: &[Cow<'_, str>],
        mut rows: Rows<'a>,
    ) -> Self {
        rows.dialect.is_spaced =
            header.len() > 1 && header[1..].iter().all(|cell| cell.starts_with(' '));
        let column = |(number, cell): (usize, &Cow<'_, str>)| match cell.trim().trim_matches('"') {
            "" => (format!("Column {number}"), Role::Loose),
            name => (name.to_owned(), Role::of(&key_of(name), layout)),
        };
        // A spreadsheet makes the header as long as the longest row.
        let width = header
            .iter()
            .rposition(|cell| !cell.trim().is_empty())
            .map_or(0, |last| last + 1);
        let columns = (1..).zip(&header[..width]).map(column).collect();
        let mut shape = Self {
            layout,
            columns,
            has_header: true,
            passed_over: Vec::new(),
            rows,
        };
        for (clues, column) in CLUES.into_iter().filter(|_| layout.marks.is_empty()) {
            shape.assign(column, |name, role| {
                let has_any = |list| {
                    name.split([' ', '/', '(', ')', '_', '-'])
                        .any(|word| is_among(&key_of(word), list))
                };
                role == Role::Loose && has_any(clues) && !has_any(NOT_THE_THING)
            });
        }
        shape.assign(Column::Username, |_, role| role == Role::Email);
        shape
    }

    /// Gives the role to the first column that suits it, unless one has it already.
    fn assign(&mut self, column: Column, suits: impl Fn(&str, Role) -> bool) {
        let is_free = self
            .columns
            .iter()
            .all(|(_, role)| *role != Role::Plain(column));
        if let Some((_, role)) = self
            .columns
            .iter_mut()
            .find(|(name, role)| is_free && suits(name, *role))
        {
            *role = Role::Plain(column);
        }
    }

    pub(super) fn known_columns(&self) -> usize {
        self.columns
            .iter()
            .filter(|(_, role)| *role != Role::Loose)
            .count()
    }

    fn has_secrets(&self) -> bool {
        self.columns
            .iter()
            .any(|(_, role)| matches!(role, Role::Plain(Column::Password | Column::Totp)))
    }
}
