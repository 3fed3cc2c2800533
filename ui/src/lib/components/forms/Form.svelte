<!-- Fields, then the error that belongs to none of them, then the buttons. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Alert from "../feedback/Alert.svelte";

  interface Props {
    onsubmit: () => void;
    error: string | undefined;
    children: Snippet;
    actions: Snippet;
  }

  let { onsubmit, error, children, actions }: Props = $props();

  function submit(event: SubmitEvent) {
    event.preventDefault();
    onsubmit();
  }
</script>

<!-- Rust validates, so that app and command line agree and the messages are translated. -->
<form class="stack" novalidate onsubmit={submit}>
  {@render children()}
  <Alert message={error} />
  {@render actions()}
</form>
