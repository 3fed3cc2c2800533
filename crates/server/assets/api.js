// Calls the server, and puts its refusals into the reader's words.

const { base = "", refusals = "[]" } = document.body.dataset;
/** @type {Map<string, string>} */
const wordings = new Map(JSON.parse(refusals));

export class Refusal extends Error {
  /**
   * @param {string} code
   * @param {string} [detail] The server's own words, in English.
   */
  constructor(code, detail = "") {
    super(wordings.get(code) ?? wordings.get("unknown"));
    this.code = code;
    this.detail = detail;
  }
}

/**
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 * @returns {Promise<any>}
 */
export async function call(method, path, body) {
  const response = await fetch(base + path, {
    method,
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  }).catch(() => undefined);
  const answer = await response?.json().catch(() => ({}));
  if (!response?.ok) throw new Refusal(answer?.code ?? "unknown", answer?.detail);
  return answer;
}

/** @param {string} path */
export function go(path) {
  location.assign(base + path);
}

/**
 * Says what went wrong beside where it did. With no error, takes that back.
 * @param {Element} place
 * @param {unknown} [error]
 */
export function report(place, error) {
  const alert = place.querySelector("[role=alert]");
  const refusal = error instanceof Refusal ? error : new Refusal("unknown");
  // An administrator is told which rule it was.
  const detail = place.closest("[data-details]") && refusal.detail ? ` (${refusal.detail})` : "";
  if (alert) alert.textContent = error ? refusal.message + detail : "";
}
