//! Dashlane's JSON: a list for each kind, under a name in capitals.

use crate::Result;
use crate::collector::Collector;
use crate::entry::{Entry, Slot};
use crate::json::Object;
use crate::vocabulary::{kind_named, label_of};

const LOGINS: &str = "AUTHENTIFIANT";
const TITLES: [&str; 5] = [
    "title",
    "name",
    "addressName",
    "BankAccountName",
    "emailName",
];

pub(crate) fn is_export(top: &Object<'_>) -> bool {
    [
        LOGINS,
        "SECURENOTE",
        "IDENTITY",
        "PAYMENTMEANS_CREDITCARD",
        "BANKSTATEMENT",
    ]
    .iter()
    .any(|list| top.has(list))
}

pub(crate) fn read(top: Object<'_>, found: &mut Collector) -> Result<()> {
    for (list, items) in top {
        found.add_each(items, |mut item| {
            let title = TITLES
                .into_iter()
                .find(|key| item.has(key))
                .map(|key| item.take(key).text());
            let mut entry =
                Entry::titled(&title.unwrap_or_else(|| label_of(&list.to_lowercase()).into()));
            entry.kind = kind_named(&list);
            entry.file_in(&item.take("category").text());
            for key in ["note", "content"] {
                entry.note(&item.take(key).text());
            }
            if list == LOGINS {
                entry.kind = Some("login");
                for (slot, key) in [
                    (Slot::Username, "login"),
                    (Slot::Email, "email"),
                    (Slot::Password, "password"),
                    (Slot::Address, "domain"),
                    (Slot::Totp, "otpSecret"),
                ] {
                    entry.put(slot, &label_of(key), &item.take(key).text());
                }
            }
            entry.put_members(item);
            Ok(entry)
        })?;
    }
    Ok(())
}
