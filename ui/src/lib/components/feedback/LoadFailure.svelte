<script lang="ts">
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import type { FailureCode } from "../../generated/types";
  import { explain, t } from "../../i18n/index.svelte";
  import Button from "../buttons/Button.svelte";
  import Message from "./Message.svelte";

  let { code, onretry }: { code: FailureCode; onretry: () => void } = $props();
</script>

<Message icon={TriangleAlert} tone="danger" title={t("load.failed")} text={explain(code)}>
  <Button onclick={onretry}>{t("action.retry")}</Button>
</Message>
