<!-- What a site asks to be allowed. What it has marked as optional can be unticked. -->
<script lang="ts">
  import type { ScopeView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";

  let { scopes, withheld = $bindable() }: { scopes: ScopeView[]; withheld: string[] } = $props();

  function allow(name: string, allowed: boolean) {
    withheld = allowed ? withheld.filter((other) => other !== name) : [...withheld, name];
  }
</script>

<fieldset class="small">
  <legend class="muted">{t("confirm.scopes")}</legend>
  {#each scopes as { name, text, optional } (name)}
    <label class:optional>
      <input
        type="checkbox"
        disabled={!optional}
        bind:checked={
          () => !optional || !withheld.includes(name), (allowed) => allow(name, allowed)
        }
      />
      <span>{text}</span>
      {#if optional}<span class="muted">{t("confirm.optional")}</span>{/if}
    </label>
  {/each}
</fieldset>

<style>
  fieldset {
    margin: 0;
    padding: 0;
    border: 0;
  }

  label {
    display: grid;
    grid-template-columns: auto 1fr auto;
    align-items: center;
    gap: var(--space-3);
    min-height: var(--space-8);
  }

  .optional {
    min-height: var(--target);
  }

  input {
    width: var(--space-5);
    height: var(--space-5);
    accent-color: var(--accent);
  }
</style>
