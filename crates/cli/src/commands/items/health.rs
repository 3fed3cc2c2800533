//! `superid health`.

use std::io::Write;

use serde_json::json;
use superid_client::vault::Secret;
use superid_client::{Breaches, Risk};

use crate::failure::Result;
use crate::session::{Session, online};
use crate::terminal::output::table;

pub(crate) fn run(session: &Session, with_breaches: bool) -> Result<()> {
    let client = session.unlock()?;
    let breaches = match with_breaches {
        true => online(client.find_breaches(&Breaches::service()?))?,
        false => Breaches::default(),
    };
    let health = client.health(&breaches)?;
    let (mut findings, mut rows) = (Vec::new(), Vec::new());
    for (item, risks) in &health.findings {
        let (id, title) = (item.id.to_string(), item.title.as_ref().map(Secret::expose));
        findings.push(json!({ "id": id, "title": title, "risks": risks }));
        let risks: Vec<&str> = risks.iter().copied().map(in_words).collect();
        rows.push(vec![
            id,
            title.unwrap_or_default().to_owned(),
            risks.join(", "),
        ]);
    }
    let value =
        json!({ "logins": health.logins, "breachesChecked": with_breaches, "findings": findings });
    session.output.result(&value, |out: &mut dyn Write| {
        table(out, &rows)?;
        writeln!(out, "Logins at risk: {} of {}.", rows.len(), health.logins)
    })
}

fn in_words(risk: Risk) -> &'static str {
    match risk {
        Risk::Breached => "in a breach",
        Risk::Weak => "weak",
        Risk::Reused => "reused",
        Risk::PlainHttp => "plain HTTP",
        Risk::Old => "over a year old",
        _ => "at risk",
    }
}
