<script lang="ts">
  import { hueOf, initialOf } from "../avatar";

  let { name, large = false }: { name: string; large?: boolean } = $props();
</script>

<span aria-hidden="true" class:large style:--hue={hueOf(name)}>{initialOf(name)}</span>

<style>
  span {
    display: grid;
    flex: none;
    place-items: center;
    width: 2.25em;
    height: 2.25em;
    overflow: hidden;
    border-radius: 28%;
    /* OKLCH keeps the contrast the same at every hue. */
    background: light-dark(oklch(90% 0.06 var(--hue)), oklch(39% 0.08 var(--hue)));
    color: light-dark(oklch(38% 0.11 var(--hue)), oklch(93% 0.05 var(--hue)));
    font-size: 1rem;
    font-weight: 650;
  }

  .large {
    font-size: var(--text-title);
  }
</style>
