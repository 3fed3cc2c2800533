<script lang="ts">
  import type { HTMLInputAttributes } from "svelte/elements";
  import Field from "./Field.svelte";

  interface Props extends HTMLInputAttributes {
    label: string;
    value: string;
    hint?: string;
    error?: string;
  }

  let { label, value = $bindable(), hint, error, class: classes, ...rest }: Props = $props();
</script>

<Field {label} {hint} {error}>
  {#snippet control(wiring)}
    <input
      class={["control", classes]}
      autocomplete="off"
      spellcheck="false"
      bind:value
      {...wiring}
      {...rest}
    />
  {/snippet}
</Field>
