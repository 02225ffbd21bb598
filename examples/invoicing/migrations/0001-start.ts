// 1. Create Customer
// 2. Create Invoice
// 3. Create Organisation
// 4. Create Product
// 5. Create User
// 6. Create Invoice__history

import type { Migration } from 'omnischema/migrations';

export default {} satisfies Migration;
