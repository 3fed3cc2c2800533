//! The account in its owner's hands, and in an administrator's.

mod admin;
mod audit;
mod defence;
mod events;
mod factors;
mod frozen;
mod invitations;
mod lists;
mod profile;
mod removal;
mod roles;
mod sign_ins;

use crate::kit::Person;

const ANN: Person = Person("ann");
const BOB: Person = Person("bob");
const ROOT: Person = Person("root");
