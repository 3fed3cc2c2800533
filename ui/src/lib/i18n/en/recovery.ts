// The master password: changing it, and what stands in for a forgotten one.

export const recovery = {
  "passwd.row": "After a change, your other devices ask for the new one.",
  "passwd.rowLocal": "It opens this vault, and is stored nowhere.",
  "passwd.title": "Change master password",
  "passwd.current": "Current master password",
  "passwd.submit": "Change password",
  "passwd.rotate": "Also replace the vault key and sign out other devices",
  "passwd.rotate.text":
    "Choose this if a device was lost or someone may know the old password. Your recovery kit keeps working.",
  "passwd.rotateLocal": "Also replace the vault key",
  "passwd.rotateLocal.text":
    "Choose this if someone may have the old password and a copy of the vault. Your recovery kit keeps working.",
  "passwd.done": "Master password changed",
  "passwd.rotated": "Master password and vault key replaced",

  "recovery.title": "Recovery",
  "recovery.device": "Recovery on this device",
  "recovery.device.text":
    "A mailed code can reset a forgotten master password here, so anyone who has both this device and your mailbox can open your vault.",
  "recovery.kit": "Recovery kit",
  "recovery.kit.none":
    "You have none yet. It is a printed page that opens your vault if you forget your master password.",
  "recovery.kit.exists": "You have one. Making a new kit replaces it.",

  "kit.make": "Make a kit",
  "kit.replace": "Make a new kit",
  "kit.lead": "The kit is as powerful as your master password, so enter that first.",
  "kit.replaces": "The kit that you have now will stop working.",
  "kit.submit": "Make kit",
  "kit.title": "Your recovery kit",
  "kit.keep":
    "Print it or write the key down, and keep it where you keep your passport. It is shown only this once.",
  "kit.unconfirmed":
    "The server has not confirmed this kit yet. Keep it, and any earlier one too, until SuperID says “Up to date”.",
  "kit.print": "Print",
  "kit.save": "Save as file",
  "kit.saved": "Kit saved. Print it, then delete the file.",
  "kit.key": "Recovery key",
  "kit.key.hint": "As printed on the kit. Case and spaces do not matter.",
  "kit.qr": "The recovery key as a QR code",
  "kit.open": "Open the kit’s file",
  "kit.name": "SuperID recovery kit",
  "kit.page.lead":
    "This page opens your vault if you forget your master password. Keep it where you keep your passport.",
  "kit.page.use":
    "To use it, open SuperID, choose “Forgot it?” and type the key. Case and spaces do not matter.",
  "kit.page.risk":
    "Whoever has this key, and your mailbox or one of your devices, can read all your passwords.",
  "kit.page.lasts":
    "It keeps working when you change your master password. Making a new kit replaces it.",

  "forgot.title": "Forgot your master password?",
  "forgot.why": "It is stored nowhere, so nobody can send it to you.",
  "forgot.try":
    "Check Caps Lock and the keyboard layout, and show the password as you type. Spaces and accents count. Wrong attempts here erase nothing.",
  "forgot.unverified":
    "As far as this device knows, your e-mail is not verified. No reset code is sent until it is.",
  "forgot.noWay":
    "This vault has no account and no recovery kit, so only its master password opens it.",
  "forgot.mail": "Reset by e-mail",
  "forgot.mail.text": "Get a code and choose a new password",
  "forgot.kit": "Use the recovery kit",
  "forgot.kit.text": "Needs no connection and no code",
  "forgot.elsewhere": "I set a new password elsewhere",
  "forgot.elsewhere.text": "Sign in again with it",

  "reset.requestLead": "Enter your account’s verified address, and we will send a code to it.",
  "reset.title": "Choose a new master password",
  "reset.lead":
    "If {email} is an account’s verified address, a code is on its way. A reset signs out your other devices.",
  "reset.kitLocal": "The kit opens your vault, and you choose a new master password.",
  "reset.kitLinked":
    "The kit opens this device’s copy. At the next sync your account gets the new password, and your other devices are signed out.",
  "reset.emptyWarning":
    "Every password, note and category that you have saved will be out of reach. Nobody can open them without the old master password or its recovery kit.",
  "reset.emptyKept":
    "The old vault is kept, still encrypted. If you remember the password or find the kit, merge it back in Settings. Your account and QR logins keep working.",
  "reset.submit": "Reset password",
  "reset.submitEmpty": "Reset with an empty vault",
  "reset.done": "Your master password is reset",
  "way.label": "Open your vault with",
  "way.thisDevice": "This device",
  "way.thisDevice.text": "Its recovery is on. You keep all your items.",
  "way.notThisDevice": "Only on a signed-in device whose recovery is on.",
  "way.kit": "My recovery kit",
  "way.kit.text": "You keep all your items.",
  "way.empty": "Neither",
  "way.empty.text": "Start again with an empty vault.",

  "earlier.row": "Earlier vault",
  "earlier.row.text":
    "A reset left it out of reach. Its master password or recovery kit brings its items back.",
  "earlier.open": "Merge it back",
  "earlier.title": "Merge an earlier vault",
  "earlier.lead": "Its items join the ones that you have now. Your master password stays as it is.",
  "earlier.with": "Open it with",
  "earlier.withPassword": "Old password",
  "earlier.password": "Old master password",
  "earlier.submit": "Merge",
  "earlier.done": "Your earlier items are back",
  "earlier.damaged.one": "Merged, except for {count} damaged record. The earlier vault is kept.",
  "earlier.damaged.other": "Merged, except for {count} damaged records. The earlier vault is kept.",
};
