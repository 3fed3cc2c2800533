//! What may happen next.

use rand::prelude::*;
use superid_client::ErrorCode;
use superid_client::vault::{ChangeScope, Error, ItemContent, ItemId, Kind, Login, Vault};

use super::user::{PASSWORDS, expect_harmless};
use super::world::{World, listed, passwords_of, with_history};

impl World {
    pub(super) async fn step(&mut self) {
        self.pass_time();
        let device = self.rng.random_range(0..self.devices.len());
        match self.rng.random_range(0..110) {
            0..34 => drop(self.sync(device).await),
            34..37 => self.back_up().await,
            37..40 => self.restore().await,
            40..42 => self.change_password(device, ChangeScope::Password).await,
            42..44 => self.change_password(device, ChangeScope::RotateKey).await,
            44..46 => self.remove_a_device(device).await,
            46..49 => self.restart(device),
            100..106 => self.make_kit(device).await,
            106..109 => self.reset_offline(device),
            109 => self.reset_by_mail(device).await,
            _ => {
                let client = self.devices[device].clone();
                let did = self.edit(&mut client.vault());
                self.story.0.push(format!("{device} {did}"));
            }
        }
    }

    async fn change_password(&mut self, device: usize, reach: ChangeScope) {
        let Some(password) = PASSWORDS.get(self.master_passwords) else {
            return;
        };
        let replaced = self.kit_of(device);
        let outcome = self.devices[device]
            .password_api()
            .change(password, reach)
            .await;
        if reach == ChangeScope::RotateKey {
            self.kits.note_ending(replaced, outcome.is_ok());
        }
        self.story.0.push(format!(
            "{device} sets {} with {reach:?}: {outcome:?}",
            self.master_passwords
        ));
        self.master_passwords += 1;
        outcome.unwrap_or_else(|error| expect_harmless(&error));
    }

    async fn remove_a_device(&mut self, device: usize) {
        let other = self.rng.random_range(0..self.devices.len());
        let id = self.devices[other].device_api().own_id().unwrap();
        let outcome = self.devices[device].device_api().remove(id).await;
        self.story
            .0
            .push(format!("{device} removes {other}: {outcome:?}"));
        if let Err(error) = outcome
            && error.code() != ErrorCode::NoSuchDevice
        {
            expect_harmless(&error);
        }
    }

    fn edit(&mut self, vault: &mut Vault) -> String {
        let live = listed(vault, false).choose(&mut self.rng).copied();
        let trashed = listed(vault, true).choose(&mut self.rng).copied();
        let category = vault
            .category_api()
            .list()
            .unwrap()
            .choose(&mut self.rng)
            .unwrap()
            .id();
        let fresh = format!("value {}", self.story.0.len());
        match (self.rng.random_range(0..24), live, trashed) {
            (0..8, Some(id), _) => {
                change(vault, id, |_, login| login.password = fresh.as_str().into());
                self.saved.insert(fresh.clone());
                format!("gives {id} the password {fresh}")
            }
            (8..10, Some(id), _) => {
                change(vault, id, |item, login| {
                    (item.category, login.username) = (category, Some(fresh.as_str().into()));
                });
                format!("renames and moves {id}")
            }
            (10..14, Some(id), _) => {
                vault.trash_api().add(id).unwrap();
                format!("deletes {id}")
            }
            (14, Some(id), _) => {
                vault.item_api().use_password(id).unwrap();
                vault.history_api().dismiss_conflicts(id).unwrap();
                format!("uses {id}, and dismisses its conflicts")
            }
            (15, Some(id), _) => {
                let version = vault
                    .history_api()
                    .list(id)
                    .unwrap()
                    .choose(&mut self.rng)
                    .cloned();
                version.inspect(|version| vault.history_api().restore(id, version.id).unwrap());
                format!("restores a value of {id}")
            }
            (16, _, Some(id)) => {
                vault.trash_api().restore(id).unwrap();
                format!("restores {id}")
            }
            (17..20, _, Some(id)) => {
                let erased = passwords_of(&with_history(vault, id));
                self.saved.retain(|password| !erased.contains(password));
                vault.trash_api().erase(id).unwrap();
                format!("erases {id} with {erased:?}")
            }
            (20, ..) => {
                let name = ["Work", "Home"]
                    .choose(&mut self.rng)
                    .unwrap()
                    .parse()
                    .unwrap();
                let added = vault.category_api().add(&name);
                assert!(matches!(added, Ok(_) | Err(Error::CategoryExists)));
                format!("adds the category {name}")
            }
            (21, ..) => {
                let deleted = vault.category_api().delete(category);
                assert!(matches!(deleted, Ok(()) | Err(Error::CategoryPermanent)));
                format!("deletes the category {category}")
            }
            _ => {
                let mut item = ItemContent::login(Login::new(fresh.as_str().into()));
                item.category = category;
                self.saved.insert(fresh.clone());
                format!("adds {} with {fresh}", vault.item_api().add(&item).unwrap())
            }
        }
    }
}

fn change(vault: &mut Vault, id: ItemId, edit: impl FnOnce(&mut ItemContent, &mut Login)) {
    let opened = vault.item_api().get(id).unwrap().content;
    let (mut saved, mut login) = (opened.clone(), opened.kind.as_login().unwrap().clone());
    edit(&mut saved, &mut login);
    saved.kind = Kind::Login(login);
    vault.item_api().edit(id, &opened, &saved).unwrap();
}
