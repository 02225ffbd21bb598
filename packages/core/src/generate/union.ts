import type { Problem } from '../issues/problem.js';
import { isUnionTooDeep, type UnionPlan } from '../runtime/union.js';
import type { Planned } from '../support/call.js';
import { type Code, ifElse, js } from './code.js';
import { depthOf, guard, isSelfContained, refer, refuse, refuseDepth, type Site } from './site.js';

/** A block that tries a member on a copy of the value, and runs `onMatch` unless it has left at a fault. */
function emitTrial(
  member: unknown,
  site: Site,
  tooDeep: Code | undefined,
  onMatch: (result: Code) => Code[],
): Code {
  const { frame, name, value } = site;
  const [label, candidate] = [frame.names.create(name, 'Member'), frame.names.create(name, 'Candidate')];
  const refused = js`break ${label};`;
  const trial = site.emit(member, {
    ...site,
    value: candidate,
    exits: { refused, tooDeep: tooDeep ?? refused },
  });
  return js`${label}: {\nlet ${candidate} = ${value};\n${[...trial, ...onMatch(candidate)]}\n}`;
}

/** A union that could nest without end is left to its step, which remembers outcomes and counts how deeply unions nest. */
export function emitUnion(
  outer: Site,
  { noMatch, members, exactMembers = [], twoMatches }: Planned<UnionPlan>,
): Code[] | undefined {
  const site = { ...outer, isInUnion: true };
  const { frame, name, value, builds, exits } = site;
  if (
    outer.isInUnion ||
    (twoMatches && exactMembers.length > 0) ||
    !isSelfContained([...exactMembers, ...members], site)
  )
    return undefined;
  const union = frame.names.create(name, 'Union');
  const leave = js`break ${union};`;
  const ending = (failure: Code): Code => (exits ? failure : js`{\n${failure}\n${leave}\n}`);
  const tooDeep = ending(refuseDepth(noMatch, site));
  const take = (result: Code): Code[] => (builds ? [js`${value} = ${result};`, leave] : [leave]);

  const anyOf = (): Code[] => [
    // A member that takes the value as it is goes first, and is then asked to convert it or drop keys.
    ...exactMembers.map((exact, index) =>
      emitTrial(exact, site, tooDeep, (result) => [
        ...(builds ? [emitTrial(members[index], site, undefined, take)] : []),
        ...take(result),
      ]),
    ),
    ...members.map((member) => emitTrial(member, site, tooDeep, take)),
    refuse(noMatch, site),
  ];
  const oneOf = (second: Problem): Code[] => {
    const match = frame.names.create(name, 'Match');
    const note = (result: Code): Code[] => [
      ...ifElse(match, [ending(refuse(second, site))]),
      js`${match} = { result: ${result} };`,
    ];
    return [
      js`let ${match};`,
      ...members.map((member) => emitTrial(member, site, tooDeep, note)),
      ...ifElse(match, take(js`${match}.result`), [refuse(noMatch, site)]),
    ];
  };
  const isTooDeep = js`${refer(isUnionTooDeep, site)}(run, ${depthOf(site)})`;
  return guard(
    isTooDeep,
    refuseDepth(noMatch, site),
    [js`${union}: {\n${twoMatches ? oneOf(twoMatches) : anyOf()}\n}`],
    site,
  );
}
