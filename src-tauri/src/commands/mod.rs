//! Everything that the interface can ask for. `ui/src/lib/shell.ts` is the other side.
//!
//! Every command is `async`, which keeps it off the thread that draws the window. No type that
//! carries a user's text derives `Debug`.

pub(crate) mod account;
pub(crate) mod autofill;
pub(crate) mod categories;
pub(crate) mod devices;
pub(crate) mod editor;
pub(crate) mod history;
pub(crate) mod items;
pub(crate) mod kit;
mod locking;
pub(crate) mod overview;
mod password;
mod phone;
pub(crate) mod reset;
pub(crate) mod scan;
mod trash;

use tauri::ipc::Invoke;

pub(crate) fn all() -> impl Fn(Invoke) -> bool {
    tauri::generate_handler![
        account::change_email,
        account::link_new_account,
        account::move_email,
        account::resend_verification,
        account::sign_in,
        account::sign_up,
        account::verify_email,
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
        devices::rename_device,
        devices::sign_out,
        editor::add_item,
        editor::draft_item,
        editor::draft_new_item,
        editor::edit_item,
        editor::generate_password,
        editor::is_address,
        editor::rate_password,
        history::dismiss_conflicts,
        history::list_history,
        history::restore_version,
        items::copy_value,
        items::list_items,
        items::open_address,
        items::reveal_password,
        items::view_item,
        kit::find_kit_key,
        kit::forget_kit,
        kit::make_kit,
        kit::save_kit,
        locking::create_vault,
        locking::lock,
        locking::unlock,
        overview::change_preference,
        overview::dismiss_misdeeds,
        overview::overview,
        overview::sync_now,
        password::change_password,
        password::give_new_password,
        password::set_recovery,
        phone::choose_autofill,
        phone::step_back,
        phone::turn_biometric_off,
        phone::turn_biometric_on,
        phone::unlock_by_biometric,
        reset::count_earlier_vaults,
        reset::finish_reset,
        reset::merge_earlier_vaults,
        reset::request_reset,
        reset::reset_offline,
        reset::ways_in,
        scan::decide_login,
        scan::scan_clipboard,
        scan::scan_dropped,
        scan::scan_frame,
        scan::scan_image,
        scan::scan_text,
        trash::count_trash,
        trash::empty_trash,
        trash::erase_item,
        trash::restore_item,
        trash::trash_item,
    ]
}
