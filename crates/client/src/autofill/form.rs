//! Which fields of a screen make up a login, and filling them.

use superid_vault::Error::ItemNotFound;
use superid_vault::{ItemId, Kind, Place, Secret, Vault};

use super::role::Role;
use super::screen::{Input, Screen};
use crate::Result;

/// A field, by its position among the screen's views.
pub type FieldId = usize;

/// The login fields of one page or app.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoginForm {
    /// Who gets what is filled in.
    pub place: Place,
    /// Takes the username.
    pub username: Option<FieldId>,
    /// Takes the password that the user has.
    pub password: Option<FieldId>,
    /// Where the user chooses a password, and repeats it.
    pub new_password: Vec<FieldId>,
}

type Field = (FieldId, Role);

impl LoginForm {
    /// None if the screen has no login, or if it cannot be told who is asking.
    pub fn find(screen: &Screen) -> Option<Self> {
        let inputs = screen.inputs();
        let focused = inputs.iter().find(|input| input.view.focused);
        let is_password = |input: &&Input<'_>| Role::of(input.view).is_password();
        let anchor = focused
            .or(inputs.iter().find(is_password))
            .or(inputs.first())?;
        // A frame from another site gets nothing of this one's.
        let fields = inputs.iter().filter(|input| input.origin == anchor.origin);
        let fields = fields.map(|input| (input.index, Role::of(input.view)));
        let fields: Vec<Field> = fields.filter(|(_, role)| *role != Role::Search).collect();

        let (leading, passwords) = part_around(&fields, anchor.index);
        let (password, new_password) = tell_apart(&passwords);
        let username = match passwords.is_empty() {
            true => Some(lone_username(leading)?),
            false => username_before_password(leading),
        };
        Some(Self {
            place: screen.place_of(anchor.origin)?,
            username,
            password,
            new_password,
        })
    }

    /// The fields that a stored login goes into. A sign-up has none.
    pub fn fillable(&self) -> Vec<FieldId> {
        let is_sign_up = self.password.is_none() && !self.new_password.is_empty();
        let fields = self.username.into_iter().chain(self.password);
        fields.filter(|_| !is_sign_up).collect()
    }

    /// The fields whose text is worth saving. While there is no password, a later screen has it.
    pub fn passwords(&self) -> Vec<FieldId> {
        match self.new_password.is_empty() {
            true => self.password.into_iter().collect(),
            false => self.new_password.clone(),
        }
    }

    /// The text for each field, from an item that matches the place and from no other. The item's
    /// access token is replaced.
    pub fn fill(&self, vault: &mut Vault, id: ItemId) -> Result<Vec<(FieldId, Secret)>> {
        let matching = vault.item_api().matching(&self.place)?;
        let item = matching.iter().find(|item| item.id == id);
        let username = item.ok_or(ItemNotFound)?.username.clone();
        let password = vault.item_api().use_password(id)?;
        let values = self.username.zip(username).into_iter();
        Ok(values.chain(self.password.zip(Some(password))).collect())
    }

    /// Makes the item match this place from now on. Only the user may decide that.
    pub fn link(&self, vault: &mut Vault, id: ItemId) -> Result<()> {
        let opened = vault.item_api().get(id)?.content;
        let mut linked = opened.clone();
        let Kind::Login(login) = &mut linked.kind else {
            return Err(ItemNotFound.into());
        };
        login.addresses.push(self.place.address()?);
        Ok(vault.item_api().edit(id, &opened, &linked)?)
    }
}

/// A page may have a sign-in and a sign-up. Each is some fields, then some passwords; this gives
/// the two parts of the one that has `anchor`.
fn part_around(fields: &[Field], anchor: FieldId) -> (&[Field], Vec<Field>) {
    let is_in_one_form = |before: &Field, after: &Field| {
        !before.1.is_password() || !matches!(after.1, Role::Username | Role::Contact)
    };
    let forms = || fields.chunk_by(is_in_one_form);
    let form = forms().find(|form| form.iter().any(|(id, _)| *id == anchor));
    let form = form.or(forms().next()).unwrap_or_default();
    let is_password = |field: &Field| field.1.is_password();
    let leading = form.split(is_password).next().unwrap_or_default();
    (leading, form.iter().copied().filter(is_password).collect())
}

/// The password that the user has, and the fields of the one that they are choosing.
fn tell_apart(passwords: &[Field]) -> (Option<FieldId>, Vec<FieldId>) {
    use Role::{Confirmation, CurrentPassword, NewPassword, Password};
    let roles: Vec<Role> = passwords.iter().map(|(_, role)| *role).collect();
    let starts_with_current = matches!(
        roles[..],
        [CurrentPassword, ..]
            | [Password | Confirmation]
            | [Password, NewPassword]
            | [Password, _, _]
    );
    let mut ids = passwords.iter().map(|(id, _)| *id);
    let current = starts_with_current.then(|| ids.next()).flatten();
    (current, ids.collect())
}

fn username_before_password(fields: &[Field]) -> Option<FieldId> {
    let last = |wanted| fields.iter().rfind(|(_, role)| *role == wanted);
    let first = |wanted| fields.iter().find(|(_, role)| *role == wanted);
    // A sign-up asks for an address first, and then perhaps for a phone number.
    let best = last(Role::Username)
        .or(first(Role::Contact))
        .or(last(Role::Text));
    best.map(|(id, _)| *id)
}

/// The first step of a login that asks for the password later. Among other fields it is a profile
/// or an order.
fn lone_username(fields: &[Field]) -> Option<FieldId> {
    match fields {
        [(id, Role::Username | Role::Contact)] => Some(*id),
        _ => None,
    }
}
