<script lang="ts">
  import { untrack } from "svelte";
  import Prompt from "$lib/components/dialogs/Prompt.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import type { AutofillTask, AutofillView } from "$lib/generated/types";
  import { t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";
  import Requester from "./Requester.svelte";

  interface Props {
    request: AutofillView;
    task: Exclude<AutofillTask, { name: "fill" }>;
    onclose: () => void;
  }

  let { request, task, onclose }: Props = $props();
  let title = $state(untrack(() => (task.name === "save" ? task.title : "")));
  const submission = new Submission();
</script>

<Prompt
  title={t(`autofill.${task.name}`)}
  action={t("action.save")}
  {submission}
  onsubmit={() => submission.run(() => shell.saveLogin(request.id, title))}
  {onclose}
>
  <Requester {request} />
  {#if task.name === "save"}
    <TextField
      label={t("item.title")}
      hint={task.username ? t("autofill.as", { username: task.username }) : undefined}
      bind:value={title}
    />
  {:else}
    <p>{t("autofill.update.text", { name: task.item.name ?? t("item.untitled") })}</p>
  {/if}
</Prompt>
