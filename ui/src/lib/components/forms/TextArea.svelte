<!-- Several lines of text. A secret one is masked until it has the keyboard. -->
<script lang="ts">
  import Field from "./Field.svelte";

  interface Props {
    label: string;
    value: string;
    secret?: boolean;
  }

  let { label, value = $bindable(), secret = false }: Props = $props();
</script>

<Field {label}>
  {#snippet control(wiring)}
    <textarea
      class="control"
      class:secret
      rows="3"
      spellcheck="false"
      autocomplete="off"
      bind:value
      {...wiring}></textarea>
  {/snippet}
</Field>

<style>
  textarea {
    display: block;
    resize: vertical;
  }

  .secret:not(:focus) {
    -webkit-text-security: disc;
  }
</style>
