import { markup } from "./markup.js";

// The page has no script: a link marks its field through `:target`, and a tooltip is a `title`.
export const STYLE = markup`
  body { margin: 1.5rem; font: 14px/1.4 system-ui, sans-serif; color: #1b1f24; background: #f3f4f6 }
  section { display: flex; flex-wrap: wrap; gap: 0 1.5rem; align-items: start; content-visibility: auto; contain-intrinsic-size: auto 1100px }
  h2 { width: 100% }
  svg { flex: 3 1 36rem; max-width: 70rem; font-family: Helvetica, Arial, sans-serif }
  aside { flex: 2 1 26rem; min-width: 0; max-height: 95vh; overflow: auto; position: sticky; top: 0 }
  table { width: 100%; border-collapse: collapse; background: #fff }
  th, td { padding: 0.2rem 0.5rem; border-bottom: 1px solid #e1e4e8; text-align: left; vertical-align: top }
  td { overflow-wrap: anywhere; unicode-bidi: isolate }
  .number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
  .problem { color: #b3261e }
  summary { margin: 0.75rem 0; cursor: pointer }
  pre { padding: 0.75rem; white-space: pre-wrap; overflow-wrap: anywhere; background: #fff }
  .anchor { color: #c2570c } .region { color: #1d5fd0 } .value { color: #14803c } .section { color: #8b3fc7 }
  .paper { fill: #fff; stroke: #8b949e; stroke-width: 0.5 }
  .grid { stroke: #1d5fd0; stroke-width: 0.25; opacity: 0.3 }
  .ruler { font-size: 8px; fill: #57606a; text-anchor: middle; dominant-baseline: middle }
  .ink { fill: #000; opacity: 0.15 }
  .line rect { fill: transparent; stroke: #8b949e; stroke-width: 0.25 }
  .line:hover rect { fill: #ffe066 }
  .step { pointer-events: none }
  .step rect { fill: currentColor; fill-opacity: 0.14; stroke: currentColor; stroke-width: 0.7; pointer-events: stroke }
  .step .region, .step .section { fill-opacity: 0.04; stroke-dasharray: 3 2 }
  .step .anchor { fill-opacity: 0; stroke-width: 1 }
  .step text { display: none; font-size: 8px; font-weight: bold; stroke: #fff; stroke-width: 3; paint-order: stroke }
  .step:target text { display: inline }
  .step:target rect, .step:hover rect { fill-opacity: 0.35; stroke-width: 2 }
  .step { scroll-margin: 30vh }
`;
