export { createApp } from './app.js';
export { type OpenApiDocument, type OpenApiOptions, toOpenApi } from './openapi/document.js';
export type { Access, Action, AdminOptions, AppOptions, Authorize } from './options.js';
export { type Fetcher, type RunningServer, type ServeOptions, serve, toNodeListener } from './serve.js';
