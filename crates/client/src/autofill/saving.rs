//! Keeping a login that the user typed into another app.

use superid_vault::{CategoryId, ItemContent, ItemId, Kind, Login, Place, Secret, Vault};

use super::{LoginForm, Screen};
use crate::Result;

/// What the user signed in or up with.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct TypedLogin {
    /// Where.
    pub place: Place,
    /// As whom, if any screen asked.
    pub username: Option<Secret>,
    /// The password; after a change, the new one.
    pub password: Secret,
    /// The password that a change replaced.
    replaced: Option<Secret>,
}

/// How a typed login stands to those in the vault.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LoginMatch {
    /// No item is this login.
    New,
    /// This item is, with another password.
    Changed(ItemId),
    /// This item is, as it was typed.
    Known(ItemId),
}

impl TypedLogin {
    /// Reads the screens of one sign-in, in order. None if no password was typed, or if its
    /// repetition differs.
    pub fn find(screens: &[Screen]) -> Option<Self> {
        let forms = screens.iter().rev();
        let mut forms = forms.filter_map(|screen| Some((screen, LoginForm::find(screen)?)));
        let (screen, form) = forms.find(|(_, form)| !form.passwords().is_empty())?;
        let mut typed = form
            .passwords()
            .into_iter()
            .map(|field| screen.text_at(field));
        let password = typed.next()??;
        if typed.any(|again| again != Some(password)) {
            return None;
        }
        let earlier = forms.filter(|(_, earlier)| earlier.place == form.place);
        let mut usernames = [(screen, form.clone())].into_iter().chain(earlier);
        let username = usernames.find_map(|(screen, form)| screen.text_at(form.username?));
        let replaced = form.password.filter(|_| !form.new_password.is_empty());
        Some(Self {
            // A phone's keyboard puts a space after a suggestion.
            username: username.map(|name| name.expose().trim().into()),
            password: password.clone(),
            replaced: replaced.and_then(|field| screen.text_at(field)).cloned(),
            place: form.place.clone(),
        })
    }

    /// Looks only among the items that match the place.
    pub fn novelty(&self, vault: &mut Vault) -> Result<LoginMatch> {
        let lower = |name: &Option<Secret>| name.as_ref().map(|name| name.expose().to_lowercase());
        let mut candidates = vault.item_api().matching(&self.place)?;
        if self.username.is_some() {
            candidates.retain(|item| lower(&item.username) == lower(&self.username));
        }
        let ids: Vec<ItemId> = candidates.iter().map(|item| item.id).collect();
        let items = vault.item_api().get_many(&ids)?;
        let with_password = |password: &Secret| {
            let has_it = |kind: &Kind| kind.as_login().is_some_and(|it| it.password == *password);
            let item = items.iter().find(|item| has_it(&item.content.kind));
            item.map(|item| item.id)
        };
        if let Some(id) = with_password(&self.password) {
            return Ok(LoginMatch::Known(id));
        }
        let same_user = ids.first().copied().filter(|_| self.username.is_some());
        let changed = self.replaced.as_ref().and_then(with_password).or(same_user);
        Ok(changed.map_or(LoginMatch::New, LoginMatch::Changed))
    }

    /// Adds it under `title`, or gives its item the new password; the old one stays in the history.
    pub fn save(&self, vault: &mut Vault, title: &str) -> Result<ItemId> {
        match self.novelty(vault)? {
            LoginMatch::Known(id) => Ok(id),
            LoginMatch::New => self.add(vault, title),
            LoginMatch::Changed(id) => {
                let opened = vault.item_api().get(id)?.content;
                let mut changed = opened.clone();
                if let Kind::Login(login) = &mut changed.kind {
                    login.password = self.password.clone();
                }
                vault.item_api().edit(id, &opened, &changed)?;
                Ok(id)
            }
        }
    }

    fn add(&self, vault: &mut Vault, title: &str) -> Result<ItemId> {
        let mut login = Login::new(self.password.clone());
        login.username = self.username.clone();
        login.addresses = vec![self.place.address()?];
        let mut item = ItemContent::login(login);
        item.title = Some(title.trim().into());
        if matches!(self.place, Place::App(_)) {
            item.category = CategoryId::APPS;
        }
        Ok(vault.item_api().add(&item)?)
    }
}
