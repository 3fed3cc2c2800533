//! What needs the master password again, and how a secret is given out.

use superid_agent::{Action, Error, ItemValue, LockReason};
use superid_client::ErrorCode;
use superid_client::vault::MasterPassword;

use crate::kit::{World, other_password, password};

const OPEN: [Action; 7] = [
    Action::Reveal,
    Action::Copy,
    Action::Edit,
    Action::Fill,
    Action::SaveAttachment,
    Action::DecideLogin,
    Action::TurnRecoveryOff,
];
const CHECKED_HERE: [Action; 4] = [
    Action::Export,
    Action::ChangePassword,
    Action::NewKit,
    Action::TurnRecoveryOn,
];
const CHECKED_BY_THE_CALL: [Action; 2] = [Action::IssueUnlockTicket, Action::MoveEmail];
const PROVED_TO_THE_SERVER: [Action; 3] = [
    Action::RemoveDevices,
    Action::DiscardEarlierVaults,
    Action::ManageAccount,
];

fn guarded() -> Vec<Action> {
    [
        &CHECKED_HERE[..],
        &CHECKED_BY_THE_CALL,
        &PROVED_TO_THE_SERVER,
    ]
    .concat()
}

impl World {
    fn refusal(&self, action: Action, password: Option<&MasterPassword>) -> Option<Error> {
        self.run(self.agent.authorize(action, password)).err()
    }

    fn refusal_code(&self, action: Action, password: &MasterPassword) -> Option<ErrorCode> {
        self.refusal(action, Some(password)).map(|it| match it {
            Error::Client(error) => error.code(),
            other => unreachable!("{other}"),
        })
    }
}

#[test]
fn an_unlocked_vault_is_enough_to_use_a_secret_but_not_to_let_anyone_in() {
    let world = World::unlocked();
    for action in OPEN {
        assert!(world.refusal(action, None).is_none(), "{action:?}");
    }
    for action in guarded() {
        let refusal = world.refusal(action, None);
        assert!(matches!(refusal, Some(Error::PasswordNeeded)), "{action:?}");
    }
}

#[test]
fn only_the_right_password_counts_and_it_is_not_remembered() {
    let world = World::unlocked();
    for action in CHECKED_HERE {
        assert_eq!(world.refusal_code(action, &password()), None);
        assert!(world.refusal(action, None).is_some(), "{action:?}");
        let wrong = world.refusal_code(action, &other_password());
        assert_eq!(wrong, Some(ErrorCode::WrongPassword), "{action:?}");
    }
}

#[test]
fn what_is_proved_to_the_server_needs_the_password_and_then_a_server() {
    let world = World::unlocked();
    for action in PROVED_TO_THE_SERVER {
        let wrong = world.refusal_code(action, &other_password());
        assert_eq!(wrong, Some(ErrorCode::WrongPassword), "{action:?}");
        let right = world.refusal_code(action, &password());
        assert_eq!(right, Some(ErrorCode::NoAccount), "{action:?}");
    }
}

#[test]
fn the_calls_that_check_the_password_themselves_refuse_a_wrong_one() {
    let (world, wrong) = (World::unlocked(), other_password());
    let client = |action| {
        world
            .run(world.agent.authorize(action, Some(&wrong)))
            .unwrap()
    };
    let issuer = client(Action::IssueUnlockTicket);
    assert!(issuer.vault().header_api().issue_ticket(&wrong).is_err());
    let email = "ann@mail.example".parse().unwrap();
    let moved = world.run(
        client(Action::MoveEmail)
            .account_api()
            .move_email(email, &wrong),
    );
    assert_eq!(moved.unwrap_err().code(), ErrorCode::WrongPassword);
}

#[test]
fn a_locked_vault_allows_nothing_even_with_the_password() {
    let world = World::unlocked();
    let id = world.add_login("rusty-hinge-88");
    world.agent.lock(LockReason::ByHand);
    for action in OPEN.into_iter().chain(guarded()) {
        let refusal = world.refusal(action, Some(&password()));
        assert!(matches!(refusal, Some(Error::Locked)), "{action:?}");
    }
    let value = world.run(world.agent.value_to_reveal(id, &ItemValue::Password));
    assert!(matches!(value, Err(Error::Locked)));
}

#[test]
fn only_copying_the_password_replaces_its_access_token() {
    let world = World::unlocked();
    let (agent, id) = (&world.agent, world.add_login("rusty-hinge-88"));
    let client = agent.client().unwrap();
    let token = || client.vault().item_api().get(id).unwrap().access_token;
    let first = token();
    let shown = world.run(agent.value_to_reveal(id, &ItemValue::Password));
    assert_eq!(shown.unwrap().expose(), "rusty-hinge-88");
    let username = world.run(agent.value_to_copy(id, &ItemValue::Username));
    assert_eq!(username.unwrap().expose(), "ann");
    assert!(token() == first);
    let copied = world.run(agent.value_to_copy(id, &ItemValue::Password));
    assert_eq!(copied.unwrap().expose(), "rusty-hinge-88");
    assert!(token() != first);
}

#[test]
fn a_value_that_the_item_lacks_is_refused() {
    let world = World::unlocked();
    let id = world.add_login("rusty-hinge-88");
    for value in [ItemValue::Notes, ItemValue::Custom { index: 3 }] {
        let copied = world.run(world.agent.value_to_copy(id, &value));
        assert!(matches!(copied, Err(Error::NoSuchValue)), "{value:?}");
    }
}
