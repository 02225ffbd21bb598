export { defineAction } from './admin/actions/define-action.js';
export type { ActionEvent, ActionOptions, AdminAction, AdminOptions } from './admin/options.js';
export { createApp } from './app.js';
export { type OpenApiDocument, type OpenApiOptions, toOpenApi } from './openapi/document.js';
export type { Access, Action, AppOptions, Authorize, ServerOptions } from './options.js';
export { type Fetcher, type RunningServer, type ServeOptions, serve, toNodeListener } from './serve.js';
export type { InputMapping, ResultMap, Route, RoutesConfiguration } from './routes/configuration.js';
export { createRoutes, type RoutesApp } from './routes/create-routes.js';
export type { Operation } from './routes/operations.js';
