<!-- Where a reset gets the vault's key. -->
<script lang="ts" module>
  const WAYS = ["thisDevice", "kit", "empty"] as const;
  export type Way = (typeof WAYS)[number];
</script>

<script lang="ts">
  import { RadioGroup } from "bits-ui";
  import { t } from "$lib/i18n/index.svelte";

  let { thisDevice, way = $bindable() }: { thisDevice: boolean; way: Way } = $props();
  const id = $props.id();
</script>

<div>
  <p {id} class="small">{t("way.label")}</p>
  <RadioGroup.Root
    class="card"
    aria-labelledby={id}
    bind:value={() => way, (chosen) => (way = chosen as Way)}
  >
    {#each WAYS as value (value)}
      {@const disabled = value === "thisDevice" && !thisDevice}
      <RadioGroup.Item {value} {disabled}>
        {#snippet child({ props })}
          <button {...props} type="button">
            <span class="dot"></span>
            <strong>{t(`way.${value}`)}</strong>
            <span class="muted small">
              {t(disabled ? "way.notThisDevice" : `way.${value}.text`)}
            </span>
          </button>
        {/snippet}
      </RadioGroup.Item>
    {/each}
  </RadioGroup.Root>
</div>

<style>
  p {
    margin-bottom: var(--space-1);
    font-weight: 550;
  }

  button {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    column-gap: var(--space-3);
    width: 100%;
    padding: var(--space-3) var(--space-4);
    outline-offset: -2px;
  }

  button:disabled {
    color: var(--text-muted);
    cursor: default;
  }

  strong {
    font-weight: 550;
  }

  .dot {
    grid-row: span 2;
    width: 1.125rem;
    height: 1.125rem;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-round);
  }

  :disabled .dot {
    border-color: var(--line);
    background: var(--surface-hover);
  }

  [aria-checked="true"] .dot {
    border: 0.3125rem solid var(--accent);
    background: var(--text-inverse);
  }
</style>
