import { z } from 'zod';
import { prepare as prepareWith } from './zod.js';

export const prepare = (model) => prepareWith(model, z.compile);
