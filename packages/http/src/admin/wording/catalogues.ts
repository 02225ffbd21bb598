import { de } from './de.js';
import { en } from './en.js';
import { es } from './es.js';
import { fr } from './fr.js';
import { de as readerDe } from './reader-de.js';
import { es as readerEs } from './reader-es.js';
import { fr as readerFr } from './reader-fr.js';

export const CATALOGUES = { en, de, fr, es };

/** The reader has its own English. But it is given a view, and so takes a read-only field for none at all. */
const readerEn = {
  ignoredColumn: '{label} has no writable field for the column {names}, so it is ignored.',
  ignoredColumns: '{label} has no writable fields for the columns {names}, so they are ignored.',
};

export const READER_CATALOGUES = { en: readerEn, de: readerDe, fr: readerFr, es: readerEs };
