import { z } from 'zod';
import { define, jobsOf } from './zod.js';

export const prepare = (model) => jobsOf(z.compile(define(model)));
