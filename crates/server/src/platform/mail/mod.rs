//! Mail. It is queued in the transaction that causes it, and sent afterwards by any node.

mod delivery;
mod letter;
mod outbox;
mod queue;
mod transport;

use std::time::{Duration, UNIX_EPOCH};

use lettre::Message;
use lettre::message::header::{ContentTransferEncoding, ContentType};
use lettre::message::{Mailbox, MultiPart, SinglePart};
use superid_protocol::Email;

pub(crate) use self::delivery::deliver;
pub(crate) use self::letter::{Letter, Link};
pub(crate) use self::queue::EXPIRING;
use self::transport::Transport;
use crate::platform::app::App;
use crate::platform::config::Config;
use crate::platform::database::Transaction;
use crate::platform::error::Error;
use crate::platform::http::Problem;

/// Who sends, and by which way.
pub(crate) struct Mailer {
    from: Mailbox,
    transport: Transport,
}

impl Mailer {
    pub(crate) fn new(config: &Config) -> Result<Self, Error> {
        let from = config.mail_from.clone().unwrap_or_else(|| {
            let domain = config.public_url.as_ref().and_then(|url| url.domain());
            format!("SuperID <no-reply@{}>", domain.unwrap_or("localhost"))
        });
        let unusable = Error::Setting("the sender is written like SuperID <id@example.com>");
        Ok(Self {
            from: from.parse().map_err(|_| unusable)?,
            transport: Transport::new(config)?,
        })
    }
}

pub(crate) async fn enqueue(
    app: &App,
    tx: &mut Transaction,
    to: &Email,
    letter: Letter,
) -> Result<(), Problem> {
    let unmailable = |_| Problem::Malformed("mail cannot be sent to this address".into());
    let recipient = Mailbox::new(None, to.as_str().parse().map_err(unmailable)?);
    let from = &app.mailer.from;
    let id = u128::from_le_bytes(app.random().bytes());
    let plain = letter.plain().map_err(Problem::internal)?;
    let html = letter.html().map_err(Problem::internal)?;
    let body = MultiPart::alternative()
        .singlepart(part(ContentType::TEXT_PLAIN, plain))
        .singlepart(part(ContentType::TEXT_HTML, html));
    let message = Message::builder()
        .from(from.clone())
        .to(recipient)
        .subject(letter.subject_line())
        .date(UNIX_EPOCH + Duration::from_millis(app.now().as_millis()))
        .message_id(Some(format!("<{id:032x}@{}>", from.email.domain())))
        .multipart(body)
        .map_err(Problem::internal)?;
    queue::push(app, tx, to, &message.formatted()).await
}

/// In Base64, so that no line of a body can mean anything to a mail server.
fn part(content_type: ContentType, body: String) -> SinglePart {
    SinglePart::builder()
        .header(content_type)
        .header(ContentTransferEncoding::Base64)
        .body(body)
}
