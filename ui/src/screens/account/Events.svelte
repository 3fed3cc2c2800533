<!-- What has happened to the account, by kind and date. -->
<script lang="ts">
  import ShieldCheck from "@lucide/svelte/icons/shield-check";
  import Button from "$lib/components/buttons/Button.svelte";
  import Loaded from "$lib/components/feedback/Loaded.svelte";
  import Message from "$lib/components/feedback/Message.svelte";
  import PageHeading from "$lib/components/layout/PageHeading.svelte";
  import Row from "$lib/components/layout/Row.svelte";
  import Select from "$lib/components/forms/Select.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import type { EventKind, EventsView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Latest } from "$lib/state/latest.svelte";
  import { line, when } from "./wording";

  let { onback }: { onback: () => void } = $props();
  let kind = $state<EventKind | "">("");
  let from = $state("");
  let until = $state("");
  const found = new Latest<EventsView>();
  const kinds = $derived(new Map(found.value?.kinds));

  /** A date field's day, in the user's own time zone. A year being typed is no date yet. */
  function moment(day: string, time: string): string | null {
    return /^2\d{3}-/.test(day) ? new Date(`${day}T${time}`).toISOString() : null;
  }

  function load(before: string | null = null) {
    const filter = {
      kind: kind || null,
      from: moment(from, "00:00"),
      until: moment(until, "23:59:59.999"),
      before,
    };
    return found.load(() => shell.viewEvents(filter));
  }

  $effect(() => void load());
</script>

<div class="page stack">
  <PageHeading title={t("events.title")} lead={t("events.lead")} {onback} />
  <div class="pair" style:--least="9rem">
    <Select
      label={t("events.kind")}
      options={[["", t("events.all")], ...kinds].map(([value = "", label = ""]) => ({
        value,
        label,
      }))}
      bind:value={kind}
    />
    <TextField type="date" label={t("events.from")} bind:value={from} />
    <TextField type="date" label={t("events.until")} bind:value={until} />
  </div>
  <Loaded latest={found} onretry={() => load()}>
    {#snippet children({ page: { events, next } })}
      {#if events.length === 0}
        <Message icon={ShieldCheck} title={t("events.none")} />
      {:else}
        <div class="card">
          {#each events as event (event.id)}
            <Row
              label={kinds.get(event.kind) ?? t("events.other")}
              text={line(event.detail, event.place, event.ip, when(event.time))}
            />
          {/each}
        </div>
      {/if}
      {#if next}<Button onclick={() => load(next)}>{t("events.older")}</Button>{/if}
    {/snippet}
  </Loaded>
</div>
