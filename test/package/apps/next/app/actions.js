'use server';
import { getBackend } from '../backend.js';
import { Contact } from '../schemas.js';

export async function saveContact(contact) {
  try {
    await (await getBackend()).contacts.create(Contact.view('form').parse(contact));
  } catch (error) {
    if (error.name === 'ValidationError') return { issues: error.issues };
    throw error;
  }
}
