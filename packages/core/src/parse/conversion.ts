import type { Field } from '../fields/field.js';
import { interpreter } from '../interpret/interpreter.js';
import { planConverter } from '../plan/conversion.js';
import type { Converter } from '../runtime/conversion.js';

export const converterFor = (field: Field): Converter => interpreter.link<Converter>(planConverter(field));
