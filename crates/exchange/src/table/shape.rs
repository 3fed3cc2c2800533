//! Finding a table's delimiter and its columns.

use std::borrow::Cow;

use super::cells::Rows;
use super::header::{has_pairs, with_header};
use super::layouts::{self, ANY, Layout};
use super::roles::Role;
use crate::vocabulary::key_of;
use crate::{Column, Error, Format, ReadOptions, Result};

const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];
/// How many rows are looked at to decide.
pub(super) const SAMPLE_ROWS: usize = 30;

pub(super) struct Shape<'a> {
    pub(super) layout: &'static Layout,
    pub(super) columns: Vec<(String, Role)>,
    pub(super) has_header: bool,
    /// The lines above the header that may hold more than a title.
    pub(super) passed_over: Vec<usize>,
    /// The rows after the header.
    pub(super) rows: Rows<'a>,
}

pub(super) fn find<'a>(text: &'a str, options: &ReadOptions) -> Result<Shape<'a>> {
    let candidates = candidates(text);
    let headed = candidates
        .iter()
        .filter_map(|rows| with_header(rows.clone(), options));
    let headed = headed.rev().max_by_key(|shape| shape.known_columns());
    let widest = candidates
        .into_iter()
        .rev()
        .max_by_key(usual_width)
        .ok_or(Error::NotAnExport)?;
    let fixed = |layout, columns: &[(&str, Role)]| Shape {
        layout,
        columns: columns
            .iter()
            .map(|(name, role)| ((*name).to_owned(), *role))
            .collect(),
        has_header: false,
        passed_over: Vec::new(),
        rows: widest.clone(),
    };
    let mut past_first = widest.clone();
    let first = past_first
        .next()
        .and_then(|row| row.cells.ok())
        .unwrap_or_default();
    let keys: Vec<_> = first.iter().take(3).map(|cell| key_of(cell)).collect();
    let enpass = || {
        fixed(
            &const { layouts::headerless(Format::EnpassCsv) },
            layouts::ENPASS,
        )
    };

    let mut shape = match (options.format, headed) {
        _ if keys == ["title", "field", "value"] => Shape {
            rows: past_first,
            ..enpass()
        },
        (Some(Format::EnpassCsv), _) => enpass(),
        (_, Some(shape)) => shape,
        _ if usual_width(&widest) < 2 && !options.has_header => return Err(Error::NotAnExport),
        (Some(Format::KeeperCsv), _) => fixed(
            &const { layouts::headerless(Format::KeeperCsv) },
            layouts::KEEPER,
        ),
        (Some(Format::DashlaneCsv), _) => fixed(
            &const { layouts::headerless(Format::DashlaneCsv) },
            layouts::DASHLANE,
        ),
        _ if options.has_header
            || options
                .columns
                .iter()
                .any(|(name, _)| name.parse::<usize>().is_err()) =>
        {
            Shape::headed(&ANY, &first, past_first)
        }
        _ if options.format == Some(Format::Csv) || !options.columns.is_empty() => {
            let width = view(&widest).map(|cells| cells.len()).max().unwrap_or(0);
            let columns =
                (1..=width).map(|number| (format!("Column {number}"), Role::Plain(Column::Hidden)));
            Shape {
                columns: columns.collect(),
                ..fixed(&ANY, &[])
            }
        }
        _ if has_pairs(&widest) && view(&widest).count() > 1 => enpass(),
        _ => return Err(Error::UnknownColumns),
    };
    shape.map(&options.columns)?;
    Ok(shape)
}

/// The rows by each delimiter that the file may have. A spreadsheet's `sep=` line leaves one.
fn candidates(text: &str) -> Vec<Rows<'_>> {
    let first = text
        .trim_start()
        .split(['\r', '\n'])
        .next()
        .unwrap_or_default()
        .trim_start_matches('"');
    let named = first
        .split_at_checked(4)
        .filter(|(start, _)| start.eq_ignore_ascii_case("sep="));
    match named
        .and_then(|(_, rest)| rest.chars().next())
        .filter(|letter| !matches!(letter, '"' | ' '))
    {
        Some(delimiter) => {
            let mut rows = Rows::new(text, delimiter);
            rows.next();
            vec![rows]
        }
        None => DELIMITERS
            .map(|delimiter| Rows::new(text, delimiter))
            .into(),
    }
}

pub(super) fn view<'a>(rows: &Rows<'a>) -> impl Iterator<Item = Vec<Cow<'a, str>>> + use<'a> {
    rows.clone()
        .take(SAMPLE_ROWS)
        .map(|row| row.cells.unwrap_or_default())
}

fn usual_width(rows: &Rows<'_>) -> usize {
    let mut widths: Vec<_> = view(rows).map(|cells| cells.len()).collect();
    widths.sort_unstable();
    widths.get(widths.len() / 2).copied().unwrap_or(0)
}

impl<'a> Shape<'a> {
    /// What the user says of a column takes that role from any that was only guessed to have it.
    fn map(&mut self, mapping: &[(String, Column)]) -> Result<()> {
        for (_, role) in &mut self.columns {
            let is_taken = |column| mapping.iter().any(|(_, mapped)| *mapped == column);
            if matches!(*role, Role::Plain(it @ (Column::Title | Column::Username | Column::Password | Column::Category)) if is_taken(it))
            {
                *role = Role::Loose;
            }
        }
        for (name, column) in mapping {
            let by_number = name
                .parse::<usize>()
                .ok()
                .and_then(|number| number.checked_sub(1));
            let by_name = || {
                self.columns
                    .iter()
                    .position(|(header, _)| key_of(header) == key_of(name))
            };
            let found = by_number
                .or_else(by_name)
                .and_then(|index| self.columns.get_mut(index));
            found.ok_or_else(|| Error::NoSuchColumn(name.clone()))?.1 = Role::Plain(*column);
        }
        Ok(())
    }
}
