import { requirePeer } from 'omnischema/peer';

export const mongoose = requirePeer<typeof import('mongoose').default>('mongoose', import.meta.url);
