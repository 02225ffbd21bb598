// 1. Change Invoice.status: options "draft"|"paid"|"sent" → "draft"|"issued"|"paid"

import type { Migration } from 'omnischema/migrations';
import type { Records as Before } from './snapshots/0002-split-name.js';
import type { Records as After } from './snapshots/0003-rename-sent.js';

export default {
  transform: {
    Invoice: ({ status }) => ({ status: status === 'sent' ? 'issued' : status }),
  },
  down: {
    Invoice: ({ status }) => ({ status: status === 'issued' ? 'sent' : status }),
  },
} satisfies Migration<Before, After>;
