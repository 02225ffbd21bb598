import { getBackend } from '../../../backend.js';

const handle = async (request) => (await getBackend()).office.fetch(request);

export { handle as GET, handle as POST, handle as PATCH, handle as DELETE };
