import { de } from './de.js';
import { en, type TextKey } from './en.js';
import { es } from './es.js';
import { fr } from './fr.js';
import type { Catalogues } from './words.js';

export const CATALOGUES: Catalogues<TextKey> = { en, de, fr, es };
