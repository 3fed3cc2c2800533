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
  // The same sign-in may be open in several tabs, and only one of them can collect the answer.
  const tabs = new BroadcastChannel(location.pathname);
  const leave = () => {
    scan.dataset.showing = "elsewhere";
    report(scan);
  };
  tabs.onmessage = leave;
  const isLeft = () => scan.dataset.showing === "elsewhere";

  while (showing === null || WAITING.includes(showing)) {
    // What a hidden page shows has gone stale by the time that it is back.
    if (document.hidden) showing = await nextSight();
    try {
      const state = await call("POST", `${scan.dataset.path}/state`, { showing });
      if (isLeft()) return;
      if (state.code) image.setAttribute("src", state.code);
      scan.dataset.showing = showing = state.showing;
      report(scan);
      // The tab that the user is looking at goes on.
      if (showing === "next" && document.hidden) showing = null;
    } catch (error) {
      if (isLeft()) return;
      scan.dataset.showing = "nothing";
      showing = null;
      report(scan, error);
      if (error instanceof Refusal && error.code === "sign_in_over") return;
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
    }
  }
  if (showing !== "next") return;
  if (!(await isFirst())) return leave();
  tabs.postMessage(null);
  location.reload();
}

/**
 * True in one of the tabs at this address, until it has left the page.
 * @returns {Promise<boolean>}
 */
async function isFirst() {
  // Plain HTTP has no locks, and a browser that stores nothing refuses them.
  if (!navigator.locks) return true;
  return new Promise((answer) => {
    navigator.locks
      .request(location.pathname, { ifAvailable: true }, (lock) => {
        answer(lock !== null);
        return lock && new Promise(() => {});
      })
      .catch(() => answer(true));
  });
}

/** @returns {Promise<null>} */
function nextSight() {
  return new Promise((resume) =>
    document.addEventListener("visibilitychange", () => resume(null), { once: true }),
  );
}
