//! Giving a second factor, for the commands that add this device to an account.

use std::thread;
use std::time::{Duration, Instant};

use superid_client::protocol::Ticket;
use superid_client::protocol::factors::SecondStep;
use superid_client::{ErrorCode, Home};

use crate::arguments::SecondFactor;
use crate::failure::{Failure, Result};
use crate::messages::t;
use crate::session::Session;
use crate::terminal::input;

const ASKED_EVERY: Duration = Duration::from_secs(3);
const LONGEST_WAIT: Duration = Duration::from_mins(10);

/// Tries `attempt` from `home`, and again for as long as the user has a second factor to give.
pub(crate) fn with<T>(
    session: &Session,
    home: &Home,
    flags: &SecondFactor,
    attempt: impl Fn(&Home) -> Result<T>,
) -> Result<T> {
    let mut step = SecondStep::new(Ticket::generate(&*home.sources().random));
    let given = flags.file.as_deref().map(input::first_line).transpose()?;
    (step.code, step.send_sms) = (given.map(|code| code.expose().to_owned().into()), flags.sms);
    let (started, mut is_first) = (Instant::now(), true);
    loop {
        let refusal = match attempt(&home.clone().with_second_step(step.clone())) {
            Err(Failure::Client(error)) if error.code() == ErrorCode::SecondFactorNeeded => error,
            outcome => return outcome,
        };
        if std::mem::take(&mut step.send_sms) {
            session.output.note(t!("sms-sent"));
        }
        if !flags.wait && !input::can_prompt() {
            return Err(Failure::SecondFactorNeeded(refusal));
        }
        if std::mem::take(&mut is_first) {
            let number = step.number();
            session
                .output
                .note(t!("second-factor-or-approval", number = number));
        }
        if flags.wait && started.elapsed() > LONGEST_WAIT {
            return Err(refusal.into());
        } else if flags.wait {
            thread::sleep(ASKED_EVERY);
            continue;
        }
        match input::prompt(&t!("prompt-second-factor"))?.expose().trim() {
            "" => {}
            "sms" => step.send_sms = true,
            code => step.code = Some(code.to_owned().into()),
        }
    }
}
