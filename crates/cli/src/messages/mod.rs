//! The words of `superid`, from the Fluent files in `locales/`, and the language that it speaks.

mod causes;
mod errors;
mod failures;
#[cfg(test)]
mod tests;

use std::env;
use std::fmt::Display;
use std::sync::{LazyLock, OnceLock};

use include_dir::{Dir, include_dir};
use superid_messages::{Catalog, Value};

pub(crate) use causes::cause;

pub(crate) type Locale = superid_messages::Locale<'static>;

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/locales");
static CATALOG: LazyLock<Catalog> = LazyLock::new(|| Catalog::new(&FILES));
/// A process has one reader, so it has one language, as with `setlocale`.
static CHOICE: OnceLock<Choice> = OnceLock::new();

struct Choice {
    named: Option<Locale>,
    system: Option<Locale>,
}

/// Words a message, in the user's language unless a locale comes first. An argument is anything
/// that can be displayed, and the one called `count` chooses among plurals.
macro_rules! t {
    ($id:literal $($arguments:tt)*) => {
        $crate::messages::t!($crate::messages::locale(), $id $($arguments)*)
    };
    ($locale:expr, $id:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::messages::Locale::format(
            $locale,
            $id,
            &[$($crate::messages::argument(stringify!($name), &$value)),*],
        )
    };
}
pub(crate) use t;

pub(crate) fn argument(name: &'static str, value: &dyn Display) -> (&'static str, Value<'static>) {
    let text = value.to_string();
    match text.parse::<u64>() {
        Ok(count) if name == "count" => (name, count.into()),
        _ => (name, text.into()),
    }
}

/// A value that has its own English, and translations in `locales/`.
pub(crate) trait Localize: Display {
    /// None for a variant that this program does not know.
    fn translate(&self, locale: Locale) -> Option<String>;

    fn in_locale(&self, locale: Locale) -> String {
        let translated = (!is_english(locale)).then(|| self.translate(locale));
        translated.flatten().unwrap_or_else(|| self.to_string())
    }

    fn localized(&self) -> String {
        self.in_locale(locale())
    }
}

/// Sets the language for the rest of the process: the one that the user named, or the system's.
pub(crate) fn choose(named: Option<Locale>) {
    let variables = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter();
    let mut values = variables.filter_map(|name| env::var(name).ok());
    let system = values.find(|value| !value.is_empty());
    let system = system.and_then(|tag| nearest(&tag));
    CHOICE.get_or_init(|| Choice { named, system });
}

/// The language for what a person reads.
pub(crate) fn locale() -> Locale {
    let chosen = CHOICE.get().and_then(|it| it.named.or(it.system));
    chosen.unwrap_or_else(english)
}

/// The language for what a program may read: English, unless the user named another.
pub(crate) fn named_locale() -> Locale {
    CHOICE.get().and_then(|it| it.named).unwrap_or_else(english)
}

pub(crate) fn english() -> Locale {
    CATALOG.english()
}

pub(crate) fn is_english(locale: Locale) -> bool {
    locale.tag() == english().tag()
}

pub(crate) fn nearest(tag: &str) -> Option<Locale> {
    CATALOG.nearest(tag)
}

pub(crate) fn locales() -> impl Iterator<Item = Locale> {
    CATALOG.locales()
}

/// The id for a name from elsewhere: `securityCode` and `SECURITY_CODE` both end in `security-code`.
pub(crate) fn id(prefix: &str, name: &str) -> String {
    let (mut id, mut after_lower_case) = (prefix.to_owned(), false);
    for letter in name.chars() {
        if letter.is_ascii_uppercase() && after_lower_case {
            id.push('-');
        }
        after_lower_case = letter.is_ascii_lowercase();
        id.push(match letter.is_ascii_alphanumeric() {
            true => letter.to_ascii_lowercase(),
            false => '-',
        });
    }
    id
}

/// The message for such a name, if the user's language has one.
pub(crate) fn for_name(prefix: &str, name: &str) -> Option<String> {
    locale().translated(&id(prefix, name), &[])
}

/// "a or b or c".
pub(crate) fn one_of(locale: Locale, choices: impl Iterator<Item = String>) -> String {
    let joined = choices.reduce(|first, second| t!(locale, "or", first = first, second = second));
    joined.unwrap_or_default()
}

/// Whether this is a yes in any of the languages.
pub(crate) fn is_yes(answer: &str) -> bool {
    let answer = answer.to_lowercase();
    locales().any(|locale| {
        t!(locale, "yes-answers")
            .split(' ')
            .any(|yes| yes == answer)
    })
}

/// The id and the first line of each English message, as it stands in the file.
pub(crate) fn english_lines() -> impl Iterator<Item = (&'static str, &'static str)> {
    let file = FILES.get_file("en.ftl").and_then(|it| it.contents_utf8());
    let lines = file.unwrap_or_default().lines();
    lines
        .filter(|line| line.starts_with(char::is_alphabetic))
        .filter_map(|line| line.split_once(" ="))
        .map(|(id, text)| (id, text.trim()))
}
