declare module '@seald-io/nedb/lib/model.js' {
  const model: {
    serialize(document: object): string;
    deserialize(line: string): unknown;
  };
  export default model;
}
