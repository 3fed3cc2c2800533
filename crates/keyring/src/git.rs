//! Git's credential helper protocol: lines of `key=value`.

use superid_client::vault::{ItemId, ItemSummary, Login, Secret};
use url::Url;

use crate::http::{expect_private, shown};
use crate::logins::{address_of, choose, text};
use crate::{Error, Keyring, Result};

/// Git 2.46 and later hand this back with `store`, which then needs no second unlock.
const FROM_THE_VAULT: &str = "superid:supplied";

struct Description<'a>(&'a str);

impl Description<'_> {
    fn values(&self, key: &'static str) -> impl Iterator<Item = &str> {
        let lines = self.0.split('\n').take_while(|line| !line.is_empty());
        lines.filter_map(move |line| line.strip_prefix(key)?.strip_prefix('='))
    }

    fn get(&self, key: &'static str) -> Option<&str> {
        self.values(key).last()
    }

    /// None for what is not the web, such as a mail server or a certificate.
    fn url(&self) -> Option<Url> {
        let protocol = self
            .get("protocol")
            .filter(|it| matches!(*it, "http" | "https"))?;
        let host = self.get("host").filter(|it| {
            !it.contains(['@', '/', '\\', '?', '#']) && !it.contains(char::is_control)
        })?;
        let mut url = Url::parse(&format!("{protocol}://{host}")).ok()?;
        url.set_path(self.get("path").unwrap_or_default());
        Some(url)
    }
}

/// The helper changes and deletes only the logins that it has made, which it knows by this title.
fn title(url: &Url) -> String {
    format!("Git: {}", url.authority())
}

impl Keyring {
    /// Answers git's `get`, `store` or `erase`. An empty answer lets git ask elsewhere.
    pub fn git_credential(&self, operation: &str, input: &Secret) -> Result<Secret> {
        let asked = Description(input.expose());
        let Some(url) = asked
            .url()
            .filter(|_| matches!(operation, "get" | "store" | "erase"))
        else {
            return Ok(Secret::default());
        };
        expect_private(&url)?;
        match (operation, asked.get("username"), asked.get("password")) {
            ("get", username, _) => {
                return self.supply(
                    &url,
                    username,
                    asked.values("capability[]").any(|it| it == "state"),
                );
            }
            ("store", ..) if asked.values("state[]").any(|it| it == FROM_THE_VAULT) => {}
            ("store", Some(username), Some(password))
                if self.holding(&url, username, password)?.is_none() =>
            {
                let mut login = Login::new(password.into());
                login.username = Some(username.into());
                self.save_login(&title(&url), &url, login)?;
            }
            ("erase", Some(username), Some(password)) => {
                match self.holding(&url, username, password)? {
                    Some((id, true)) => self.client()?.vault().trash_api().add(id)?,
                    Some(_) => return Err(Error::Refused(shown(&url))),
                    None => {}
                }
            }
            _ => {}
        }
        Ok(Secret::default())
    }

    fn supply(&self, url: &Url, username: Option<&str>, keeps_state: bool) -> Result<Secret> {
        let Some(id) = choose(&self.logins_for_git(url, username)?)? else {
            return Ok(Secret::default());
        };
        let login = self.login(id)?;
        let (username, password) = (text(&login.username), login.password.expose());
        if [username, password]
            .iter()
            .any(|value| value.contains(['\n', '\r', '\0']))
        {
            return Err(Error::Malformed(
                "that login has a line break, which git cannot be given",
            ));
        }
        self.record(id, "git", &shown(url))?;
        let state = if keeps_state {
            format!("capability[]=state\nstate[]={FROM_THE_VAULT}\n")
        } else {
            String::new()
        };
        Ok(
            [&state, "username=", username, "\npassword=", password, "\n"]
                .concat()
                .into(),
        )
    }

    /// With `useHttpPath`, a login that the helper made is for its one repository.
    fn logins_for_git(&self, url: &Url, username: Option<&str>) -> Result<Vec<ItemSummary>> {
        let mut found = self.logins_at(url, username)?;
        found.retain(|item| {
            text(&item.title) != title(url)
                || item
                    .addresses
                    .iter()
                    .any(|it| it.as_str() == address_of(url))
        });
        Ok(found)
    }

    /// The login that has this password, and whether the helper made it.
    fn holding(&self, url: &Url, username: &str, password: &str) -> Result<Option<(ItemId, bool)>> {
        for item in self.logins_for_git(url, Some(username))?.iter().rev() {
            if self.login(item.id)?.password.expose() == password {
                return Ok(Some((item.id, text(&item.title) == title(url))));
            }
        }
        Ok(None)
    }
}
