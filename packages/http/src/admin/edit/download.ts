import type { Schema } from 'omnischema';
import { downloadHeaders } from '../../protocol/download.js';
import { noSuchPath } from '../../protocol/problem.js';
import { publicSteps } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';

export async function downloadFile(context: AdminContext, schema: Schema, id: string): Promise<Response> {
  const record = await context.load('read', schema, id);
  const path = context.query.get('path') ?? '';
  if (!publicSteps(schema.kindOf(record), path.replace(/\.\d+(?=\.|$)/g, ''))) throw noSuchPath();
  const content = await (await context.collection(schema)).openFile(record.id, path);
  return new Response(content, { headers: downloadHeaders(content.file) });
}
