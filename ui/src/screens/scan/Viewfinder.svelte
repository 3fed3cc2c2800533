<!-- The frame that shows where to hold the code. -->
<svg viewBox="0 0 100 100" aria-hidden="true">
  <path
    d="M2 22V10a8 8 0 0 1 8-8h12M78 2h12a8 8 0 0 1 8 8v12M98 78v12a8 8 0 0 1-8 8H78M22 98H10a8 8 0 0 1-8-8V78"
  />
</svg>

<style>
  svg {
    position: absolute;
    inset: 0;
    width: 75%;
    height: 75%;
    margin: auto;
    fill: none;
    stroke: var(--text-inverse);
    stroke-width: 2;
    stroke-linecap: round;
    filter: drop-shadow(0 0 2px black);
  }
</style>
