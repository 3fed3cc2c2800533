//! `superid`: the vault on the command line.

mod arguments;
mod commands;
mod failure;
mod messages;
mod private_file;
mod session;
mod terminal;

use std::process::ExitCode;

use arguments::{Arguments, Command, KitCommand};
use commands::account::{self, devices, qr_login, restrictions, sync};
use commands::exchange::{export, import};
use commands::items::{self, attachments, categories, editing, generate, health, history};
use commands::recovery::{password, reset};
use commands::{keyring, manual};
use failure::Result;
use session::Session;
use terminal::output::Output;

fn main() -> ExitCode {
    let arguments = Arguments::from_environment();
    let output = Output::new(arguments.json);
    match Session::new(output, arguments.language.content)
        .and_then(|session| run(&session, arguments.command))
    {
        Ok(status) => status,
        Err(failure) => {
            output.failure(&failure);
            failure.exit_code()
        }
    }
}

fn run(session: &Session, command: Command) -> Result<ExitCode> {
    match command {
        Command::Keyring(command) => return keyring::run(session, command),
        Command::Init => account::init(session),
        Command::Signup(signup) => account::sign_up(session, signup),
        Command::Login(login) => account::sign_in(session, &login),
        Command::Logout { force } => account::sign_out(session, force),
        Command::Verify(verify) => account::verify(session, verify),
        Command::Email { address } => account::change_email(session, address),
        Command::Terms => account::terms(session),
        Command::Status => account::status(session),
        Command::Sync { verify } => sync::run(session, verify),
        Command::Add(add) => editing::add(session, add),
        Command::Edit(edit) => editing::edit(session, edit),
        Command::Rm { items } => editing::remove(session, &items),
        Command::Mv { items, category } => editing::move_to_category(session, &items, &category),
        Command::Totp { item, at } => items::code(session, &item, at),
        Command::Match { url, reveal } => items::matching(session, &url, reveal),
        Command::Generate(recipe) => generate::run(session, &recipe),
        Command::Health { breaches } => health::run(session, breaches),
        Command::Import(import) => import::run(session, import),
        Command::Export(export) => export::run(session, &export),
        Command::Attach(command) => attachments::run(session, command),
        Command::History { item, dismiss } => history::show(session, &item, dismiss),
        Command::Restore { item, version } => history::restore(session, &item, version.as_deref()),
        Command::Purge(purge) => history::purge(session, purge.item.as_deref()),
        Command::Get { item, field } => items::get(session, &item, field.as_deref()),
        Command::List(listing) => items::list(session, "", &listing),
        Command::Search { text, listing } => items::list(session, &text.join(" "), &listing),
        Command::Category(command) => categories::run(session, command),
        Command::Scan(scan) => qr_login::run(session, &scan),
        Command::Logins => qr_login::past_logins(session),
        Command::Passwd(passwd) => password::change(session, &passwd),
        Command::Kit(KitCommand::Create { out }) => password::create_kit(session, &out),
        Command::Reset(command) => reset::run(session, command),
        Command::Account(command) => restrictions::run(session, command),
        Command::Device(command) => devices::run(session, command),
        Command::Manual(command) => manual::run(session.output, command),
    }
    .map(|()| ExitCode::SUCCESS)
}
