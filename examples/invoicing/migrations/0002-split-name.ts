// 1. Add User.firstName (FirstName)
// 2. Add User.lastName (LastName)
// 3. Drop User.name (loses data)

import type { Migration } from 'omnischema/migrations';
import type { Records as Before } from './snapshots/0001-start.js';
import type { Records as After } from './snapshots/0002-split-name.js';

export default {
  allow: ['User.name'],
  transform: {
    User: ({ name }) => {
      const [firstName = name, ...rest] = name.split(' ');
      return { firstName, lastName: rest.join(' ') || undefined };
    },
  },
  down: {
    User: ({ firstName, lastName = '' }) => ({ name: `${firstName} ${lastName}`.trim() }),
  },
} satisfies Migration<Before, After>;
