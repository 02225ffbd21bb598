import type { Root } from 'joi';
import { requirePeer } from 'omnischema/peer';

export const Joi = requirePeer<Root>('joi', import.meta.url);
