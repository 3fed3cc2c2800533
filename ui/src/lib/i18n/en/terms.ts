// A change of substance here needs a new TERMS_VERSION in the protocol crate.

export const terms = {
  "terms.title": "Terms of use",
  "terms.lead": "They are short, so please read them.",
  "terms.accept": "Accept and continue",
  "terms.vault.title": "Your vault is yours",
  "terms.vault.text":
    "What you save is encrypted on your device with a key that only your master password opens. Whoever runs your server cannot read it.",
  "terms.password.title": "Your master password is your responsibility",
  "terms.password.text":
    "Nobody can tell it to you. If you lose it, you may lose everything in your vault.",
  "terms.server.title": "What the server keeps",
  "terms.server.text":
    "With an account: your name, e-mail and language, your devices’ names and platforms, your encrypted vault, and the partner sites that you sign in to. It sees your network address. Without an account, nothing leaves this device.",
  "terms.partners.title": "What partner sites learn",
  "terms.partners.text":
    "Only when you approve a sign-in: your name, your e-mail and an id for that site alone.",
  "terms.use.title": "Fair use",
  "terms.use.text":
    "Use an e-mail address of your own, and keep only what you have the right to keep. A server’s operator may limit or close an account that abuses it.",
  "terms.warranty.title": "No warranty",
  "terms.warranty.text": "SuperID is free software, provided as it is, as far as the law allows.",
};
