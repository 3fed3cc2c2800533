// The browser's side of making and using a passkey or a security key.

import { Refusal } from "./api.js";

/** @param {PublicKeyCredentialCreationOptionsJSON} options */
export const makeKey = (options) =>
  answerOf(() =>
    navigator.credentials.create({
      publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(options),
    }),
  );

/** @param {PublicKeyCredentialRequestOptionsJSON} options */
export const askKey = (options) =>
  answerOf(() =>
    navigator.credentials.get({
      publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(options),
    }),
  );

/**
 * A browser does not say whether the user cancelled or had no key.
 * @param {() => Promise<Credential | null>} ceremony
 */
async function answerOf(ceremony) {
  try {
    return /** @type {PublicKeyCredential} */ (await ceremony()).toJSON();
  } catch {
    throw new Refusal("key_refused");
  }
}
