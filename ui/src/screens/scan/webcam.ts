// A desktop's camera, as grey frames for Rust to decode.

export type CameraTrouble = "missing" | "refused" | "busy";

/** A login code is dense: a frame much smaller than this cannot resolve it. */
const FRAME = { width: { ideal: 1280 }, height: { ideal: 720 } };

export async function openWebcam(): Promise<MediaStream | CameraTrouble> {
  try {
    return await navigator.mediaDevices.getUserMedia({ video: FRAME });
  } catch (error) {
    const name = error instanceof DOMException ? error.name : undefined;
    if (name === "NotAllowedError") return "refused";
    return name === "NotReadableError" ? "busy" : "missing";
  }
}

export function closeWebcam(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}

/** What the video shows now, one byte a pixel; nothing before its first frame. */
export function greyFrame(video: HTMLVideoElement, canvas: HTMLCanvasElement) {
  const { videoWidth: width, videoHeight: height } = video;
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context || width === 0) return undefined;
  Object.assign(canvas, { width, height });
  context.drawImage(video, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  // The code is black on white, so green alone is as good as luminance.
  return { width, grey: new Uint8Array(width * height).map((_, at) => data[at * 4 + 1] ?? 0) };
}
