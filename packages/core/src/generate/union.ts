import { isUnionTooDeep, type UnionPlan } from '../runtime/union.js';
import type { Planned } from '../support/call.js';
import { type Code, ifElse, js, Names } from './code.js';
import { depthOf, guard, refer, refuse, refuseDepth, type Site } from './site.js';

/** Writes the members to no effect, to learn whether their code would do without other steps. */
function isSelfContained(members: readonly unknown[], site: Site): boolean {
  const nothing = js``;
  const scope = { refer: () => nothing, functionFor: () => nothing };
  const frame = { scope, names: new Names(), room: site.frame.room, callsOut: false };
  for (const member of members)
    site.emit(member, { ...site, frame, exits: { refused: nothing, tooDeep: nothing } });
  return !frame.callsOut;
}

/**
 * Tries each member in a block that it leaves at its first fault. A union that could nest without end is left to
 * its step, which remembers outcomes.
 */
export function emitUnion(
  site: Site,
  { noMatch, members, exactMembers, twoMatches }: Planned<UnionPlan>,
): Code[] | undefined {
  const { frame, name, value, builds, exits } = site;
  // The step counts how deeply unions nest, so only the outermost is ever written out.
  if (exactMembers || site.isInUnion || !isSelfContained(members, { ...site, isInUnion: true }))
    return undefined;
  const [union, match] = [frame.names.create(name, 'Union'), frame.names.create(name, 'Match')];
  const leave = js`break ${union};`;
  const ending = (failure: Code): Code => (exits ? failure : js`{\n${failure}\n${leave}\n}`);

  const trials = members.map((member) => {
    const [label, candidate] = [frame.names.create(name, 'Member'), frame.names.create(name, 'Candidate')];
    const memberExits = { refused: js`break ${label};`, tooDeep: ending(refuseDepth(noMatch, site)) };
    const trial = site.emit(member, { ...site, value: candidate, exits: memberExits, isInUnion: true });
    const accept = twoMatches
      ? [...ifElse(match, [ending(refuse(twoMatches, site))]), js`${match} = [${builds ? candidate : []}];`]
      : [...(builds ? [js`${value} = ${candidate};`] : []), leave];
    return js`${label}: {\nlet ${candidate} = ${value};\n${[...trial, ...accept]}\n}`;
  });
  const statements = twoMatches
    ? [
        js`let ${match};`,
        ...trials,
        ...ifElse(js`!${match}`, [refuse(noMatch, site)], builds ? [js`${value} = ${match}[0];`] : []),
      ]
    : [...trials, refuse(noMatch, site)];
  const isTooDeep = js`${refer(isUnionTooDeep, site)}(run, ${depthOf(site)})`;
  return guard(isTooDeep, refuseDepth(noMatch, site), [js`${union}: {\n${statements}\n}`], site);
}
