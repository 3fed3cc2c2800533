<!-- Shows the camera and offers its frames, one at a time, for as long as it is mounted. -->
<script lang="ts">
  import CameraOff from "@lucide/svelte/icons/camera-off";
  import Message from "$lib/components/feedback/Message.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import Viewfinder from "./Viewfinder.svelte";
  import { type CameraTrouble, closeWebcam, greyFrame, openWebcam } from "./webcam";

  const FRAME_PAUSE_MS = 150;

  let { onframe }: { onframe: (grey: Uint8Array, width: number) => Promise<void> } = $props();
  let trouble = $state<CameraTrouble>();

  function film(video: HTMLVideoElement) {
    const stopped = new AbortController();
    void offerFrames(video, stopped.signal);
    return () => stopped.abort();
  }

  async function offerFrames(video: HTMLVideoElement, stop: AbortSignal) {
    const camera = await openWebcam();
    if (typeof camera === "string") return void (trouble = camera);
    if (stop.aborted) return closeWebcam(camera);
    stop.addEventListener("abort", () => closeWebcam(camera));
    video.srcObject = camera;
    const canvas = document.createElement("canvas");
    while (!stop.aborted) {
      const frame = greyFrame(video, canvas);
      if (frame) await onframe(frame.grey, frame.width);
      await new Promise((resume) => setTimeout(resume, FRAME_PAUSE_MS));
    }
  }
</script>

{#if trouble}
  <div class="trouble">
    <Message icon={CameraOff} title={t(`camera.${trouble}`)} text={t(`camera.${trouble}.text`)} />
  </div>
{:else}
  <div class="picture">
    <video aria-label={t("camera.label")} autoplay muted playsinline {@attach film}></video>
    <Viewfinder />
  </div>
{/if}

<style>
  div {
    border-radius: var(--radius-large);
  }

  .trouble {
    background: var(--surface-sunken);
  }

  .picture {
    position: relative;
    overflow: hidden;
    background: var(--surface-inverse);
  }

  video {
    display: block;
    width: 100%;
    aspect-ratio: 4 / 3;
    object-fit: cover;
    /* Like a mirror, so that moving the code left moves it left. */
    scale: -1 1;
  }
</style>
