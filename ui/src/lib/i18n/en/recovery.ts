// The master password: changing it, and what stands in for a forgotten one.

export const recovery = {
  "passwd.row": "After a change, your other devices ask for the new one.",
  "passwd.rowLocal": "It opens this vault, and is stored nowhere.",
  "passwd.title": "Change master password",
  "passwd.current": "Current master password",
  "passwd.submit": "Change password",
  "passwd.rotate": "Also replace the vault key and sign out other devices",
  "passwd.rotate.text":
    "Choose this if a device was lost or someone may know the old password. It also ends your recovery kit, passkeys and API keys.",
  "passwd.rotateLocal": "Also replace the vault key",
  "passwd.rotateLocal.text":
    "Choose this if someone may have the old password and a copy of the vault. It also ends your recovery kit.",
  "passwd.done": "Master password changed",
  "passwd.rotated": "Master password and vault key replaced",
  "keep.lead":
    "These passkeys and API keys will stop working. Keep one only if you made it yourself and nobody else has it.",
  "keep.passkey": "Keep the passkey “{name}”",
  "keep.apiKey": "Keep the API key “{name}”",
  "keep.neverUsed": "Never used",

  "recovery.title": "Recovery",
  "recovery.device": "Recovery on this device",
  "recovery.device.text":
    "A mailed code can reset a forgotten master password here, so anyone who has both this device and your mailbox can open your vault.",
  "recovery.device.turnOn": "Turn on",
  "recovery.kit": "Recovery kit",
  "recovery.kit.none":
    "You have none yet. It is a printed page that opens your vault if you forget your master password.",
  "recovery.kit.exists": "You have one. Making a new kit replaces it.",

  "kit.make": "Make a kit",
  "kit.replace": "Make a new kit",
  "kit.lead": "The kit is as powerful as your master password, so enter that first.",
  "kit.replaces": "The kit that you have now works until you confirm that you have the new one.",
  "kit.submit": "Make kit",
  "kit.title": "Your recovery kit",
  "kit.keep":
    "Print it or write the key down, and keep it where you keep your passport. It is shown only this once.",
  "kit.notYet": "This kit opens nothing until you confirm that you have it.",
  "kit.notYet.replacing":
    "This kit opens nothing until you confirm that you have it. Your old kit then stops working.",
  "kit.activate": "I have it: use this kit",
  "kit.active": "This kit now opens your vault",
  "kit.discard.title": "Discard this kit?",
  "kit.discard.keepsOld":
    "It will never open your vault, so destroy any copy of it. Your old kit goes on working.",
  "kit.discard.leavesNone":
    "It will never open your vault, so destroy any copy of it. You will have no kit.",
  "kit.discard": "Discard",
  "kit.ended": "Your recovery kit no longer works",
  "kit.ended.text":
    "No earlier kit opens the new vault key. Make a new one now, and destroy the old.",
  "kit.willBeLeft":
    "The recovery kit that you made for this vault will stop working. Only a kit of the account opens it afterwards.",
  "kit.leftBehind": "Signed in. This vault’s own kit no longer works: see Recovery in Settings.",
  "kit.unconfirmed":
    "The server has not confirmed this kit yet. Keep it, and any earlier one too, until SuperID says “Up to date”.",
  "kit.print": "Print",
  "kit.save": "Save as file",
  "kit.saved": "Kit saved. Print it, then delete the file.",
  "kit.key": "Recovery key",
  "kit.key.hint": "As printed on the kit. Case and spaces do not matter.",
  "kit.qr": "The recovery key as a QR code",
  "kit.open": "Open the kit’s file",
  "kit.scan": "Scan the kit’s code",
  "kit.scan.lead": "Show the QR code on your kit to the camera, or open an image of it.",
  "kit.scan.aim": "Point the camera at the code on your kit",
  "kit.name": "SuperID recovery kit",
  "kit.page.lead":
    "This page opens your vault if you forget your master password. Keep it where you keep your passport.",
  "kit.page.use":
    "To use it, open SuperID, choose “Forgot it?”, and type or scan the key. Case and spaces do not matter.",
  "kit.page.risk":
    "Whoever has this key, and your mailbox or one of your devices, can read all your passwords.",
  "kit.page.lasts":
    "It keeps working when you change your master password. A new kit or a new vault key ends it.",

  "forgot.title": "Forgot your master password?",
  "forgot.why": "It is stored nowhere, so nobody can send it to you.",
  "forgot.try":
    "Check Caps Lock and the keyboard layout, and show the password as you type. Spaces and accents count. Wrong attempts here erase nothing.",
  "forgot.noWay":
    "This vault has no account and no recovery kit, so only its master password opens it.",
  "forgot.verify": "Verify your e-mail first",
  "forgot.verify.text": "No reset code is sent until you do",
  "verify.leadLocked":
    "Enter the 8-digit code that we mailed to your account’s address, or ask for a new one. It works for 15 minutes.",
  "forgot.mail": "Reset by e-mail",
  "forgot.mail.text": "Get a code and choose a new password",
  "forgot.kit": "Use the recovery kit",
  "forgot.kit.text": "Needs no connection and no code",
  "forgot.elsewhere": "I set a new password elsewhere",
  "forgot.elsewhere.text": "Sign in again with it",
  "forgot.aside": "Start again",
  "forgot.aside.text": "Set this vault aside, without erasing it",
  "aside.title": "Set this vault aside?",
  "aside.lead":
    "It stays on this device, encrypted, and you can make a new vault or sign in. If you remember its password or find its kit, Settings merges its items back.",
  "aside.leadDamaged":
    "The damaged file stays on this device, and you can make a new vault or sign in. Signing in brings back all that had synced.",
  "aside.submit": "Set aside",

  "reset.requestLead": "Enter your account’s verified address, and we will send a code to it.",
  "reset.haveCode": "I already have a code",
  "reset.title": "Choose a new master password",
  "reset.lead":
    "If {email} is an account’s verified address, a code is on its way. A reset signs out your other devices.",
  "reset.leadAtHand":
    "Enter the latest code that was sent to {email}. A reset signs out your other devices.",
  "reset.withKeyFile":
    "Your new master password will need this key file too. If you have lost the file, take it off here.",
  "reset.withoutKeyFile":
    "Your new master password will need no key file, even if the old one did.",
  "reset.kitLocal": "The kit opens your vault, and you choose a new master password.",
  "reset.kitLinked":
    "The kit opens this device’s copy. If this device is still signed in and the kit is your latest, the next sync gives your account the new password too. That signs out your other devices, and ends passkeys and API keys.",
  "reset.emptyWarning":
    "Every password, note and category that you have saved will be out of reach. Nobody can open them without the old master password or its recovery kit.",
  "reset.emptyKept":
    "The old vault is kept, still encrypted. If you remember the password or find the kit, merge it back in Settings. Your account and QR logins keep working.",
  "reset.submit": "Reset password",
  "reset.submitEmpty": "Reset with an empty vault",
  "reset.done": "Your master password is reset",
  "reset.doneHere": "This device’s copy has the new master password",
  "reset.doneEmpty": "Your master password is reset. The new vault has no recovery kit yet.",
  "reset.notTaken":
    "Your account did not take the new password, which opens only this device’s copy. Sign in with the account’s password, or lock SuperID and reset it by e-mail.",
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
    "It was set aside, or a reset left it out of reach. Its master password or recovery kit brings its items back.",
  "earlier.open": "Merge it back",
  "earlier.discard.title": "Discard the earlier vault?",
  "earlier.discard.lead":
    "The server deletes it for good in 30 days. Copies on your devices stay. Enter your current master password.",
  "earlier.discarded": "The server will delete the earlier vault in 30 days",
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
