import { strFromU8, strToU8, type Unzipped, unzipSync, zipSync } from 'fflate';
import { tableError } from '../messages.js';
import type { ReadOptions } from '../options.js';
import { mendSheet, paddedFormats } from './sheet-xml.js';

const SHEET = /worksheets\/[^/]+\.xml$/;

export function checkSize(size: number, options: ReadOptions): void {
  const { maxUnpackedSize: max = 100_000_000 } = options;
  if (size > max) throw tableError('limit', 'largeWorkbook', { max: max.toLocaleString('en') }, options);
}

/** fflate never writes more than the size that an entry declares, so the declared sizes are what to add up. */
function unpack(bytes: Uint8Array, options: ReadOptions): Unzipped {
  let total = 0;
  return unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/\.(?:xml|rels)$/.test(name)) return false;
      checkSize((total += Math.max(size, originalSize)), options);
      return true;
    },
  });
}

/** The workbook, packed again without compression: bounded in size, and with its sheets mended. */
export function repack(bytes: Uint8Array, options: ReadOptions): Uint8Array {
  const files = unpack(bytes, options);
  if (!files['xl/workbook.xml']) throw tableError('encoding', 'otherArchive', {}, options);
  const formats = paddedFormats(strFromU8(files['xl/styles.xml'] ?? new Uint8Array()));
  let cellCount = 0;
  for (const [name, content] of Object.entries(files)) {
    if (!SHEET.test(name)) continue;
    const { xml, area } = mendSheet(strFromU8(content), formats);
    // The reader fills in every blank up to the farthest value, at eight bytes each.
    checkSize((cellCount += area) * 8, options);
    files[name] = strToU8(xml);
  }
  return zipSync(files, { level: 0 });
}
