import { createClient } from 'omnischema/client';
import * as schemas from '../schemas.js';

const client = createClient({ url: '/api', schemas });

export const customers = client.collection(schemas.Customer);
export const products = client.collection(schemas.Product);
export const invoices = client.collection(schemas.Invoice);
