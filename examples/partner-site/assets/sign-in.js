// @ts-check
// Shows the QR code and waits. It talks to the shop alone, never to SuperID.

/** A tab that was left open stops asking after this many codes. */
const CODES = 5;

const ENDINGS = {
  denied: "The sign-in was denied in the app.",
  expired: "The code has expired.",
  failed: "SuperID cannot be reached right now.",
};

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const dialog = /** @type {HTMLDialogElement} */ (element("login"));
const [tab] = crypto.getRandomValues(new Uint32Array(1));
let attempt = new AbortController();

/**
 * @param {string} path
 * @param {AbortSignal} [signal]
 */
async function post(path, signal) {
  const response = await fetch(`${path}?tab=${tab}`, { method: "POST", signal });
  if (!response.ok) throw new Error(`${path} answered ${response.status}`);
  return response.json();
}

/** @param {AbortSignal} signal */
async function awaitStatus(signal) {
  let status = "pending";
  while (status === "pending") {
    ({ status } = await post("/login/status", signal));
  }
  return status;
}

/**
 * @param {AbortSignal} signal
 * @returns {Promise<"approved" | "denied" | "expired">}
 */
async function awaitDecision(signal) {
  for (let shown = 0; shown < CODES; shown++) {
    const { qrCode, expiresIn } = await post("/login", signal);
    element("qr").setAttribute("src", `data:image/png;base64,${qrCode}`);
    element("time").animate({ scale: ["1 1", "0 1"] }, expiresIn * 1000);
    dialog.dataset.state = "waiting";

    const status = await awaitStatus(signal);
    if (status === "approved" || status === "denied") return status;
  }
  return "expired";
}

async function signIn() {
  attempt.abort();
  attempt = new AbortController();
  const { signal } = attempt;
  dialog.dataset.state = "loading";
  element("ending").textContent = "";
  if (!dialog.open) dialog.showModal();

  const failed = () => /** @type {const} */ ("failed");
  const outcome = await awaitDecision(signal).catch(failed);
  if (signal.aborted) return;
  if (outcome === "approved") return location.reload();
  dialog.dataset.state = "ended";
  element("qr").removeAttribute("src");
  element("ending").textContent = ENDINGS[outcome];
  element("retry").focus();
}

/** A code that was scanned before this page loaded may still be approved. */
async function resume() {
  const status = await awaitStatus(attempt.signal).catch(() => "failed");
  if (status === "approved") location.reload();
}

async function cancel() {
  attempt.abort();
  attempt = new AbortController();
  // If this is lost, the code still expires within its minute.
  await post("/login/cancel").catch(() => {});
  await resume();
}

element("sign-in").addEventListener("click", signIn);
element("retry").addEventListener("click", signIn);
dialog.addEventListener("close", cancel);
if (dialog.dataset.scanning === "true") void resume();
