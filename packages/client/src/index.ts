export { ValidationError } from 'omnischema';
export { ConflictError, ForbiddenError, NotFoundError } from 'omnischema/store/errors';
export { type Client, type ClientOptions, createClient } from './client.js';
export type { ClientCollection, ClientRecord } from './contract.js';
export { HttpError } from './errors.js';
export { pickFrom } from './picker.js';
