//! Everything that the interface can ask for. `ui/src/lib/shell.ts` is the other side.
//!
//! Every command is `async`, which keeps it off the thread that draws the window. No type that
//! carries a user's text derives `Debug`.

pub(crate) mod account;
mod attachments;
pub(crate) mod autofill;
pub(crate) mod categories;
pub(crate) mod devices;
pub(crate) mod editor;
pub(crate) mod export;
pub(crate) mod generator;
pub(crate) mod health;
pub(crate) mod history;
pub(crate) mod import;
pub(crate) mod items;
mod key_file;
pub(crate) mod kit;
pub(crate) mod listing;
mod locking;
pub(crate) mod overview;
pub(crate) mod owner;
pub(crate) mod password;
mod phone;
mod pictures;
pub(crate) mod reset;
pub(crate) mod scan;
mod trash;
pub(crate) mod uses;
pub(crate) mod values;

use tauri::ipc::Invoke;

pub(crate) fn all() -> impl Fn(Invoke) -> bool {
    tauri::generate_handler![
        account::approval_number,
        account::change_email,
        account::link_new_account,
        account::move_email,
        account::resend_verification,
        account::sign_in,
        account::sign_up,
        account::verify_email,
        attachments::attach_file,
        attachments::remove_attachment,
        attachments::save_attachment,
        autofill::decline_autofill,
        autofill::fill_login,
        autofill::save_login,
        autofill::view_autofill,
        categories::add_category,
        categories::delete_category,
        categories::list_categories,
        categories::rename_category,
        categories::restore_category,
        devices::list_devices,
        devices::list_logins,
        devices::remove_device,
        devices::remove_other_devices,
        devices::rename_device,
        devices::sign_out,
        editor::draft_item,
        editor::draft_new_item,
        editor::is_address,
        editor::park_editor,
        editor::save_item,
        editor::unpark_editor,
        export::export_vault,
        generator::generate,
        generator::rate_password,
        health::check_breaches,
        health::view_health,
        history::dismiss_conflicts,
        history::list_history,
        history::restore_version,
        import::choose_import,
        import::confirm_import,
        import::forget_import,
        import::pick_import_key_file,
        import::preview_import,
        import::undo_import,
        items::open_address,
        items::set_favourite,
        items::view_item,
        key_file::pick_key_file,
        key_file::pick_other_key_file,
        kit::activate_kit,
        kit::find_kit_key,
        kit::forget_kit,
        kit::make_kit,
        kit::save_kit,
        kit::scan_kit_clipboard,
        kit::scan_kit_frame,
        kit::scan_kit_image,
        listing::list_ids,
        listing::list_items,
        listing::move_items,
        locking::create_vault,
        locking::lock,
        locking::note_activity,
        locking::unlock,
        overview::change_preference,
        overview::dismiss_misdeeds,
        overview::overview,
        overview::sync_now,
        owner::accept_server_terms,
        owner::add_authenticator,
        owner::add_phone,
        owner::approve_request,
        owner::change_profile,
        owner::create_api_key,
        owner::download_account,
        owner::end_entry,
        owner::give_fresh_proof,
        owner::offer_authenticator,
        owner::offer_phone,
        owner::open_portal,
        owner::remove_account,
        owner::replace_recovery_codes,
        owner::request_removal,
        owner::view_access,
        owner::view_events,
        owner::view_lists,
        uses::list_uses,
        owner::view_profile,
        owner::view_security,
        password::change_password,
        password::give_new_password,
        password::list_credentials,
        password::turn_recovery_off,
        password::turn_recovery_on,
        phone::choose_autofill,
        phone::step_back,
        phone::turn_biometric_off,
        phone::turn_biometric_on,
        phone::unlock_by_biometric,
        reset::check_reset_address,
        reset::count_earlier_vaults,
        reset::discard_earlier_vaults,
        reset::finish_reset,
        reset::list_reset_credentials,
        reset::merge_earlier_vaults,
        reset::request_reset,
        reset::reset_offline,
        reset::set_vault_aside,
        reset::ways_in,
        scan::add_codes,
        scan::decide_login,
        scan::scan_clipboard,
        scan::scan_dropped,
        scan::scan_frame,
        scan::scan_image,
        scan::scan_link,
        scan::scan_text,
        scan::take_link,
        trash::count_trash,
        trash::empty_trash,
        trash::erase_item,
        trash::restore_items,
        trash::trash_items,
        values::copy_text,
        values::copy_value,
        values::reveal_value,
        values::share_wifi,
        values::view_code,
    ]
}
