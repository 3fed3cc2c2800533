<!-- Each change makes a new result. -->
<script lang="ts">
  import Choice from "$lib/components/forms/Choice.svelte";
  import { t } from "$lib/i18n/index.svelte";
  import { type Generator, RANGES } from "./generator.svelte";

  const KINDS = ["password", "passphrase", "pin"] as const;
  const GROUPS = ["capitals", "digits", "symbols"] as const;

  let { generator }: { generator: Generator } = $props();
  const { kind, lengths, groups } = $derived(generator);

  function change(settings: Partial<Pick<Generator, "kind" | "language">> = {}) {
    void Object.assign(generator, settings).run();
  }
</script>

<div class="options" role="group" aria-label={t("generator.title")}>
  <Choice
    label={t("editor.kind")}
    options={KINDS.map((value) => ({ value, label: t(`generator.${value}`) }))}
    value={kind}
    onchange={(kind) => change({ kind })}
  />
  <label class="length small">
    <span>
      {t(kind === "passphrase" ? "generator.words" : "generator.length", { count: lengths[kind] })}
    </span>
    {#key kind}
      <input
        type="range"
        min={RANGES[kind][0]}
        max={RANGES[kind][1]}
        bind:value={() => lengths[kind], (length) => (lengths[kind] = length)}
        oninput={() => change()}
      />
    {/key}
  </label>
  {#if kind === "password"}
    <div class="groups small">
      {#each GROUPS as group (group)}
        <label>
          <input type="checkbox" bind:checked={groups[group]} onchange={() => change()} />{t(
            `generator.${group}`,
          )}
        </label>
      {/each}
    </div>
  {:else if kind === "passphrase"}
    <Choice
      label={t("settings.language")}
      options={[
        { value: "en", label: "English", lang: "en" },
        { value: "pt-BR", label: "Português", lang: "pt-BR" },
      ]}
      value={generator.language}
      onchange={(language) => change({ language })}
    />
  {/if}
  <p class="muted small" role="status">
    {t("generator.bits", { bits: generator.result?.bits ?? "…" })}
  </p>
</div>

<style>
  .options {
    display: grid;
    gap: var(--space-1);
    padding: var(--space-3);
    border-radius: var(--radius-large);
    background: var(--surface-sunken);
  }

  label,
  .groups {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: var(--target);
  }

  .groups {
    flex-wrap: wrap;
    gap: 0 var(--space-5);
  }

  .length span {
    flex: 0 0 7rem;
  }

  [type="range"] {
    flex: 1;
    height: var(--target);
    background: none;
  }

  [type="checkbox"] {
    width: 1.125rem;
    height: 1.125rem;
  }
</style>
