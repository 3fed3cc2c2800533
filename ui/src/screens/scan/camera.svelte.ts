// A phone's camera, through the scanner plugin: its permission, and one scan at a time.

import * as plugin from "@tauri-apps/plugin-barcode-scanner";

/** Cancelled before it has opened, the plugin's camera opens all the same. */
const OPENING_MS = 2000;

let lateCancel: ReturnType<typeof setTimeout> | undefined;

export class Camera {
  state = $state<"unknown" | "unasked" | "refused" | "idle" | "scanning" | "failed">("unknown");
  readonly #ontext: (text: string) => void;
  #closed = false;

  constructor(ontext: (text: string) => void) {
    this.#ontext = ontext;
  }

  /** Scans if that is allowed. Android's question waits until the user has been told the reason. */
  open(): Promise<void> {
    return this.#scanIf(plugin.checkPermissions);
  }

  ask(): Promise<void> {
    return this.#scanIf(plugin.requestPermissions);
  }

  /** After a refusal Android no longer asks, so the way on is through its settings. This resolves
   * as they open, so the answer is learnt when the user returns. */
  openSettings(): Promise<void> {
    return plugin.openAppSettings();
  }

  stop(): void {
    if (this.state !== "scanning") return;
    this.state = "idle";
    void plugin.cancel();
    lateCancel = setTimeout(() => void plugin.cancel(), OPENING_MS);
  }

  close(): void {
    this.#closed = true;
    this.stop();
  }

  /** Locking reloads the page, which closes nothing that the page had opened. */
  static closeLeftOver(): void {
    void plugin.cancel();
  }

  async #scanIf(permission: () => Promise<plugin.PermissionState>): Promise<void> {
    try {
      const answer = await permission();
      if (this.#closed) return;
      if (answer === "granted") await this.#scan();
      else this.state = answer === "denied" ? "refused" : "unasked";
    } catch {
      // Cancelling rejects the scan too, which is no trouble.
      if (this.state !== "idle") this.state = "failed";
    }
  }

  async #scan(): Promise<void> {
    clearTimeout(lateCancel);
    this.state = "scanning";
    // The plugin closes the camera itself when it has read a code.
    const { content } = await plugin.scan({ windowed: true, formats: [plugin.Format.QRCode] });
    this.state = "idle";
    this.#ontext(content);
  }
}
