<!-- On or off, with a sentence on what that means. -->
<script lang="ts">
  import { Switch } from "bits-ui";

  let { label, text, on = $bindable() }: { label: string; text: string; on: boolean } = $props();
  const id = $props.id();
</script>

<div>
  <Switch.Root aria-describedby={id} bind:checked={on}>
    {#snippet child({ props })}
      <button {...props} type="button">{label}<span class:on></span></button>
    {/snippet}
  </Switch.Root>
  <p {id} class="muted small">{text}</p>
</div>

<style>
  div {
    margin-top: calc(-1 * var(--space-2));
  }

  button {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-4);
    width: 100%;
    min-height: var(--target);
    border-radius: var(--radius-small);
  }

  p {
    margin-top: calc(-1 * var(--space-1));
  }

  span {
    flex: none;
    width: 2.5rem;
    padding: 0.1875rem;
    border-radius: var(--radius-round);
    background: var(--line-strong);
    transition: background var(--quick);
  }

  span::before {
    display: block;
    width: 1.125rem;
    height: 1.125rem;
    border-radius: var(--radius-round);
    background: var(--text-inverse);
    content: "";
    transition: translate var(--quick);
  }

  .on {
    background: var(--accent);
  }

  .on::before {
    translate: 1rem;
  }
</style>
