import { readForm } from 'omnischema/forms';
import { renderForm } from 'omnischema/html';
import { unpackScene } from './scenes.js';

export const htmlRenderer = {
  answer({ scene, body, save }) {
    const { schema, ...options } = unpackScene(scene);
    if (!body) return renderForm(schema, options);
    const { success, data, issues, submitted } = readForm(schema, body, options);
    if (!success) return renderForm(schema, { ...options, issues, submitted });
    save(data);
    return undefined;
  },
};
