import type { ContainerPlan } from '../runtime/list.js';
import type { Planned } from '../support/call.js';
import { emitChecks } from './checks.js';
import { type Code, js } from './code.js';
import { guard, guardDepth, refuse, type Site } from './site.js';

/** A tuple is left to its step. */
export function emitList(site: Site, plan: Planned<ContainerPlan>, item: unknown): Code[] | undefined {
  if (Array.isArray(item)) return undefined;
  const { frame, name, value, path, exits } = site;
  const [row, index, rows] = ['Row', 'Index', 'Rows'].map((role) => frame.names.create(name, role)) as [
    Code,
    Code,
    Code,
  ];
  const builds = site.builds && plan.builds;
  const ifBuilding = (statement: Code): Code[] => (builds ? [statement] : []);
  const body = [
    js`let ${row} = ${value}[${index}];`,
    ...site.emit(item, { ...site, value: row, path: [...path, index], builds }),
    ...ifBuilding(js`${rows}[${index}] = ${row};`),
  ];
  const inside = [
    ...emitChecks(plan.counts, js`${value}.length`, site),
    ...ifBuilding(js`const ${rows} = new Array(${value}.length);`),
    js`for (let ${index} = 0; ${index} < ${value}.length${exits ? [] : js` && !run.isFull`}; ${index}++) {\n${body}\n}`,
    ...ifBuilding(js`${value} = ${rows};`),
  ];
  return guard(
    js`!Array.isArray(${value})`,
    refuse(plan.wrongType, site),
    guardDepth(plan.wrongType, inside, site),
    site,
  );
}
