import { de } from './de.js';
import { en } from './en.js';
import { es } from './es.js';
import { fr } from './fr.js';
import { de as readerDe } from './reader-de.js';
import { es as readerEs } from './reader-es.js';
import { fr as readerFr } from './reader-fr.js';

export const CATALOGUES = { en, de, fr, es };

/** The reader has its own English. */
export const READER_CATALOGUES = { en: {}, de: readerDe, fr: readerFr, es: readerEs };
