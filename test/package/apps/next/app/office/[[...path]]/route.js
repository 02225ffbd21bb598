import { createApp } from 'omnischema/http';
import { Contact } from '../../../schemas.js';
import { getStore } from '../../../store.js';

const office = createApp({ store: getStore, schemas: [Contact], authorize: () => true, basePath: '/office' });
const handle = (request) => office.fetch(request);

export { handle as GET, handle as POST, handle as PATCH, handle as DELETE };
