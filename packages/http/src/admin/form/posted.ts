import { type FormNode, type InputNode, nodesIn } from 'omnischema/forms';
import { readFormData } from '../../protocol/body.js';
import type { AdminContext } from '../admin-context.js';

export type Posted = readonly (readonly [name: string, value: unknown])[];

export async function readPosted({ request, settings }: AdminContext): Promise<Posted> {
  return [...(await readFormData(request, settings.maxBodySize))];
}

export function controlsIn(node: FormNode): InputNode[] {
  return [...nodesIn(node)].filter((inner) => inner.kind === 'input');
}

export function postedText(posted: Posted, name: string): string | undefined {
  const value = posted.find(([key]) => key === name)?.[1];
  return typeof value === 'string' ? value : undefined;
}

/** Hidden inputs that go back to the page as they came. */
export function carried(posted: Posted, names: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    names.map((name) => [name, postedText(posted, name)]).filter(([, text]) => text !== undefined),
  );
}

/** The button that asked for something else than saving, if one did. */
export const pressedButton = (posted: Posted): Posted[number] | undefined =>
  posted.find(([name]) => name.startsWith('$do:'));
