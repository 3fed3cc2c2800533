// The account's devices and address, and what the sync has to say.

export const devices = {
  "devices.title": "Devices",
  "devices.lead": "Where your account is signed in.",
  "devices.open": "Show devices",
  "devices.this": "This device",
  "devices.lastUsed": "Last used {time}",
  "devices.rename": "Rename {name}",
  "devices.renameTitle": "Rename device",
  "devices.remove": "Remove {name}",
  "removal.title": "Remove this device?",
  "removal.lead": "“{name}” will no longer sync, reset your password or approve logins.",
  "removal.submit": "Remove",
  "removal.done": "Device removed",
  "removal.offer":
    "“{name}” still has its copy of your vault, and the key to it. If it was lost or stolen, replace the key and your master password, so that it can read nothing that you save from now on.",
  "removal.later": "Not now",
  "removal.rotate": "Replace the key",

  "logins.title": "QR logins",
  "logins.lead": "The latest requests that you answered, on any device.",
  "logins.open": "Show logins",
  "logins.approved": "Approved",
  "logins.denied": "Denied",
  "logins.unknownDevice": "Unknown device",
  "logins.empty": "No logins yet",
  "logins.empty.text": "When you scan a site’s code and answer it, that shows here.",

  "move.title": "Change e-mail",
  "move.lead":
    "We will send a code to the new address. Until you enter it, your account keeps {email}.",
  "move.new": "New e-mail",
  "move.same": "That is the address that you have now.",
  "move.pending": "{email} is waiting for its code.",
  "move.callOff": "Call off",

  "signOut.title": "Sign out of this device?",
  "signOut.lead":
    "This deletes the vault from this device. Your account keeps what has synced, and signing in brings it back.",
  "signOut.submit": "Sign out",
  "signOut.unsynced.one":
    "{count} change has not reached the server, and would be lost for good. To keep it, cancel and let SuperID sync first.",
  "signOut.unsynced.other":
    "{count} changes have not reached the server, and would be lost for good. To keep them, cancel and let SuperID sync first.",
  "signOut.force": "Sign out anyway",
  "lockWarning.label": "Why the vault closed",
  "lockWarning.changedElsewhere":
    "The vault closed because another program on this device changed its master password or signed out.",
  "lockWarning.stillListed":
    "You are signed out, but the server could not be told. Remove this device in Settings on another one.",
  "lockWarning.kitNotActivated":
    "The vault closed before you confirmed your new recovery kit, so that kit opens nothing. Any earlier kit still works.",

  "changed.title": "Your master password has changed",
  "changed.banner": "Syncing is paused until you enter your new master password.",
  "changed.enter": "Enter it",
  "changed.lead":
    "It was changed on another device. Enter the new one to go on syncing. Your edits here are kept.",
  "changed.submit": "Continue",
  "rejoin.title": "Sign in again",
  "rejoin.banner":
    "This device was signed out of your account. Edits that have not synced are kept.",
  "rejoin.lead": "Use your account’s current master password. Edits that have not synced are kept.",

  "serverFault.label": "Trouble with the server",
  "serverFault.wentBack": "The server had lost changes, and this device put them back.",
  "serverFault.oldHeader":
    "The server had an old master password or list of devices, and this device put back the current one.",
  "serverFault.tampered":
    "The server sent a damaged or forged copy of an item, which was not used.",
  "serverFault.replayed":
    "The server sent an old copy of an item, and this device put back the newer one.",
  "serverFault.other": "The server sent something wrong, which was not used.",
  "serverFault.advice": "If it happens again, tell whoever runs it.",
};
