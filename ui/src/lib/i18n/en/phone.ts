// What only a phone shows.

export const phone = {
  minutes: "{count} min",
  "phone.title": "On this phone",
  "phone.lockAfter": "Lock in the background after",
  "phone.lockAfter.text": "It also locks as soon as the screen goes off.",
  "phone.recovery":
    "A mailed code can reset a forgotten master password here, so anyone who has your screen lock and your mailbox can open your vault.",
  "phone.noScreenLock": "Recovery on this device is off, because the device has no screen lock.",

  "biometric.title": "Fingerprint or face unlock",
  "biometric.text": "Your master password is still asked every 14 days.",
  "biometric.caution": "Every fingerprint and face that unlocks this phone will open your vault.",
  "biometric.turnOn": "Turn on",
  "biometric.unlock": "Use fingerprint or face",
  "biometric.expired": "It has been 14 days, so enter your master password this time.",
  "lockWarning.biometricsChanged":
    "This phone’s fingerprints or faces have changed, so they no longer open your vault. You can turn that on again in Settings.",

  "camera.reason": "Scan with the camera",
  "camera.reason.text":
    "SuperID uses the camera only to read QR codes. No picture is kept or sent.",
  "camera.allow": "Allow camera",
  "camera.settings": "Open settings",
  "camera.failed": "The camera did not start",
  "camera.aim": "Hold the code inside the frame",

  "autofill.title": "Autofill",
  "autofill.on": "SuperID fills in your logins in apps and browsers.",
  "autofill.off": "Let SuperID fill in your logins in apps and browsers.",
  "autofill.choose": "Set up",
  "autofill.fill": "Choose a login",
  "autofill.app": "For the app",
  "autofill.site": "For the site",
  "autofill.search": "Search all items",
  "autofill.none": "No login is saved for it yet. Search for one to link.",
  "autofill.stranger":
    "“{name}” was not saved for {place}. Fake apps and sites imitate real ones, so link it only if you are sure.",
  "autofill.link": "Link and fill",
  "autofill.save": "Save this login?",
  "autofill.as": "Username: {username}",
  "autofill.update": "Update the password?",
  "autofill.update.text":
    "“{name}” gets the password that you just typed. The old one stays in its history.",
};
