//! Searching a list, and cutting it into pages.

use serde::Serialize;
use serde_json::Value;
use utoipa::ToSchema;

use crate::platform::http::{Params, Problem};

pub(super) const PAGE: usize = 50;

/// Part of a list.
#[derive(Serialize, ToSchema)]
pub(crate) struct Page<T> {
    pub(crate) items: Vec<T>,
    /// What to give as `before` for the next page. None after the last.
    pub(crate) next: Option<String>,
}

impl<T> Page<T> {
    /// From up to one item more than fits.
    pub(crate) fn cut(mut items: Vec<T>, key: impl Fn(&T) -> String) -> Self {
        let has_more = items.len() > PAGE;
        items.truncate(PAGE);
        Self {
            next: items.last().filter(|_| has_more).map(key),
            items,
        }
    }
}

impl<T: Serialize> Page<T> {
    /// The page that `q` and `before` ask for, of a registry that is small enough to read whole.
    pub(crate) fn of(all: Vec<T>, params: &Params) -> Result<Self, Problem> {
        let skipped = params.get("before").map(str::parse::<usize>).transpose();
        let skipped = skipped
            .map_err(|_| Problem::Malformed("`before` is the last page's `next`".into()))?
            .unwrap_or(0);
        let text = Search::of(params).0.to_lowercase();
        let found = all
            .into_iter()
            .filter(|item| text.is_empty() || holds(&serde_json::json!(item), &text));
        Ok(Self::cut(
            found.skip(skipped).take(PAGE + 1).collect(),
            |_| (skipped + PAGE).to_string(),
        ))
    }
}

fn holds(value: &Value, text: &str) -> bool {
    match value {
        Value::String(string) => string.to_lowercase().contains(text),
        Value::Array(items) => items.iter().any(|item| holds(item, text)),
        Value::Object(fields) => fields.values().any(|field| holds(field, text)),
        _ => false,
    }
}

/// A query's `q`.
pub(crate) struct Search(String);

impl Search {
    pub(crate) fn of(params: &Params) -> Self {
        let typed = params.get("q").unwrap_or_default().trim().chars();
        Self(typed.filter(|c| !c.is_control()).take(200).collect())
    }

    /// For `LIKE … ESCAPE '\'`, in which it is plain text.
    pub(crate) fn pattern(&self) -> String {
        format!(
            "%{}%",
            self.0
                .replace('\\', r"\\")
                .replace('%', r"\%")
                .replace('_', r"\_")
        )
    }
}
