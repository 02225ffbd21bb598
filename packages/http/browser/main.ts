// The admin's one script. Every page works without it, and the server still decides all that a form means.
import { keepForBack } from './back.js';
import { followForm } from './live-form.js';
import { enhancePickers } from './picker.js';
import { previewImages } from './previews.js';
import { enhanceSelection } from './selection.js';
import { warnOfUnsavedWork } from './unsaved.js';

const form = document.querySelector<HTMLFormElement>('form.omni-form');
if (form) {
  const hasUnsavedWork = warnOfUnsavedWork(form);
  keepForBack(form, hasUnsavedWork);
  followForm(form);
  previewImages(form);
}
enhancePickers(document);
enhanceSelection();
