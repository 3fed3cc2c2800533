// Sends a form with `data-api="METHOD /path"` as JSON, and then loads the page again.
//
// data-make-key, data-ask-key   a route with WebAuthn options; the key's answer is `credential`
// data-then="/path"             goes there instead
// data-then="show"              stays, and reveals `.shown` in the form, or in `data-into`'s element

import { call, go, report } from "./api.js";
import { bodyOf, fillIn } from "./fields.js";
import { askKey, makeKey } from "./webauthn.js";

const clock = new Intl.DateTimeFormat(document.documentElement.lang, {
  dateStyle: "medium",
  timeStyle: "short",
});
for (const time of document.querySelectorAll("time")) {
  time.textContent = clock.format(new Date(time.dateTime));
}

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
  const { api = "", makeKey: toMake, askKey: toAsk, then, into = "" } = form.dataset;
  const [method, path] = api.split(" ");
  const body = bodyOf(form);
  if (toMake) body.credential = await makeKey(await call("POST", toMake));
  if (toAsk) body.credential = await askKey(await call("POST", toAsk));
  const answer = await call(method, path, body);
  if (then === "show") show(form, document.getElementById(into) ?? form, answer);
  else if (then) go(then);
  else location.reload();
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement} place
 * @param {Record<string, any>} answer
 */
function show(form, place, answer) {
  // Some answers have a secret to show only the first time, or only for some clients.
  const needed = place.querySelector("[data-needs]")?.getAttribute("data-needs");
  if (needed && !answer[needed]?.length) return location.reload();
  fillIn(place, answer);
  if (needed && place !== form) form.hidden = true;
  for (const element of [place, ...place.querySelectorAll(".shown")]) {
    if (!(element instanceof HTMLElement)) continue;
    element.hidden = false;
    element.focus();
  }
}
