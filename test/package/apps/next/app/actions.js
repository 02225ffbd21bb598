'use server';
import { ValidationError } from 'omnischema';
import { Contact } from '../schemas.js';
import { getStore } from '../store.js';

export async function saveContact(contact) {
  try {
    await (await getStore()).collection(Contact).create(contact);
  } catch (error) {
    if (error instanceof ValidationError) return { issues: error.issues };
    throw error;
  }
}
