'use client';
import { SchemaForm } from 'omnischema/react';
import { Contact } from '../schemas.js';
import { saveContact } from './actions.js';

export function ContactForm() {
  return <SchemaForm schema={Contact} onSubmit={(contact) => saveContact(contact)} />;
}
