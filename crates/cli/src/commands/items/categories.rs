//! `superid category`, and finding a category by what the user typed.

use serde::Serialize;
use superid_client::vault::{self, CategoryId, Vault};

use crate::arguments::CategoryCommand;
use crate::failure::Result;
use crate::messages::t;
use crate::session::Session;
use crate::terminal::output::table;

#[derive(Serialize)]
struct CategoryView {
    id: String,
    name: String,
    items: usize,
}

pub(crate) fn run(session: &Session, command: CategoryCommand) -> Result<()> {
    let client = session.unlock()?;
    let vault = &mut *client.vault();
    match command {
        CategoryCommand::List => {
            let views = views(session, vault)?;
            let counts: Vec<_> = views.iter().map(|view| view.items.to_string()).collect();
            let rows = views.iter().zip(&counts);
            let rows: Vec<_> = rows
                .map(|(view, count)| vec![view.name.as_str(), count])
                .collect();
            session.output.result(&views, |out| table(out, &rows))
        }
        CategoryCommand::Add { name } => {
            let id = vault.category_api().add(&name)?;
            session.output.done(
                &view(session, vault, id)?,
                t!("category-added", name = name),
            )
        }
        CategoryCommand::Rename { old, new } => {
            let id = find(vault, &old)?;
            vault.category_api().rename(id, &new)?;
            session.output.done(
                &view(session, vault, id)?,
                t!("category-renamed", new = new),
            )
        }
        CategoryCommand::Rm { name } => {
            let id = find(vault, &name)?;
            let deleted = view(session, vault, id)?;
            vault.category_api().delete(id)?;
            let home = view(session, vault, CategoryId::WEBSITES)?.name;
            let sentence = t!(
                "category-deleted",
                name = deleted.name,
                items = deleted.items,
                home = home
            );
            session.output.done(&deleted, sentence)
        }
    }
}

/// The category with this id, or with this name in either language.
pub(crate) fn find(vault: &mut Vault, text: &str) -> Result<CategoryId> {
    let id = text.parse().ok();
    let categories = vault.category_api().list()?;
    let found = categories
        .iter()
        .find(|category| Some(category.id()) == id || category.is_named(text));
    Ok(found.ok_or(vault::Error::CategoryNotFound)?.id())
}

fn views(session: &Session, vault: &mut Vault) -> Result<Vec<CategoryView>> {
    let counts = vault.item_api().count_by_category()?;
    let views = vault
        .category_api()
        .list()?
        .into_iter()
        .map(|category| CategoryView {
            id: category.id().to_string(),
            name: category.name(session.language).to_owned(),
            items: counts.get(&category.id()).copied().unwrap_or_default(),
        });
    Ok(views.collect())
}

fn view(session: &Session, vault: &mut Vault, id: CategoryId) -> Result<CategoryView> {
    let found = views(session, vault)?
        .into_iter()
        .find(|view| view.id == id.to_string());
    Ok(found.ok_or(vault::Error::CategoryNotFound)?)
}
