export { type DrawControl, defineHtmlType, type HtmlRule } from './html-types.js';
export { attributes, type Content, type Html, html, unsafeHtml } from './markup.js';
export { type FieldsOptions, type RenderOptions, renderFields, renderForm } from './render-form.js';
