<!-- The tour's pictures, drawn in the theme's colours. -->
<script lang="ts">
  let { of }: { of: "keep" | "scan" | "private" } = $props();
</script>

{#snippet card(x: number, y: number)}
  <g transform="translate({x} {y})">
    <rect class="paper" width="190" height="46" rx="12" />
    <rect class="accent" x="10" y="10" width="26" height="26" rx="8" />
    <path class="text" d="M50 16h54" />
    <path class="dots" d="M50 31h110" />
  </g>
{/snippet}

{#snippet finder(x: number, y: number)}
  <rect class="code" {x} {y} width="18" height="18" rx="3" />
  <rect class="ink" x={x + 6} y={y + 6} width="6" height="6" rx="1" />
{/snippet}

<svg viewBox="0 0 300 200" aria-hidden="true">
  <circle class="halo" cx="150" cy="100" r="98" />
  {#if of === "keep"}
    {@render card(38, 22)}
    {@render card(72, 77)}
    {@render card(48, 132)}
  {:else if of === "scan"}
    <rect class="paper" x="30" y="32" width="180" height="128" rx="12" />
    <path class="dots" d="M45 47h26" />
    <path class="text" d="M46 82h64M46 100h80M46 118h48" />
    <rect class="paper" x="156" y="14" width="104" height="172" rx="18" />
    {@render finder(182, 54)}
    {@render finder(216, 54)}
    {@render finder(182, 88)}
    <path class="ink" d="M205 77h7v7h-7zM214 86h8v8h-8zM228 86h8v8h-8zM221 94h7v7h-7z" />
    <path class="ink" d="M214 101h7v7h-7zM228 101h8v7h-8zM180 77h14v5h-14zM205 56h6v12h-6z" />
    <path class="beam" d="M170 80h76" />
    <circle class="accent" cx="208" cy="148" r="18" />
    <path class="mark" d="m200 148 6 6 10-11" />
  {:else}
    {@render card(14, 52)}
    {@render card(96, 108)}
    <path class="accent" d="M150 30l56 20v48c0 36-22 60-56 74-34-14-56-38-56-74V50z" />
    <path class="mark" d="M136 94V83a14 14 0 0 1 28 0v11" />
    <rect class="white" x="126" y="92" width="48" height="38" rx="8" />
    <circle class="accent" cx="150" cy="111" r="5" />
  {/if}
</svg>

<style>
  svg {
    width: min(19rem, 100%);
    fill: none;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .halo {
    fill: var(--accent-soft);
  }

  .paper {
    fill: var(--surface-raised);
    stroke: var(--line);
    stroke-width: 1.5;
  }

  .accent {
    fill: var(--accent);
  }

  .ink {
    fill: var(--text);
  }

  .white {
    fill: var(--text-inverse);
  }

  .code {
    stroke: var(--text);
    stroke-width: 4;
  }

  .text {
    stroke: var(--line);
    stroke-width: 7;
  }

  .dots {
    stroke: var(--line-strong);
    stroke-width: 6;
    stroke-dasharray: 0 12;
  }

  .beam {
    stroke: var(--accent);
    stroke-width: 3;
  }

  .mark {
    stroke: var(--text-inverse);
    stroke-width: 5;
  }
</style>
