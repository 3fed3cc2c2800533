//! Everything that the interface can ask for.
//!
//! To add a command, write its function, list it below, and run the tests with `UPDATE_TYPES=1`.
//! That writes its TypeScript function and types into `ui/src/lib/generated`.
//!
//! Every command is `async`, which keeps it off the thread that draws the window, and returns a
//! [`Result`](crate::failure::Result). No type that carries a user's text derives `Debug`.

pub(crate) mod account;
pub(crate) mod exchange;
pub(crate) mod items;
pub(crate) mod overview;
pub(crate) mod phone;
pub(crate) mod qr;
pub(crate) mod recovery;
pub(crate) mod tools;
pub(crate) mod unlock;

use tauri::ipc::Invoke;

/// Makes Tauri's handler and the interface's functions from one list, so that they cannot differ.
macro_rules! commands {
    ($($($segment:ident)::+,)*) => {
        pub(crate) fn all() -> impl Fn(Invoke) -> bool {
            tauri::generate_handler![$($($segment)::+),*]
        }

        #[cfg(test)]
        pub(crate) fn wrappers() -> crate::typescript::Wrappers {
            let mut wrappers = crate::typescript::Wrappers::default();
            $(wrappers.add($($segment)::+, &tauri::command_metadata!($($segment)::+));)*
            wrappers
        }
    };
}

commands! {
    account::devices::list_devices,
    account::devices::list_logins,
    account::devices::remove_device,
    account::devices::remove_other_devices,
    account::devices::rename_device,
    account::devices::sign_out,
    account::self_service::accept_server_terms,
    account::self_service::add_authenticator,
    account::self_service::add_phone,
    account::self_service::approve_request,
    account::self_service::change_profile,
    account::self_service::create_api_key,
    account::self_service::download_account,
    account::self_service::end_entry,
    account::self_service::give_fresh_proof,
    account::self_service::offer_authenticator,
    account::self_service::offer_phone,
    account::self_service::open_portal,
    account::self_service::remove_account,
    account::self_service::replace_recovery_codes,
    account::self_service::request_removal,
    account::self_service::view_access,
    account::self_service::view_events,
    account::self_service::view_lists,
    account::self_service::view_profile,
    account::self_service::view_security,
    account::sign_in::approval_number,
    account::sign_in::change_email,
    account::sign_in::link_new_account,
    account::sign_in::move_email,
    account::sign_in::resend_verification,
    account::sign_in::sign_in,
    account::sign_in::sign_up,
    account::sign_in::verify_email,
    exchange::export::export_vault,
    exchange::import::choose_import,
    exchange::import::confirm_import,
    exchange::import::forget_import,
    exchange::import::pick_import_key_file,
    exchange::import::preview_import,
    exchange::import::undo_import,
    items::attachments::attach_file,
    items::attachments::remove_attachment,
    items::attachments::save_attachment,
    items::categories::add_category,
    items::categories::delete_category,
    items::categories::list_categories,
    items::categories::rename_category,
    items::categories::restore_category,
    items::editor::draft_item,
    items::editor::draft_new_item,
    items::editor::is_address,
    items::editor::save_item,
    items::editor::stash_editor,
    items::editor::take_stashed_editor,
    items::history::dismiss_conflicts,
    items::history::list_history,
    items::history::restore_version,
    items::listing::list_ids,
    items::listing::list_items,
    items::listing::move_items,
    items::trash::count_trash,
    items::trash::empty_trash,
    items::trash::erase_item,
    items::trash::restore_items,
    items::trash::trash_items,
    items::values::copy_text,
    items::values::copy_value,
    items::values::reveal_value,
    items::values::share_wifi,
    items::values::view_code,
    items::view::open_address,
    items::view::set_favourite,
    items::view::view_item,
    overview::change_preference,
    overview::dismiss_server_faults,
    overview::overview,
    overview::sync_now,
    phone::autofill::decline_autofill,
    phone::autofill::fill_login,
    phone::autofill::save_login,
    phone::autofill::view_autofill,
    phone::system::choose_autofill,
    phone::system::step_back,
    phone::system::turn_biometric_off,
    phone::system::turn_biometric_on,
    phone::system::unlock_by_biometric,
    qr::scan::add_codes,
    qr::scan::decide_login,
    qr::scan::scan_clipboard,
    qr::scan::scan_dropped,
    qr::scan::scan_frame,
    qr::scan::scan_image,
    qr::scan::scan_link,
    qr::scan::scan_text,
    qr::scan::take_link,
    recovery::kit::activate_kit,
    recovery::kit::find_kit_key,
    recovery::kit::forget_kit,
    recovery::kit::make_kit,
    recovery::kit::save_kit,
    recovery::kit::scan_kit_clipboard,
    recovery::kit::scan_kit_frame,
    recovery::kit::scan_kit_image,
    recovery::reset::check_reset_address,
    recovery::reset::count_earlier_vaults,
    recovery::reset::discard_earlier_vaults,
    recovery::reset::finish_reset,
    recovery::reset::list_reset_credentials,
    recovery::reset::merge_earlier_vaults,
    recovery::reset::request_reset,
    recovery::reset::reset_offline,
    recovery::reset::set_vault_aside,
    recovery::reset::ways_in,
    tools::generator::generate,
    tools::generator::rate_password,
    tools::health::check_breaches,
    tools::health::view_health,
    tools::uses::list_uses,
    unlock::key_file::pick_key_file,
    unlock::key_file::pick_other_key_file,
    unlock::locking::create_vault,
    unlock::locking::lock,
    unlock::locking::note_activity,
    unlock::locking::unlock,
    unlock::password::change_password,
    unlock::password::give_new_password,
    unlock::password::list_credentials,
    unlock::password::turn_recovery_off,
    unlock::password::turn_recovery_on,
}
