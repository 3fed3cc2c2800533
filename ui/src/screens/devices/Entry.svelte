<!-- One device or one login, in its list. -->
<script lang="ts">
  import type { LucideIcon } from "@lucide/svelte";
  import type { Snippet } from "svelte";

  interface Props {
    icon: LucideIcon;
    name: string;
    detail: string;
    children: Snippet;
  }

  let { icon: Icon, name, detail, children }: Props = $props();
</script>

<li>
  <Icon class="muted" />
  <div>
    <p class="name">{name}</p>
    <p class="muted small">{detail}</p>
  </div>
  {@render children()}
</li>

<style>
  li {
    display: flex;
    align-items: center;
    padding: var(--space-3) var(--space-2) var(--space-3) var(--space-4);
  }

  div {
    flex: 1;
    padding-inline: var(--space-3) var(--space-1);
    overflow-wrap: anywhere;
  }

  .name {
    font-weight: 550;
  }
</style>
