import { strFromU8, strToU8, type Unzipped, unzipSync, zipSync } from 'fflate';
import { TableError } from '../../table-error.js';
import { mendSheet, paddedFormats } from './sheet-xml.js';

const SHEET = /worksheets\/[^/]+\.xml$/;

export function refuseSize(maxSize: number): never {
  throw new TableError(
    'limit',
    `The workbook unpacks to more than ${maxSize.toLocaleString('en')} bytes. Save the sheet as CSV, which has no limit.`,
  );
}

/** fflate never writes more than the size that an entry declares, so the declared sizes are what to add up. */
function unpack(bytes: Uint8Array, maxSize: number): Unzipped {
  let total = 0;
  return unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/\.(?:xml|rels)$/.test(name)) return false;
      total += Math.max(size, originalSize);
      return total <= maxSize || refuseSize(maxSize);
    },
  });
}

/** The workbook, packed again without compression: bounded in size, and with its sheets mended. */
export function repack(bytes: Uint8Array, maxSize: number): Uint8Array {
  const files = unpack(bytes, maxSize);
  if (!files['xl/workbook.xml'])
    throw new TableError(
      'encoding',
      'The file is an archive, but no .xlsx workbook. Save the sheet as CSV or .xlsx.',
    );
  const formats = paddedFormats(strFromU8(files['xl/styles.xml'] ?? new Uint8Array()));
  let cellCount = 0;
  for (const [name, content] of Object.entries(files)) {
    if (!SHEET.test(name)) continue;
    const { xml, area } = mendSheet(strFromU8(content), formats);
    // The reader fills in every blank up to the farthest value, at eight bytes each.
    if ((cellCount += area) * 8 > maxSize) refuseSize(maxSize);
    files[name] = strToU8(xml);
  }
  return zipSync(files, { level: 0 });
}
