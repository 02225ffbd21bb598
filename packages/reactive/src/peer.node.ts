import { requirePeer } from 'omnischema/peer';
import type * as Rx from 'rxjs';

export const { Observable, Subscription } = requirePeer<typeof Rx>('rxjs', import.meta.url, 'rxjs@7');
