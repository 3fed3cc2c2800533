// Keeps the QR code fresh, and moves the page on when the app has answered.

import { Refusal, call, report } from "./api.js";

const RETRY_MS = 3000;
const WAITING = ["code", "scanned"];

const scan = document.getElementById("scan");
const image = document.getElementById("qr");
if (scan && image) void follow(scan, image);

/**
 * @param {HTMLElement} scan
 * @param {HTMLElement} image
 */
async function follow(scan, image) {
  /** @type {string | null} */
  let showing = "code";
  while (showing === null || WAITING.includes(showing)) {
    // What a hidden page shows has gone stale by the time that it is back.
    if (document.hidden) showing = await nextSight();
    try {
      const state = await call("POST", `${scan.dataset.path}/state`, { showing });
      if (state.code) image.setAttribute("src", state.code);
      scan.dataset.showing = showing = state.showing;
      report(scan);
    } catch (error) {
      scan.dataset.showing = "nothing";
      showing = null;
      report(scan, error);
      if (error instanceof Refusal && error.code === "sign_in_over") return;
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
    }
  }
  if (showing === "next") location.reload();
}

/** @returns {Promise<null>} */
function nextSight() {
  return new Promise((resume) =>
    document.addEventListener("visibilitychange", () => resume(null), { once: true }),
  );
}
