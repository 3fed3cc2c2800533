<script lang="ts">
  import icon from "../../../../../icons/icon.svg";

  let { size }: { size: string } = $props();
</script>

<img src={icon} alt="" draggable="false" style:width={size} style:height={size} />
