//! `superid`: the vault on the command line.

mod account;
mod arguments;
mod categories;
mod failure;
mod input;
mod item_view;
mod items;
mod output;
mod scan;
mod session;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use failure::Result;
use output::Output;
use session::Session;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let output = Output::new(arguments.json);
    match Session::new(output, arguments.language)
        .and_then(|session| run(&session, arguments.command))
    {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            output.failure(&failure);
            failure.exit_code()
        }
    }
}

fn run(session: &Session, command: Command) -> Result<()> {
    match command {
        Command::Init => account::init(session),
        Command::Signup(signup) => account::sign_up(session, signup),
        Command::Login(login) => account::sign_in(session, &login),
        Command::Verify(verify) => account::verify(session, verify),
        Command::Email { address } => account::change_email(session, address),
        Command::Terms => account::terms(session),
        Command::Status => account::status(session),
        Command::Sync => account::sync(session),
        Command::Add(add) => items::add(session, add),
        Command::Edit(edit) => items::edit(session, edit),
        Command::Rm { item } => items::remove(session, &item),
        Command::Get { item, field } => items::get(session, &item, field),
        Command::List(listing) => items::list(session, "", &listing),
        Command::Search { text, listing } => items::list(session, &text.join(" "), &listing),
        Command::Category(command) => categories::run(session, command),
        Command::Scan(scan) => scan::run(session, &scan),
    }
}
