//! Vaults: enrolling devices, headers, records, blobs and resets.

mod blobs;
mod changes;
mod enrolment;
mod header;
mod lasting_access;
mod pruning;
mod resets;
mod sync;
