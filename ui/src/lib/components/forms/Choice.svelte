<!-- One of a few options, side by side. -->
<script lang="ts" generics="Value extends string">
  import { RadioGroup } from "bits-ui";

  interface Props {
    label: string;
    options: { value: Value; label: string; lang?: string }[];
    value: Value;
    onchange: (value: Value) => void;
  }

  let { label, options, value, onchange }: Props = $props();
</script>

<RadioGroup.Root
  aria-label={label}
  orientation="horizontal"
  bind:value={() => value, (chosen) => onchange(chosen as Value)}
>
  {#snippet child({ props })}
    <div {...props}>
      {#each options as option (option.value)}
        <RadioGroup.Item value={option.value} lang={option.lang}>{option.label}</RadioGroup.Item>
      {/each}
    </div>
  {/snippet}
</RadioGroup.Root>

<style>
  div {
    display: inline-flex;
    flex-wrap: wrap;
    border-radius: var(--radius);
    background: var(--surface-hover);

    :global(button) {
      flex: auto;
      min-height: var(--target);
      padding-inline: var(--space-4);
      border: 1px solid transparent;
      border-radius: var(--radius);
      color: var(--text-muted);
      font-size: var(--text-small);
      font-weight: 550;
      text-align: center;
    }

    :global([aria-checked="true"]) {
      border-color: var(--line-strong);
      background: var(--surface);
      color: var(--text);
    }
  }
</style>
