//! Items and their categories.

pub(crate) mod attachments;
pub(crate) mod categories;
pub(crate) mod editor;
pub(crate) mod history;
pub(crate) mod listing;
pub(crate) mod trash;
pub(crate) mod values;
pub(crate) mod view;
