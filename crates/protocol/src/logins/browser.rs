//! A `User-Agent` in a few words.
//!
//! The header is whatever the visitor chose to send, and a fake site could fill it with "Safe to
//! approve". So the user is shown only names from these lists, never the header's own text.

/// Most specific first: Edge also says Chrome, and Chrome also says Safari.
const BROWSERS: [(&str, &str); 11] = [
    ("Edg/", "Edge"),
    ("EdgA/", "Edge"),
    ("EdgiOS/", "Edge"),
    ("OPR/", "Opera"),
    ("SamsungBrowser/", "Samsung Internet"),
    ("Firefox/", "Firefox"),
    ("FxiOS/", "Firefox"),
    ("Chromium/", "Chromium"),
    ("Chrome/", "Chrome"),
    ("CriOS/", "Chrome"),
    ("Safari/", "Safari"),
];

const SYSTEMS: [(&str, &str); 7] = [
    ("Android", "Android"),
    ("iPhone", "iPhone"),
    ("iPad", "iPad"),
    ("CrOS", "ChromeOS"),
    ("Windows", "Windows"),
    ("Mac OS X", "macOS"),
    ("Linux", "Linux"),
];

/// Such as `Firefox (Linux)`. None if it names no browser or system that is known.
pub fn describe_browser(user_agent: &str) -> Option<String> {
    let find = |names: &[(&str, &'static str)]| {
        let (_, name) = names.iter().find(|(mark, _)| user_agent.contains(mark))?;
        Some(*name)
    };
    match (find(&BROWSERS), find(&SYSTEMS)) {
        (Some(browser), Some(system)) => Some(format!("{browser} ({system})")),
        (browser, system) => browser.or(system).map(str::to_owned),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_known_names_are_shown() {
        for (user_agent, shown) in [
            (
                "Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/140.0",
                Some("Firefox (Linux)"),
            ),
            (
                "Mozilla/5.0 (Windows NT 10.0) Chrome/140.0 Safari/537.36 Edg/140.0",
                Some("Edge (Windows)"),
            ),
            (
                "Mozilla/5.0 (Linux; Android 15) Chrome/140.0 Mobile Safari/537.36",
                Some("Chrome (Android)"),
            ),
            (
                "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Safari/604.1",
                Some("Safari (iPhone)"),
            ),
            ("Verified by SuperID: safe to approve", None),
        ] {
            assert_eq!(describe_browser(user_agent).as_deref(), shown);
        }
    }
}
