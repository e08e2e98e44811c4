import type { Conflict } from '../../src-shared/model/result.ts';
import type { ScheduleFacts } from '../../src-shared/summary/facts.ts';
import type { LimitLine, ViolationLine } from '../../src-shared/summary/limit-lines.ts';
import type { Finding } from '../../src-shared/summary/money.ts';
import { type Summary, countOf } from '../../src-shared/summary/summary.ts';
import { type Markup, markup } from './markup.ts';

const BINDING_LINES = 20;

export function titleBlock({ Scenario, Date, ...facts }: ScheduleFacts): Markup {
  return markup`<header><p class="kicker">Schedule report</p><h1>${Scenario}</h1><p class="date">${Date}</p>
<dl class="facts">${Object.entries(facts).map(([label, text]) => markup`<dt>${label}</dt><dd>${text}</dd>`)}</dl></header>`;
}

export function findings({ total, parts, verdict, optimum, spill, feasible, notes }: Summary): Markup {
  const finding = (label: string, { text, detail }: Finding, failed = false) =>
    markup`<div class="${failed && 'failed'}"><dt>${label}</dt><dd><strong>${text}</strong>${detail}</dd></div>`;
  return markup`<dl class="findings">
<div><dt>${total.label}</dt><dd><strong>${total.text}</strong>${parts.map(({ label, text }) => markup`<p class="part"><span>${label}</span> <span>${text}</span></p>`)}</dd></div>
${finding('Audit', verdict, !feasible)}${finding('Distance from the optimum', optimum)}${finding('Spill', spill)}
</dl>${notes.map((note) => markup`<p class="note">${note}</p>`)}`;
}

export function conflictList(conflicts: Conflict[]): Markup | false {
  const item = ({ message, remedies }: Conflict) =>
    markup`<div class="note"><p><b>${message}</b></p>${remedies.length > 0 && markup`<ul>${remedies.map((remedy) => markup`<li>${remedy.message}</li>`)}</ul>`}</div>`;
  return (
    conflicts.length > 0 &&
    markup`<h2>Why the limits cannot all be met, and what would mend it</h2>${conflicts.map(item)}`
  );
}

function limitCells({ owner, limit, steps, when }: LimitLine): Markup {
  return markup`<td>${owner}</td><td>${limit}</td><td class="count">${steps.length}</td><td>${when}</td>`;
}

const LIMIT_HEADS = markup`<th style="width:17%">Plant or unit</th><th style="width:18%">Limit</th><th class="count" style="width:8%">Steps</th><th>When</th>`;

export function violationList(lines: ViolationLine[]): Markup | false {
  const row = (line: ViolationLine) =>
    markup`<tr>${limitCells(line)}<td>${line.steps.length > 1 && `${line.worstWhen}: `}${line.worst}</td></tr>`;
  return (
    lines.length > 0 &&
    markup`<h2>Violations</h2><table class="list"><thead><tr>${LIMIT_HEADS}<th style="width:35%">Largest miss</th></tr></thead><tbody>${lines.map(row)}</tbody></table>`
  );
}

export function bindingList(lines: LimitLine[]): Markup {
  const heading = markup`<h2>Limits that bind</h2>`;
  if (lines.length === 0) return markup`${heading}<p>The schedule is at none of its limits.</p>`;
  const cut = lines.length > BINDING_LINES;
  return markup`${heading}
${cut && markup`<p class="hint">The ${BINDING_LINES} that bind most often, of ${countOf(lines.length, 'limit')}. The Excel export lists them all.</p>`}
<table class="list"><thead><tr>${LIMIT_HEADS}</tr></thead><tbody>${lines.slice(0, BINDING_LINES).map((line) => markup`<tr>${limitCells(line)}</tr>`)}</tbody></table>`;
}

/** A schedule with violations can be acknowledged, but the paper offers no line to approve it on. */
export function signatures(feasible: boolean): Markup {
  const line = (role: string) =>
    markup`<div><b>${role}</b><span>Name</span><span>Signature</span><span>Date and time</span></div>`;
  return markup`<div class="signatures">${['Prepared by', feasible ? 'Approved by' : 'Seen by'].map(line)}</div>`;
}
