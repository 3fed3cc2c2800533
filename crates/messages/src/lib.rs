//! A program's messages, as one [Fluent](https://projectfluent.org) file for each language.
//!
//! The program embeds its `locales` folder in a [`Catalog`], picks a [`Locale`] for its reader, and
//! words each message with [`t!`]. A test of the program calls [`Catalog::faults`].

mod check;

use std::fmt;
use std::sync::OnceLock;

pub use fluent_bundle::FluentValue as Value;
use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use include_dir::Dir;

/// The language that has every message, and stands in for one that lacks it.
const ENGLISH: &str = "en";

/// Words a message: `t!(locale, "items-moved", count = 3, category = name)`.
#[macro_export]
macro_rules! t {
    ($locale:expr, $id:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $locale.format($id, &[$((stringify!($name), $crate::Value::from($value))),*])
    };
}

/// All the translations of one program.
pub struct Catalog {
    translations: Vec<Translation>,
}

struct Translation {
    tag: &'static str,
    source: &'static str,
    /// Parsed on first use: most runs need one language.
    bundle: OnceLock<FluentBundle<FluentResource>>,
}

impl Catalog {
    /// Takes each file named after its language, such as `pt-BR.ftl`.
    pub fn new(folder: &'static Dir<'static>) -> Self {
        let files = folder.files().filter_map(|file| {
            let tag = file.path().to_str()?.strip_suffix(".ftl")?;
            Some((tag, file.contents_utf8()?))
        });
        Self::of(files)
    }

    fn of(files: impl IntoIterator<Item = (&'static str, &'static str)>) -> Self {
        let translations = files.into_iter().map(|(tag, source)| Translation {
            tag,
            source,
            bundle: OnceLock::new(),
        });
        Self {
            translations: translations.collect(),
        }
    }

    /// The language that every catalog has.
    pub fn english(&self) -> Locale<'_> {
        Locale {
            catalog: self,
            tag: ENGLISH,
        }
    }

    /// Every language of this catalog.
    pub fn locales(&self) -> impl Iterator<Item = Locale<'_>> {
        self.translations.iter().map(|translation| Locale {
            catalog: self,
            tag: translation.tag,
        })
    }

    /// The language that a tag or a POSIX locale names, such as `pt-BR` or `pt_PT.UTF-8`, or else
    /// the same language of another region.
    pub fn nearest(&self, wanted: &str) -> Option<Locale<'_>> {
        let shared = |locale: &Locale| {
            let pairs = subtags(locale.tag).zip(subtags(wanted));
            pairs.take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
        };
        let best = self.locales().min_by_key(|locale| {
            let length = subtags(locale.tag).count();
            (std::cmp::Reverse(shared(locale)), length)
        });
        best.filter(|locale| shared(locale) > 0)
    }

    fn translation(&self, tag: &str) -> Option<&Translation> {
        self.translations.iter().find(|found| found.tag == tag)
    }
}

fn subtags(tag: &str) -> impl Iterator<Item = &str> {
    tag.split(|c: char| !c.is_ascii_alphanumeric())
}

impl Translation {
    fn format(&self, id: &str, arguments: &FluentArgs) -> Option<String> {
        let bundle = self.bundle.get_or_init(|| self.parse());
        let pattern = bundle.get_message(id)?.value()?;
        let text = bundle.format_pattern(pattern, Some(arguments), &mut Vec::new());
        Some(text.into_owned())
    }

    /// Keeps what parses. [`Catalog::faults`] reports the rest.
    fn parse(&self) -> FluentBundle<FluentResource> {
        let mut bundle = FluentBundle::new_concurrent(self.tag.parse().into_iter().collect());
        // The marks of direction would end up in terminals, mail subjects and what users copy.
        bundle.set_use_isolating(false);
        let resource = FluentResource::try_new(self.source.to_owned());
        bundle.add_resource_overriding(resource.unwrap_or_else(|(rest, _)| rest));
        bundle
    }
}

/// One language of a [`Catalog`].
#[derive(Clone, Copy)]
pub struct Locale<'a> {
    catalog: &'a Catalog,
    tag: &'static str,
}

impl Locale<'_> {
    /// Its BCP 47 tag.
    pub fn tag(self) -> &'static str {
        self.tag
    }

    /// The message in this language, or else in English, or else its id. Prefer [`t!`], whose ids
    /// and arguments [`Catalog::faults`] can check.
    pub fn format(self, id: &str, arguments: &[(&str, Value)]) -> String {
        self.translated(id, arguments)
            .or_else(|| self.catalog.english().translated(id, arguments))
            .unwrap_or_else(|| id.to_owned())
    }

    /// The message, if this very language has it.
    pub fn translated(self, id: &str, arguments: &[(&str, Value)]) -> Option<String> {
        let arguments = arguments.iter().cloned().collect();
        self.catalog.translation(self.tag)?.format(id, &arguments)
    }
}

impl fmt::Debug for Locale<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.tag)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn catalog() -> Catalog {
        Catalog::of([
            (
                "en",
                "hello = Hello, { $name }\nbye = Bye\n\
                 items = { $count ->\n [one] One item\n *[other] { $count } items\n}\n",
            ),
            ("pt-BR", "hello = Olá, { $name }\n"),
            ("pt-PT", "hello = Viva, { $name }\n"),
        ])
    }

    #[test]
    fn the_nearest_language_has_the_same_region_or_else_the_same_tongue() {
        let catalog = catalog();
        let nearest = |wanted| catalog.nearest(wanted).map(Locale::tag);
        assert_eq!(nearest("pt_PT.UTF-8"), Some("pt-PT"));
        assert_eq!(nearest("PT"), Some("pt-BR"));
        assert_eq!(nearest("en-GB,pt;q=0.5"), Some("en"));
        for unknown in ["", "C", "eng", "de-BR"] {
            assert_eq!(nearest(unknown), None, "{unknown}");
        }
    }

    #[test]
    fn an_argument_stays_text() {
        let catalog = catalog();
        let locale = catalog.nearest("pt-BR").unwrap();
        assert_eq!(t!(locale, "hello", name = "{ bye }"), "Olá, { bye }");
    }

    #[test]
    fn english_stands_in_and_counts() {
        let catalog = catalog();
        let locale = catalog.nearest("pt-BR").unwrap();
        assert_eq!(t!(locale, "bye"), "Bye");
        assert_eq!(locale.translated("bye", &[]), None);
        assert_eq!(t!(locale, "items", count = 1), "One item");
        assert_eq!(t!(locale, "items", count = 1200), "1200 items");
    }
}
