<!-- Says who is asking, and takes the answer. Neither answer is the default. -->
<script lang="ts">
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import CircleQuestionMark from "@lucide/svelte/icons/circle-question-mark";
  import CircleX from "@lucide/svelte/icons/circle-x";
  import Clock from "@lucide/svelte/icons/clock";
  import Alert from "$lib/components/feedback/Alert.svelte";
  import Button from "$lib/components/buttons/Button.svelte";
  import Message from "$lib/components/feedback/Message.svelte";
  import TextField from "$lib/components/forms/TextField.svelte";
  import { codeOf } from "$lib/failure";
  import { takeFocus } from "$lib/focus";
  import type { AccountView, LoginPrompt } from "$lib/generated/types";
  import { counted, explain, t } from "$lib/i18n/index.svelte";
  import * as shell from "$lib/shell";
  import { Submission } from "$lib/state/submission.svelte";
  import { restrictions } from "../account/restrictions.svelte";
  import Scopes from "./Scopes.svelte";

  interface Props {
    prompt: LoginPrompt;
    account: AccountView;
    /** Missing for a link, which only its page can make anew. */
    onagain?: () => void;
    onclose: () => void;
  }

  let { prompt, account, onagain, onclose }: Props = $props();
  let elapsed = $state(0);
  let answer = $state<"approved" | "denied">();
  let sent = $state(false);
  /** The answer may count already, so it can be repeated but not changed. */
  let unconfirmed = $state(false);
  let withheld = $derived(prompt.hosted?.withheld ?? []);
  let number = $state("");
  let lacksNumber = $state(false);
  const submission = new Submission({ wrong_number: "number" });
  const left = $derived(Math.max(prompt.secondsLeft - elapsed, 0));

  $effect(() => {
    const shownAt = performance.now();
    const tick = () => (elapsed = Math.floor((performance.now() - shownAt) / 1000));
    const timer = setInterval(tick, 250);
    return () => clearInterval(timer);
  });

  async function decide(decision: "approved" | "denied") {
    const approve = decision === "approved";
    const given = /^\d\d$/.test(number.trim()) ? Number(number) : null;
    lacksNumber = approve && !!prompt.hosted?.needsNumber && given === null;
    if (lacksNumber) {
      document.querySelector<HTMLElement>("[name=number]")?.focus();
      return;
    }
    await submission.run(async () => {
      answer = decision;
      try {
        await shell.decideLogin(prompt.ticket, approve, withheld, given);
        sent = true;
      } catch (thrown) {
        const code = codeOf(thrown);
        if (code === "login_expired" || code === "login_used") unconfirmed = false;
        if (code === "decision_unconfirmed") unconfirmed = true;
        else if (restrictions.explains(code)) onclose();
        else throw thrown;
      }
    });
  }
</script>

{#snippet choice(decision: "approved" | "denied", label: string)}
  <Button busy={submission.busy && answer === decision} onclick={() => decide(decision)}>
    {label}
  </Button>
{/snippet}

{#if sent && answer}
  <Message
    icon={answer === "approved" ? CircleCheck : CircleX}
    tone={answer === "approved" ? "success" : "danger"}
    title={t(`confirm.${answer}`)}
    text={t(`confirm.${answer}.text`, { site: prompt.site })}
  />
  <Button kind="primary" onclick={onclose} {@attach takeFocus}>{t("action.done")}</Button>
{:else if submission.error("number")}
  <Message
    icon={CircleX}
    tone="danger"
    title={t("confirm.denied")}
    text={explain("wrong_number")}
  />
  <Button kind="primary" onclick={onclose} {@attach takeFocus}>{t("action.done")}</Button>
{:else if unconfirmed && answer}
  {@const given = answer}
  <Message
    icon={CircleQuestionMark}
    title={t("confirm.unconfirmed")}
    text={explain("decision_unconfirmed")}
  />
  <Alert message={submission.error()} />
  <div class="choices">
    <Button onclick={onclose} {@attach takeFocus}>{t("action.done")}</Button>
    <Button busy={submission.busy} onclick={() => decide(given)}>{t("confirm.resend")}</Button>
  </div>
{:else if left === 0 && !submission.busy}
  <Message icon={Clock} title={t("confirm.expired")} text={explain("login_expired")} />
  <Button kind="primary" onclick={onagain ?? onclose} {@attach takeFocus}>
    {t(onagain ? "confirm.again" : "action.done")}
  </Button>
{:else}
  <div class="site">
    <p class="muted">{t("confirm.lead")}</p>
    <h2 tabindex="-1" {@attach takeFocus}>{prompt.site}</h2>
    {#if prompt.hosted}<p>{prompt.hosted.client ?? t("confirm.portal")}</p>{/if}
  </div>
  <dl class="card small">
    {#if prompt.browser}
      <div>
        <dt>{t("confirm.browser")}</dt>
        <dd>{prompt.browser}</dd>
      </div>
    {/if}
    {#if prompt.place}
      <div>
        <dt>{t("confirm.place")}</dt>
        <dd>{prompt.place}</dd>
      </div>
    {/if}
    <div>
      <dt>{t("confirm.asked")}</dt>
      <dd>{counted("confirm.age", prompt.age + elapsed)}</dd>
    </div>
    {#if prompt.hosted?.userCode}
      <div>
        <dt>{t("confirm.device")}</dt>
        <dd><strong>{prompt.hosted.userCode}</strong></dd>
      </div>
    {:else if !prompt.hosted}
      <div>
        <dt>{t("confirm.learns")}</dt>
        <dd>{t("confirm.learns.text", { name: account.name, email: account.email ?? "" })}</dd>
      </div>
    {/if}
  </dl>
  {#if prompt.isFar}<Alert message={t("confirm.far")} />{/if}
  {#if prompt.hosted?.scopes.length}<Scopes scopes={prompt.hosted.scopes} bind:withheld />{/if}
  {#if prompt.hosted?.needsNumber}
    <TextField
      label={t("confirm.number")}
      hint={t("confirm.number.hint")}
      error={lacksNumber ? t("confirm.number.missing") : undefined}
      name="number"
      inputmode="numeric"
      maxlength={2}
      bind:value={number}
    />
  {/if}
  <p class="small">{t("confirm.caution")} {prompt.hosted ? t("confirm.everySite") : ""}</p>
  <div class="countdown muted small" role="timer">
    <span class="track">
      <span style:scale="{left / (prompt.age + prompt.secondsLeft)} 1"></span>
    </span>
    {t("confirm.left", { seconds: left })}
  </div>
  <Alert message={submission.error()} />
  <div class="choices">
    {@render choice("denied", t("confirm.deny"))}
    {@render choice("approved", t("confirm.approve"))}
  </div>
{/if}

<style>
  .site {
    padding: var(--space-5) var(--space-3);
    border-radius: var(--radius-large);
    background: var(--accent-soft);
    text-align: center;
  }

  h2 {
    /* Never cut short: the end of an address is what tells a fake from the real one. */
    overflow-wrap: anywhere;
    font-size: clamp(var(--text-title), 5vw, 1.875rem);
  }

  dl div {
    display: grid;
    grid-template-columns: 1fr 2fr;
    gap: var(--space-3);
    padding: var(--space-2) var(--space-4);
  }

  dt {
    color: var(--text-muted);
  }

  .countdown {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    font-variant-numeric: tabular-nums;
  }

  .track {
    display: grid;
    flex: 1;
    height: var(--space-1);
    overflow: hidden;
    border-radius: var(--radius-round);
    background: var(--line);
  }

  .track span {
    background: var(--accent-text);
    transform-origin: left;
  }

  .choices {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-3);
  }
</style>
