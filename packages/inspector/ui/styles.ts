export const ROW_HEIGHT = 22;

export const STYLES = `
:host { all: initial; display: block; flex: none; width: 380px; max-width: 100vw; height: 100%;
  --back: #11162a; --raised: #1c2340; --line: #2b3457; --text: #dfe6fb; --faint: #8f9bc2; --accent: #5ad7f2;
  --mono: 12px ui-monospace, Menlo, Consolas, monospace;
  color: var(--text); color-scheme: dark; font: 12px/1.4 system-ui, sans-serif; }
:host([floating]) { position: fixed; top: 0; right: 0; z-index: 2147483647; }
:host([collapsed]) { width: auto; height: auto; }
* { box-sizing: border-box; min-width: 0; margin: 0; scrollbar-width: thin; scrollbar-color: var(--line) transparent; }
[hidden] { display: none !important; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
[data-dimmed=true] { opacity: 0.55; }
[data-empty]:empty::before { display: block; padding: 12px; color: var(--faint); content: attr(data-empty); }
i, .count, .note, .frame, figcaption { color: var(--faint); font-style: normal; font-weight: 400; }
h2, h3, .label, .note, .part span, .engine span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
h2 { flex: 1; font-size: 13px; }

button, input, select { height: 24px; padding: 0 8px; border: 1px solid var(--line); border-radius: 5px;
  background: var(--raised); color: inherit; font: inherit; accent-color: var(--accent); }
button { flex: none; cursor: pointer; }
button:hover { border-color: var(--faint); }
button:disabled { opacity: 0.5; cursor: default; }
input { flex: 1; }
::placeholder { color: var(--faint); }
input[type=checkbox] { flex: none; width: 14px; height: 14px; }
input[type=checkbox]:focus-visible { outline-offset: 1px; }
input[type=range] { height: 16px; padding: 0; border: 0; }
input[aria-invalid] { outline: 2px solid #ff7d92; outline-offset: -2px; }

aside, .tabs, section, .details { display: flex; flex: 1; flex-direction: column; min-height: 0; }
aside { height: 100%; border-left: 1px solid var(--line); background: var(--back); font-variant-numeric: tabular-nums; }
.bar { display: flex; flex: none; align-items: center; gap: 6px; padding: 8px 10px; }
header .bar + .bar { padding-block: 0 4px; }
.list, .parts { flex: 1; overflow: auto; padding: 0 0 8px; list-style: none; }
.count { flex: none; padding: 0 10px 4px; }
.opener { margin: 8px; }
.pause { width: 68px; }
.pause[data-paused=true] { border-color: var(--accent); background: var(--accent); color: var(--back); }
.close { margin-left: auto; border-color: transparent; background: none; font-size: 16px; }
.frame { min-width: 84px; text-align: right; }
.notice:not(:empty) { padding: 8px 10px; border-top: 1px solid var(--line); background: var(--raised); overflow-wrap: anywhere; }
.notice[data-failed=true]:not(:empty) { background: #481c2c; color: #ffd3da; }

[role=tablist] { display: flex; flex: none; border-bottom: 1px solid var(--line); }
[role=tab] { flex: auto; height: 30px; padding: 0; border: 0; border-radius: 0; background: none; color: var(--faint); }
[role=tab][aria-selected=true] { box-shadow: inset 0 -2px var(--accent); color: var(--text); }

[role=tree] { flex: 0 0 36%; overflow: hidden auto; overflow-anchor: none; contain: strict; user-select: none; }
[role=tree] > div { overflow: clip; }
[role=treeitem] { display: flex; height: ${ROW_HEIGHT}px; padding-right: 10px; line-height: ${ROW_HEIGHT}px; cursor: pointer; }
[role=treeitem]:hover, label.engine:hover { background: var(--raised); }
[role=treeitem][aria-selected=true] { background: #1f4763; }
[aria-selected=true] .note { color: inherit; }
[aria-expanded] .label { font-weight: 600; }
.note { flex: 1; padding-left: 8px; text-align: right; }
.arrow { display: grid; flex: none; width: 18px; place-items: center; }
[aria-expanded] .arrow::before { width: 6px; height: 8px; background: var(--faint); clip-path: polygon(0 0, 100% 50%, 0 100%); content: ''; }
[aria-expanded=true] .arrow::before { rotate: 90deg; }

.details { border-top: 1px solid var(--line); }
.details > .bar { height: 40px; }
.part { display: grid; grid-template-columns: 92px 1fr; gap: 6px; padding: 3px 10px; line-height: 20px; }
.part + .part { border-top: 1px solid var(--raised); }
section > .parts { padding-top: 6px; }
.part h3 { color: var(--accent); font-size: inherit; }
.part label { display: flex; align-items: center; gap: 6px; height: 22px; }
.part label span { flex: 0 0 84px; color: var(--faint); }
.part :is(input:not([type=checkbox]), select) { flex: 1; height: 20px; padding: 0 6px; border-color: transparent; font: var(--mono); }
.part input[readonly] { background: none; color: var(--faint); }
.part button { height: 20px; }

figure { flex: none; padding: 10px; }
canvas { display: block; width: 100%; height: 72px; margin-bottom: 4px; border-radius: 5px; background: #0b0f1f; }
.engine { display: grid; grid-template-columns: 1fr 64px 48px; padding: 0 10px; line-height: ${ROW_HEIGHT}px; }
.engine span + span { text-align: right; }
.engine input { margin: 0 8px 0 3px; vertical-align: -3px; }
.event { display: grid; grid-template-columns: auto 1fr; gap: 0 8px; padding: 4px 10px; border-top: 1px solid var(--raised); overflow-wrap: anywhere; }
.event i { text-align: right; }
.event code { grid-column: 1 / -1; color: var(--accent); font: var(--mono); }
`;
