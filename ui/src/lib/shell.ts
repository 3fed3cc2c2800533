// The one door to Rust: a function for each command in src-tauri/src/commands.

import { Channel, invoke } from "@tauri-apps/api/core";
import { listen } from "@tauri-apps/api/event";
import { getCurrentWindow } from "@tauri-apps/api/window";
import type * as Rust from "./generated/types";

type Done = Promise<undefined>;

export const overview = (): Promise<Rust.Overview> => invoke("overview");
export const createVault = (password: string): Done => invoke("create_vault", { password });
export const unlock = (password: string): Done => invoke("unlock", { password });
export const noteActivity = (): Done => invoke("note_activity");
export const lock = (): Done => invoke("lock");

export const changePreference = (change: Rust.PreferenceChange): Done =>
  invoke("change_preference", { change });

export const signUp = (form: Rust.AccountForm, password: string): Done =>
  invoke("sign_up", { form, password });
export const linkNewAccount = (form: Rust.AccountForm): Done =>
  invoke("link_new_account", { form });
export const signIn = (
  server: string,
  email: string,
  password: string,
  recovery: boolean,
  second: Rust.SecondForm,
): Done => invoke("sign_in", { server, email, password, recovery, second });
export const approvalNumber = (): Promise<string> => invoke("approval_number");
export const verifyEmail = (code: string): Done => invoke("verify_email", { code });
export const resendVerification = (): Done => invoke("resend_verification");
export const changeEmail = (email: string): Done => invoke("change_email", { email });
export const moveEmail = (email: string, password: string): Done =>
  invoke("move_email", { email, password });
export const dismissServerFaults = (): Done => invoke("dismiss_server_faults");

export const changePassword = (
  current: string,
  password: string,
  rotate: boolean,
  keyFile: Rust.NextKeyFile,
  kept: string[],
): Done => invoke("change_password", { current, password, rotate, keyFile, kept });
export const listCredentials = (): Promise<Rust.CredentialView[]> => invoke("list_credentials");
export const pickKeyFile = (): Done => invoke("pick_key_file");
export const pickOtherKeyFile = (create: boolean): Promise<string | null> =>
  invoke("pick_other_key_file", { create });
export const giveNewPassword = (password: string): Done =>
  invoke("give_new_password", { password });
export const turnRecoveryOn = (password: string): Done => invoke("turn_recovery_on", { password });
export const turnRecoveryOff = (): Done => invoke("turn_recovery_off");
export const makeKit = (password: string): Promise<Rust.KitView> =>
  invoke("make_kit", { password });
export const saveKit = (name: string): Promise<boolean> => invoke("save_kit", { name });
export const activateKit = (): Promise<boolean> => invoke("activate_kit");
export const forgetKit = (): Done => invoke("forget_kit");
export const findKitKey = (text: string): Promise<string> => invoke("find_kit_key", { text });
export const scanKitImage = (file: ArrayBuffer): Promise<string> => invoke("scan_kit_image", file);
export const scanKitClipboard = (): Promise<string> => invoke("scan_kit_clipboard");
export const scanKitFrame = (grey: Uint8Array, width: number): Promise<string> =>
  invoke("scan_kit_frame", grey, { headers: { width: String(width) } });

export const waysIn = (): Promise<Rust.WaysIn> => invoke("ways_in");
export const requestReset = (server: string, email: string): Done =>
  invoke("request_reset", { server, email });
export const checkResetAddress = (server: string, email: string): Done =>
  invoke("check_reset_address", { server, email });
export const listResetCredentials = (form: Rust.ResetForm): Promise<Rust.CredentialView[]> =>
  invoke("list_reset_credentials", { form });
export const setVaultAside = (): Done => invoke("set_vault_aside");
export const finishReset = (form: Rust.ResetForm): Done => invoke("finish_reset", { form });
export const resetOffline = (kit: string, password: string): Done =>
  invoke("reset_offline", { kit, password });
export const countEarlierVaults = (): Promise<Rust.EarlierVaults> => invoke("count_earlier_vaults");
export const discardEarlierVaults = (password: string): Done =>
  invoke("discard_earlier_vaults", { password });
export const mergeEarlierVaults = (key: Rust.OldKey): Promise<number> =>
  invoke("merge_earlier_vaults", { key });

export const listDevices = (): Promise<Rust.DeviceView[]> => invoke("list_devices");
export const renameDevice = (id: string, name: string): Done =>
  invoke("rename_device", { id, name });
export const removeDevice = (id: string, password: string): Done =>
  invoke("remove_device", { id, password });
export const removeOtherDevices = (password: string): Done =>
  invoke("remove_other_devices", { password });
export const listLogins = (): Promise<Rust.PastLoginView[]> => invoke("list_logins");
export const signOut = (force: boolean): Promise<number | null> => invoke("sign_out", { force });

export const viewProfile = (): Promise<Rust.Profile> => invoke("view_profile");
export const changeProfile = (name: string, attributes: Record<string, string>): Done =>
  invoke("change_profile", { name, attributes });
export const acceptServerTerms = (version: number): Done =>
  invoke("accept_server_terms", { version });
export const viewSecurity = (): Promise<Rust.SecurityView> => invoke("view_security");
export const viewAccess = (): Promise<Rust.AccessView> => invoke("view_access");
export const listUses = (): Promise<Rust.UseView[]> => invoke("list_uses");
export const viewLists = (): Promise<Rust.ListsView> => invoke("view_lists");
export const viewEvents = (filter: Rust.EventFilter): Promise<Rust.EventsView> =>
  invoke("view_events", { filter });
export const giveFreshProof = (password: string): Done => invoke("give_fresh_proof", { password });
export const offerAuthenticator = (): Promise<Rust.AuthenticatorView> =>
  invoke("offer_authenticator");
export const offerPhone = (phone: string): Promise<unknown> => invoke("offer_phone", { phone });
export const addAuthenticator = (
  id: string,
  name: string,
  code: string,
): Promise<Rust.RecoveryCodes> => invoke("add_authenticator", { id, name, code });
export const addPhone = (phone: string, code: string): Promise<Rust.RecoveryCodes> =>
  invoke("add_phone", { phone, code });
export const replaceRecoveryCodes = (): Promise<Rust.RecoveryCodes> =>
  invoke("replace_recovery_codes");
export const approveRequest = (id: string): Done => invoke("approve_request", { id });
export const endEntry = (ending: Rust.Ending): Done => invoke("end_entry", { ending });
export const createApiKey = (
  name: string,
  scopes: string[],
  days: number,
): Promise<Rust.IssuedKey> => invoke("create_api_key", { name, scopes, days });
export const downloadAccount = (): Promise<boolean> => invoke("download_account");
export const requestRemoval = (): Done => invoke("request_removal");
export const removeAccount = (code: string): Done => invoke("remove_account", { code });
export const openPortal = (): Done => invoke("open_portal");

export const syncNow = (): Done => invoke("sync_now");
export const stepBack = (): Done => invoke("step_back");
export const turnBiometricOn = (password: string): Done =>
  invoke("turn_biometric_on", { password });
export const turnBiometricOff = (): Done => invoke("turn_biometric_off");
export const unlockByBiometric = (): Done => invoke("unlock_by_biometric");
export const chooseAutofill = (): Done => invoke("choose_autofill");
export const viewAutofill = (): Promise<Rust.AutofillView | null> => invoke("view_autofill");
export const fillLogin = (id: number, item: string, link: boolean): Done =>
  invoke("fill_login", { id, item, link });
export const saveLogin = (id: number, title: string): Done => invoke("save_login", { id, title });
export const declineAutofill = (id: number): Done => invoke("decline_autofill", { id });

export const listItems = (
  query: Rust.ListQuery,
  offset: number,
  limit: number,
): Promise<Rust.ListWindow> => invoke("list_items", { query, offset, limit });
export const listIds = (query: Rust.ListQuery): Promise<string[]> => invoke("list_ids", { query });
export const moveItems = (ids: string[], category: string): Done =>
  invoke("move_items", { ids, category });
export const trashItems = (ids: string[]): Done => invoke("trash_items", { ids });
export const restoreItems = (ids: string[]): Done => invoke("restore_items", { ids });

export const viewItem = (id: string): Promise<Rust.ItemView> => invoke("view_item", { id });
export const setFavourite = (id: string, favourite: boolean): Done =>
  invoke("set_favourite", { id, favourite });
export const revealValue = (id: string, value: Rust.ItemValue): Promise<string> =>
  invoke("reveal_value", { id, value });
export const copyValue = (id: string, value: Rust.ItemValue): Done =>
  invoke("copy_value", { id, value });
export const copyText = (text: string): Done => invoke("copy_text", { text });
export const viewCode = (id: string): Promise<Rust.CodeView | null> => invoke("view_code", { id });
export const shareWifi = (id: string): Promise<boolean[][]> => invoke("share_wifi", { id });
export const attachFile = (id: string): Done => invoke("attach_file", { id });
export const saveAttachment = (id: string, blob: string): Promise<boolean> =>
  invoke("save_attachment", { id, blob });
export const removeAttachment = (id: string, blob: string): Promise<string> =>
  invoke("remove_attachment", { id, blob });

export const draftItem = (id: string): Promise<Rust.Draft> => invoke("draft_item", { id });
export const draftNewItem = (category: string | null, kind?: string): Promise<Rust.Draft> =>
  invoke("draft_new_item", { category, kind });
export const saveItem = (editing: Rust.Editing): Promise<string> =>
  invoke("save_item", { editing });
export const stashEditor = (editing?: Rust.Editing): Done => invoke("stash_editor", { editing });
export const takeStashedEditor = (): Promise<Rust.Editing | null> => invoke("take_stashed_editor");
export const isAddress = (address: string): Promise<boolean> => invoke("is_address", { address });
export const openAddress = (address: string): Done => invoke("open_address", { address });

export const listHistory = (id: string): Promise<Rust.VersionView[]> =>
  invoke("list_history", { id });
export const restoreVersion = (id: string, version: string): Done =>
  invoke("restore_version", { id, version });
export const dismissConflicts = (id: string): Done => invoke("dismiss_conflicts", { id });
export const countTrash = (): Promise<number> => invoke("count_trash");
export const eraseItem = (id: string): Done => invoke("erase_item", { id });
export const emptyTrash = (): Done => invoke("empty_trash");

export const listCategories = (): Promise<Rust.CategoryView[]> => invoke("list_categories");
export const addCategory = (name: string): Promise<string> => invoke("add_category", { name });
export const renameCategory = (id: string, name: string): Done =>
  invoke("rename_category", { id, name });
export const deleteCategory = (id: string): Done => invoke("delete_category", { id });
export const restoreCategory = (id: string): Done => invoke("restore_category", { id });

export const viewHealth = (): Promise<Rust.HealthView> => invoke("view_health");
export const checkBreaches = (): Done => invoke("check_breaches");
export const generate = (recipe: Rust.RecipeForm): Promise<Rust.Generated> =>
  invoke("generate", { recipe });
export const ratePassword = (password: string, known: string[]): Promise<Rust.Strength> =>
  invoke("rate_password", { password, known });

export const chooseImport = (dropped: boolean): Promise<string | null> =>
  invoke("choose_import", { dropped });
export const pickImportKeyFile = (): Promise<string | null> => invoke("pick_import_key_file");
export const previewImport = (form: Rust.ImportForm): Promise<Rust.ImportView> =>
  invoke("preview_import", { form });
export const confirmImport = (hear: (part: number) => void): Promise<Rust.ImportView> =>
  invoke("confirm_import", { progress: new Channel(hear) });
export const forgetImport = (): Done => invoke("forget_import");
export const undoImport = (): Promise<number> => invoke("undo_import");
export const exportVault = (form: Rust.ExportForm): Promise<Rust.Written | null> =>
  invoke("export_vault", { form });

type Scanned = Promise<Rust.Scanned>;

export const scanText = (text: string): Scanned => invoke("scan_text", { text });
export const scanImage = (file: ArrayBuffer): Scanned => invoke("scan_image", file);
export const scanClipboard = (): Scanned => invoke("scan_clipboard");
export const scanDropped = (): Scanned => invoke("scan_dropped");
export const scanFrame = (grey: Uint8Array, width: number): Scanned =>
  invoke("scan_frame", grey, { headers: { width: String(width) } });
export const takeLink = (): Promise<string | null> => invoke("take_link");
export const scanLink = (link: string): Scanned => invoke("scan_link", { link });
export const decideLogin = (
  ticket: number,
  approve: boolean,
  withheld: string[],
  number: number | null,
): Done => invoke("decide_login", { ticket, approve, withheld, number });
export const addCodes = (ticket: number, logins: (string | null)[]): Promise<string | null> =>
  invoke("add_codes", { ticket, logins });

export const isQuickSearch = (): boolean => getCurrentWindow().label === "quick";
export const closeWindow = (): Promise<void> => getCurrentWindow().destroy();

/** Hears what Rust says unasked. Returns the function that stops listening. */
export function onNotice(hear: (notice: Rust.Notice) => void): () => void {
  return stopper(listen<Rust.Notice>("notice", (event) => hear(event.payload)));
}

/** Holds the window open when the user closes it, and lets `ask` decide. */
export function onCloseRequested(ask: (close: () => void) => void): () => void {
  const window = getCurrentWindow();
  return stopper(
    window.onCloseRequested((event) => {
      event.preventDefault();
      ask(() => void window.destroy());
    }),
  );
}

function stopper(listening: Promise<() => void>): () => void {
  return () => void listening.then((stop) => stop());
}
