/** A file that a store keeps. The content is in the store's storage, under `key`. */
export type StoredFile = {
  key: string;
  /** The name that it had for its sender. It is only ever shown, and never used as a path. */
  name: string;
  /** The media type, as its content shows it. */
  type: string;
  /** In bytes. */
  size: number;
};

/** The web's `File`, in a project that has the types of the DOM or of Node. */
export type WebFile = typeof globalThis extends { File: { prototype: infer Instance } } ? Instance : never;
