// Sends a form with `data-api="METHOD /path"` as JSON, and then loads the page again.
//
// data-make-key, data-ask-key   a route with WebAuthn options; the key's answer is `credential`
// data-then="show"              stays, and reveals `.shown`, filled in from the answer

import { call, report } from "./api.js";
import { askKey, makeKey } from "./webauthn.js";

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || !form.dataset.api) return;
  event.preventDefault();
  if (form.ariaBusy === "true") return;
  form.ariaBusy = "true";
  report(form);
  await send(form).catch((error) => report(form, error));
  form.ariaBusy = "false";
});

/** @param {HTMLFormElement} form */
async function send(form) {
  const { api = "", makeKey: toMake, askKey: toAsk, then } = form.dataset;
  const [method, path] = api.split(" ");
  /** @type {Record<string, unknown>} */
  const body = Object.fromEntries(new FormData(form));
  if (toMake) body.credential = await makeKey(await call("POST", toMake));
  if (toAsk) body.credential = await askKey(await call("POST", toAsk));
  const answer = await call(method, path, body);
  if (then === "show") show(form, answer);
  else location.reload();
}

/**
 * @param {HTMLFormElement} form
 * @param {Record<string, unknown>} answer
 */
function show(form, answer) {
  for (const element of form.querySelectorAll("*")) {
    if (!(element instanceof HTMLElement)) continue;
    const { text, link } = element.dataset;
    if (text) element.textContent = String(answer[text]);
    if (link) element.setAttribute("href", String(answer[link]));
    if (element.matches(".shown")) {
      element.hidden = false;
      element.focus();
    }
  }
}
