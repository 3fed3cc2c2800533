//! Writing KeePass's XML: a group for each category, and an entry for each item.

use std::collections::BTreeSet;
use std::io::{self, Write};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use quick_xml::escape::escape;
use superid_protocol::limits::IMPORT_DEPTH;
use superid_protocol::{Sources, Timestamp};
use superid_vault::{CustomField, Field, ItemContent, Kind, MatchRule, PastValue, PortableItem};

use super::key::Protection;
use super::{EPOCH_SECONDS, HOTP, KIND, MATCH};
use crate::dates;
use crate::vocabulary::label_of;
use crate::writing::{Folders, is_counted, parsed_totp, remaining_fields, text};

/// Names that KeePass or its plugins would take for something other than a user's field.
const RESERVED: [&str; 4] = ["KP2A_URL", "TimeOtp-", "HmacOtp-", "TOTP Se"];

/// A category. A name such as `Work/Mail` is a group within a group.
pub(super) struct Group<'a> {
    path: Vec<&'a str>,
    pub(super) parcels: Vec<&'a PortableItem>,
}

impl<'a> Group<'a> {
    /// Those of the trash, or the others, in the order of the document.
    pub(super) fn all(folders: &Folders<'a>, trashed: bool) -> Vec<Self> {
        let group = |(name, parcels): (&&'a str, &Vec<&'a PortableItem>)| {
            let is_path = name.split('/').all(|level| !level.is_empty())
                && name.matches('/').count() < IMPORT_DEPTH / 2;
            let mut path: Vec<_> = match is_path {
                true => name.split('/').collect(),
                false => vec![*name],
            };
            path.retain(|level| !level.is_empty());
            let mut parcels = parcels.clone();
            parcels.retain(|item| item.trashed == trashed);
            Self { path, parcels }
        };
        let mut groups: Vec<_> = folders.iter().map(group).collect();
        groups.retain(|group| !trashed || !group.parcels.is_empty());
        groups.sort_by(|a, b| a.path.cmp(&b.path));
        groups
    }
}

pub(super) struct Document<'a, W> {
    out: W,
    protection: Protection,
    sources: &'a Sources,
    files: usize,
}

impl<'a, W: Write> Document<'a, W> {
    pub(super) fn new(out: W, protection: Protection, sources: &'a Sources) -> Self {
        Self {
            out,
            protection,
            sources,
            files: 0,
        }
    }

    pub(super) fn write(mut self, living: &[Group<'_>], trash: &[Group<'_>]) -> io::Result<()> {
        let (root, bin) = (self.new_id(), self.new_id());
        write!(
            self.out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?><KeePassFile><Meta><Generator>SuperID</Generator>\
             <DatabaseName>SuperID</DatabaseName><RecycleBinEnabled>True</RecycleBinEnabled>\
             <RecycleBinUUID>{bin}</RecycleBinUUID><HistoryMaxItems>-1</HistoryMaxItems>\
             <HistoryMaxSize>-1</HistoryMaxSize></Meta><Root><Group><UUID>{root}</UUID><Name>Root</Name>"
        )?;
        self.groups(living)?;
        write!(
            self.out,
            "<Group><UUID>{bin}</UUID><Name>Recycle Bin</Name><IconID>43</IconID><EnableSearching>false</EnableSearching>"
        )?;
        self.groups(trash)?;
        write!(self.out, "</Group></Group></Root></KeePassFile>")
    }

    fn groups(&mut self, groups: &[Group<'_>]) -> io::Result<()> {
        let mut open: &[&str] = &[];
        for Group { path, parcels } in groups {
            let shared = open.iter().zip(path).take_while(|(a, b)| a == b).count();
            write!(self.out, "{}", "</Group>".repeat(open.len() - shared))?;
            for name in &path[shared..] {
                let id = self.new_id();
                write!(
                    self.out,
                    "<Group><UUID>{id}</UUID><Name>{}</Name>",
                    escaped(name)
                )?;
            }
            parcels.iter().try_for_each(|item| self.entry(item))?;
            open = path;
        }
        write!(self.out, "{}", "</Group>".repeat(open.len()))
    }

    fn entry(&mut self, item: &PortableItem) -> io::Result<()> {
        let id = self.new_id();
        self.state(&id, &item.content, item.created, item.modified)?;
        let mut names = BTreeSet::new();
        for file in &item.files {
            let name = unused(file.name.expose(), &mut names, |_| false);
            write!(
                self.out,
                "<Binary><Key>{name}</Key><Value Ref=\"{}\"/></Binary>",
                self.files
            )?;
            self.files += 1;
        }
        // KeePass keeps whole versions, so each is the next one with an earlier value put back.
        let (mut content, mut versions) = (item.content.clone(), Vec::new());
        for past in item.history.iter().rev() {
            put_back(&mut content, past);
            versions.push((content.clone(), past.saved));
        }
        write!(self.out, "<History>")?;
        for (content, saved) in versions.into_iter().rev() {
            self.state(&id, &content, item.created, saved)?;
            write!(self.out, "</Entry>")?;
        }
        write!(self.out, "</History></Entry>")
    }

    /// Leaves the entry open.
    fn state(
        &mut self,
        id: &str,
        content: &ItemContent,
        created: Option<Timestamp>,
        modified: Option<Timestamp>,
    ) -> io::Result<()> {
        let [created, modified] = [created, modified].map(|time| {
            let seconds = dates::seconds(time.unwrap_or_else(|| self.sources.clock.now()));
            BASE64_STANDARD.encode((seconds as i64 + EPOCH_SECONDS).to_le_bytes())
        });
        let (login, tags) = (
            content.kind.as_login(),
            if content.favourite { "Favorite" } else { "" },
        );
        write!(
            self.out,
            "<Entry><UUID>{id}</UUID><Tags>{tags}</Tags><Times><CreationTime>{created}</CreationTime>\
             <LastModificationTime>{modified}</LastModificationTime><Expires>False</Expires></Times>"
        )?;
        let mut addresses = login
            .iter()
            .flat_map(|login| &login.addresses)
            .map(|address| address.as_str());
        let totp = parsed_totp(content)
            .map(|codes| codes.to_uri())
            .or(content.totp.clone());
        let mut names = BTreeSet::from(["otp", HOTP].map(String::from));
        for (name, value, hidden) in [
            ("Title", text(&content.title), false),
            (
                "UserName",
                login.map_or("", |login| text(&login.username)),
                false,
            ),
            (
                "Password",
                content
                    .kind
                    .password()
                    .map_or("", |password| password.expose()),
                true,
            ),
            ("URL", addresses.next().unwrap_or_default(), false),
            ("Notes", text(&content.notes), false),
            (
                if is_counted(content) { HOTP } else { "otp" },
                text(&totp),
                true,
            ),
        ] {
            names.insert(name.to_owned());
            if !["otp", HOTP].contains(&name) || totp.is_some() {
                self.string(name, value, hidden)?;
            }
        }
        for (number, address) in (1..).zip(addresses) {
            self.string(&format!("KP2A_URL_{number}"), address, false)?;
        }
        // An empty detail's name is taken too: a field under it would come back as that detail.
        let empty = content
            .kind
            .details()
            .into_iter()
            .filter(|(_, value)| value.expose().is_empty());
        names.extend(empty.map(|(detail, _)| label_of(detail.name)));
        for field in remaining_fields(content, |name| Some(name) == content.kind.password_name()) {
            let name = unused(field.name.expose(), &mut names, |name| {
                RESERVED.iter().any(|start| name.starts_with(start))
            });
            self.string(&name, field.value.expose(), field.hidden)?;
        }
        write!(self.out, "<CustomData>")?;
        let rule = login
            .map(|login| login.matching)
            .filter(|rule| *rule != MatchRule::default());
        for (key, value) in [(KIND, content.kind.name())]
            .into_iter()
            .chain(rule.map(|rule| (MATCH, rule.name())))
        {
            write!(
                self.out,
                "<Item><Key>{key}</Key><Value>{}</Value></Item>",
                escaped(value)
            )?;
        }
        write!(self.out, "</CustomData>")
    }

    /// XML cannot hold a control character, and a protected value can.
    fn string(&mut self, escaped_name: &str, value: &str, hidden: bool) -> io::Result<()> {
        write!(self.out, "<String><Key>{escaped_name}</Key>")?;
        if !hidden && !value.contains(is_forbidden) {
            return write!(self.out, "<Value>{}</Value></String>", escaped(value));
        }
        let mut bytes = value.as_bytes().to_vec();
        self.protection.apply(&mut bytes);
        write!(
            self.out,
            "<Value Protected=\"True\">{}</Value></String>",
            BASE64_STANDARD.encode(bytes)
        )
    }

    fn new_id(&self) -> String {
        BASE64_STANDARD.encode(self.sources.random.bytes::<16>())
    }
}

fn is_forbidden(letter: char) -> bool {
    letter < ' ' && !matches!(letter, '\t' | '\n' | '\r')
        || matches!(letter, '\u{fffe}' | '\u{ffff}')
}

fn escaped(text: &str) -> String {
    escape(text.replace(is_forbidden, "\u{fffd}")).replace('\r', "&#13;")
}

/// An entry has each name once. The result is escaped.
fn unused(name: &str, taken: &mut BTreeSet<String>, is_reserved: fn(&str) -> bool) -> String {
    let name = escaped(&if name.is_empty() || is_reserved(name) {
        format!("_{name}")
    } else {
        name.to_owned()
    });
    let numbered = (2..).map(|number| format!("{name} ({number})"));
    [name.clone()]
        .into_iter()
        .chain(numbered)
        .find(|name| taken.insert(name.clone()))
        .unwrap_or(name)
}

fn put_back(content: &mut ItemContent, past: &PastValue) {
    let value = past.value.clone();
    match (past.field, &mut content.kind) {
        (Field::Title, _) => content.title = Some(value),
        (Field::Notes, _) => content.notes = Some(value),
        (Field::Totp, _) => content.totp = Some(value),
        (Field::Username, Kind::Login(login)) => login.username = Some(value),
        (Field::Password, Kind::Login(login)) => login.password = value,
        (Field::Address, Kind::Login(login)) => login.addresses.extend(value.expose().parse().ok()),
        (field, kind) => match kind.detail_mut(field.name()) {
            Some(detail) => *detail = value,
            None => {
                let name = past
                    .name
                    .clone()
                    .unwrap_or_else(|| label_of(field.name()).into());
                let hidden = past.hidden || field != Field::Custom;
                let mut namesakes = content.fields.iter_mut().filter(|it| it.name == name);
                match namesakes.nth(past.namesake.unwrap_or(0)) {
                    Some(field) => (field.value, field.hidden) = (value, hidden),
                    None => content.fields.push(CustomField::new(name, value, hidden)),
                }
            }
        },
    }
}
