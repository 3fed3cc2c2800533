//! Everything that the interface can ask for. `ui/src/lib/shell.ts` is the other side.
//!
//! Every command is `async`, which keeps it off the thread that draws the window. No type that
//! carries a user's text derives `Debug`.

pub(crate) mod account;
pub(crate) mod categories;
pub(crate) mod editor;
pub(crate) mod items;
mod locking;
pub(crate) mod overview;
pub(crate) mod scan;

use tauri::ipc::Invoke;

pub(crate) fn all() -> impl Fn(Invoke) -> bool {
    tauri::generate_handler![
        account::change_email,
        account::link_new_account,
        account::resend_verification,
        account::sign_in,
        account::sign_up,
        account::verify_email,
        categories::add_category,
        categories::delete_category,
        categories::list_categories,
        categories::rename_category,
        categories::restore_category,
        editor::add_item,
        editor::draft_item,
        editor::draft_new_item,
        editor::edit_item,
        editor::generate_password,
        editor::is_address,
        editor::rate_password,
        items::copy_value,
        items::list_items,
        items::open_address,
        items::restore_item,
        items::reveal_password,
        items::trash_item,
        items::view_item,
        locking::create_vault,
        locking::lock,
        locking::unlock,
        overview::change_preference,
        overview::overview,
        scan::decide_login,
        scan::scan_clipboard,
        scan::scan_dropped,
        scan::scan_frame,
        scan::scan_image,
        scan::scan_text,
    ]
}
