import { readForm, stageFiles } from 'omnischema/forms';
import { renderForm } from 'omnischema/html';
import { fileUrl, unpackScene } from './scenes.js';

const stage = async (path, { name, type, size }) => ({ key: `staged-${path}`, name, type, size });

export const htmlRenderer = {
  async answer({ scene, body, save }) {
    const { schema, ...options } = { ...unpackScene(scene), fileUrl };
    if (!body) return renderForm(schema, options);
    const { success, data, issues, submitted } = readForm(schema, await stageFiles(body, stage), options);
    if (!success) return renderForm(schema, { ...options, issues, submitted });
    save(data);
    return undefined;
  },
};
