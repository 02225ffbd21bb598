'use server';
import { getBackend } from '../backend.js';

export async function saveContact(contact) {
  try {
    await (await getBackend()).contacts.create(contact);
  } catch (error) {
    if (error.name === 'ValidationError') return { issues: error.issues };
    throw error;
  }
}
