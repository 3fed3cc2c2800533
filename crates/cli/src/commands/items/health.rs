//! `superid health`.

use std::io::Write;

use serde_json::json;
use superid_client::vault::Secret;
use superid_client::{Breaches, Risk};

use crate::failure::Result;
use crate::messages::t;
use crate::session::{Session, online};
use crate::terminal::output::table;

pub(crate) fn run(session: &Session, with_breaches: bool) -> Result<()> {
    let client = session.unlock()?;
    let breaches = match with_breaches {
        true => online(client.health_api().find_breaches(&Breaches::service()?))?,
        false => Breaches::default(),
    };
    let health = client.health_api().report(&breaches)?;
    let (mut findings, mut rows) = (Vec::new(), Vec::new());
    for (item, risks) in &health.findings {
        let (id, title) = (item.id.to_string(), item.title.as_ref().map(Secret::expose));
        findings.push(json!({ "id": id, "title": title, "risks": risks }));
        let risks: Vec<String> = risks.iter().copied().map(in_words).collect();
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
        writeln!(
            out,
            "{}",
            t!("health-summary", risky = rows.len(), total = health.logins)
        )
    })
}

fn in_words(risk: Risk) -> String {
    match risk {
        Risk::Breached => t!("risk-breached"),
        Risk::Weak => t!("risk-weak"),
        Risk::Reused => t!("risk-reused"),
        Risk::PlainHttp => t!("risk-plain-http"),
        Risk::Old => t!("risk-old"),
        _ => t!("risk-other"),
    }
}
