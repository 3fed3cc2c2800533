import type { FailureCode } from "../../generated/types";

export const errors: Record<FailureCode, string> = {
  no_vault: "There is no vault on this device any more. Restart SuperID to create one or sign in.",
  vault_exists: "There is already a vault on this device. Restart SuperID to unlock it.",
  newer_version:
    "This vault was saved by a newer version of SuperID. Update SuperID to open it; nothing has been changed.",
  damaged_file:
    "The vault file is damaged or is not a SuperID vault. It has been left as it is: restore it from a backup.",
  damaged_header: "The vault’s keys are damaged or were tampered with, so they were not used.",
  damaged_record: "An item is damaged and has been set aside. The rest of your vault is fine.",
  unsafe_kdf:
    "The vault’s encryption settings are outside the safe range, so they were refused. Check the server’s address.",
  key_changed: "The vault’s key has changed. Lock and unlock it again.",
  wrong_password: "Wrong master password. Check it, and the key file if you use one.",
  password_changed: "The master password was changed on another device. Enter the new one.",
  master_password_length: "A master password has 10 to 1,024 characters.",
  out_of_memory: "There is not enough free memory. Close other programs and try again.",
  disk_full: "The disk is full, so this was not saved. Free some space and try again.",
  storage:
    "The vault file could not be read or written. Check the disk and the folder’s permissions.",
  unreadable_file: "That file could not be read. Try another.",

  malformed_kit:
    "That is not a recovery key. Check its 14 groups of 4 characters, or open the kit’s file.",
  wrong_kit: "That kit does not open this vault. Only the latest kit works.",
  no_kit: "This vault has no recovery kit. Choose another way.",
  kit_replaced:
    "The kit that opened this copy had been replaced, so your account keeps its master password.",
  no_device_recovery: "This device can no longer recover your vault. Choose another way.",
  no_earlier_vault: "There is no earlier vault left to merge.",
  unconfirmed:
    "The server did not confirm the change, which may still happen. Keep your old and new password until SuperID says “Up to date”.",
  not_stored:
    "The server made the change, but this device could not store it. Free some disk space, then sync or sign in, with the new master password if you set one.",
  reset_unconfirmed:
    "The server did not confirm the reset. Sign in with the new password; if that is refused, reset it again.",

  item_not_found: "This item no longer exists.",
  version_not_found: "That value is no longer in the item’s history.",
  password_required: "Enter a password. It is the only thing that an item needs.",
  malformed_address: "That is not an address. Write it like www.shop.example.",
  item_too_large: "An item holds at most 1 MiB. Shorten its text.",
  vault_full: "The vault has reached its limit of 1,000,000 records.",
  category_not_found: "That category no longer exists. Choose another.",
  category_exists: "There is already a category with that name.",
  category_permanent: "This category cannot be deleted: it takes in the items of deleted ones.",

  malformed_email: "That is not an e-mail address. Write it like ann@example.com.",
  malformed_name: "Enter a name of 1 to 100 characters.",
  malformed_code: "The code is the 8 digits in the e-mail.",
  malformed_value: "SuperID could not read a value. Try again.",
  malformed_server: "Enter your server’s address, like https://id.example.com.",

  no_account: "This needs an account. Set one up in Settings.",
  already_linked: "This vault is already linked to an account.",
  email_taken: "This address already has an account. Sign in instead, or use another.",
  wrong_credentials: "The e-mail or the master password is wrong. Check both.",
  wrong_code: "That code is wrong. Use the one in the latest e-mail.",
  code_expired: "That code no longer works. Ask for a new one.",
  already_verified: "Your e-mail is already verified.",
  email_unverified: "Verify your e-mail first.",
  email_missing: "Your account has no e-mail address. Add one first.",
  unknown_device: "This device is signed out. Sign in again.",
  signed_out:
    "That password does not open this device’s copy, and the device was signed out. Enter the password that it had, or sign in again with the new one.",
  no_such_device: "That device is no longer in your account.",
  unsynced: "Some changes have not reached the server yet. Let SuperID sync first.",
  too_many_attempts: "Too many attempts. Wait a few minutes and try again.",
  quota_exceeded:
    "Your account is out of space on the server. Your changes are safe on this device.",

  insecure_server: "Plain HTTP is not safe. Use an https:// address.",
  untrusted_server:
    "The server’s certificate is not trusted. Check the address, or ask whoever runs it.",
  unreachable:
    "The server cannot be reached. Check your connection and its address, then try again.",
  unexpected_answer: "That address does not answer like a SuperID server. Check it.",
  server_failed: "The server had a problem. Nothing is lost; try again later.",
  server_disk_full:
    "The server’s disk is full. Your changes are safe on this device; tell whoever runs it.",
  server_refused: "The server refused the request. Updating SuperID may help.",
  server_inconsistent: "The server keeps losing changes. They are safe on this device.",
  server_corrected: "The server had lost or altered data. This device kept its good copy.",

  not_an_image: "That is not an image that SuperID can read. Use PNG, JPEG, WebP, GIF or BMP.",
  image_too_large: "The image has more than 50 megapixels. Crop it around the code.",
  no_qr_code: "No QR code was found in the image. Try a sharper one that shows the whole code.",
  foreign_qr_code: "That QR code is not a SuperID sign-in code, nor one for an authenticator.",
  several_qr_codes: "The image shows more than one sign-in code. Crop it to the one that you mean.",
  login_expired: "This code has expired. Get a new one from the site and scan that.",
  login_used: "This code has already been used. Get a new one from the site.",
  decision_unconfirmed:
    "The server did not confirm your answer, but it may have arrived. Look at the site, or send it again.",
  login_foreign: "This code is from a site that uses another SuperID server than yours.",

  locked: "The vault is locked. Unlock it first.",
  terms_not_accepted: "Accept the terms of use first.",
  preferences_not_saved: "This choice could not be saved, so it lasts until you close SuperID.",
  clipboard_unavailable: "The clipboard could not be used. Try again.",
  clipboard_has_no_image:
    "There is no image on the clipboard. Copy the code or take a screenshot first.",
  link_not_opened: "The address could not be opened. Copy it into your browser.",
  file_not_saved: "The file could not be saved there. Choose another folder.",
  password_needed: "Enter your master password this time.",
  screen_lock_needed:
    "This needs your screen lock. Set one on this device, and confirm it when asked.",
  no_biometrics: "Set up a fingerprint or face unlock in your phone’s settings first.",
  biometrics_changed:
    "This phone’s fingerprints or faces have changed. Enter your master password.",
  biometrics_locked_out: "Too many tries. Enter your master password instead.",
  autofill_gone: "That app is no longer waiting. Go back to it and try again.",
  phone_failed: "Android could not do that. Try again.",
  key_file_size: "That file cannot be a key file: it is empty, or larger than 100 MiB.",
  key_file_unreadable:
    "The key file cannot be read. Connect its drive, or take it off and choose it again.",
  malformed_totp:
    "This one-time secret cannot be read, so it gives no codes. Copy the site’s setup key again, whole.",
  no_totp: "This item has no one-time code.",
  no_such_value: "This item has no such value.",
  recipe_length: "That length is too short or too long.",
  attachment_not_found: "This attachment has been removed.",
  attachment_too_large: "An attachment can hold up to 100 MiB.",
  attachment_missing:
    "This attachment has not arrived yet. Let the device that added it finish syncing.",
  damaged_attachment: "This attachment is damaged or cut short, so it was not saved.",
  transfer_failed:
    "The file could not be read or written to its end. Check the disk and try again.",
  breach_check_failed:
    "The breach service gave no usable answer, so nothing was checked. Try again later.",
  too_long_for_qr: "This is too long for a QR code.",
  file_password_needed: "Give the file a password.",
  wrong_file_password: "Wrong password or key file for this file.",
  account_bound_export:
    "Only the account that made this export can open it. Export again, protected by a password or unencrypted.",
  truncated_export: "The file is cut short. Export or download it again.",
  damaged_export: "The file is damaged. Export it again.",
  not_an_export:
    "This is no export of a password manager that SuperID knows, and no table of passwords.",
  unknown_columns: "This table has no header that names a password column.",
  no_such_column: "The table has no such column.",
  wrong_encoding: "The file is not text in that encoding.",
  unsupported_export:
    "SuperID cannot read this kind of file. Save it as CSV, as KDBX 4, or without encryption.",
  newer_export: "A newer version of SuperID wrote this file. Update SuperID to open it.",
  import_too_large: "An import holds at most 512 MiB after unpacking, and a million entries.",
  import_too_deep: "The file is nested more than 64 levels deep.",
  kdf_too_costly:
    "Opening this file would take more than 2 GiB or minutes of work. Lower its key settings and export again.",
  no_import: "There is no import to undo on this device.",
  internal: "Something went wrong in SuperID. Try again, or restart it.",
  foreign_link: "That link did not come from a SuperID sign-in page, so it was ignored.",
  wrong_number:
    "That is not the number on the page, so the request was denied. Start again on the site.",
  second_factor_needed: "Type a code, or have another device approve first.",
  wrong_second_factor: "That code is wrong, too old or used already.",
  sms_failed: "The text message could not be sent. Try again, or use another way.",
  account_suspended:
    "Signing in to this account is suspended. Lift that on a device that is signed in.",
  account_disabled: "An administrator has disabled this account. Your vault still opens.",
  account_removed: "This account has been removed. The vault goes on as a local one.",
  terms_pending: "Your server has new terms. Read and accept them first.",
  sign_up_closed:
    "This server takes no account with that address. Ask whoever runs it for an invitation.",
  forbidden: "Your account may not do that.",
  proof_needed: "That took too long. Close this and start again.",
  not_offered: "That is not set up for this account. Use another way.",
  malformed_phone: "Write the number with its country code, like +55 11 91234-5678.",
};
