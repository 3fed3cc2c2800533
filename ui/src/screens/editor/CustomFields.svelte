<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import X from "@lucide/svelte/icons/x";
  import { tick } from "svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import IconButton from "$lib/components/buttons/IconButton.svelte";
  import PasswordField from "$lib/components/forms/PasswordField.svelte";
  import TextArea from "$lib/components/forms/TextArea.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import type { FieldDraft } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";

  let { fields = $bindable() }: { fields: FieldDraft[] } = $props();

  async function add(hidden: boolean) {
    const number = fields.push({ id: "", name: "", value: "", hidden });
    await tick();
    document.querySelector<HTMLElement>(`[name=field-${number}]`)?.focus();
  }
</script>

{#each fields as field, index (field)}
  {@const number = index + 1}
  {@const label = t("field.value", { number })}
  <div class="field">
    <div class="pair">
      <TextField
        name="field-{number}"
        label={t("field.name", { number })}
        bind:value={field.name}
      />
      {#if field.value.includes("\n")}
        <TextArea {label} secret={field.hidden} bind:value={field.value} />
      {:else if field.hidden}
        <PasswordField {label} bind:value={field.value} />
      {:else}
        <TextField {label} bind:value={field.value} />
      {/if}
    </div>
    <IconButton
      icon={X}
      label={t("field.remove", { number })}
      onclick={() => fields.splice(index, 1)}
    />
  </div>
{/each}
<div class="more">
  <Button kind="quiet" icon={Plus} onclick={() => add(false)}>{t("field.add")}</Button>
  <Button kind="quiet" icon={Plus} onclick={() => add(true)}>{t("field.addHidden")}</Button>
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: end;
  }

  .pair {
    --least: 10rem;
  }

  .more {
    margin-block: calc(-1 * var(--space-2));
    text-align: end;
  }
</style>
