export type IssueCode =
  | 'required'
  | 'type'
  | 'format'
  | 'enum'
  | 'min'
  | 'max'
  | 'scale'
  | 'pattern'
  | 'unique'
  | 'unknown'
  | 'union'
  | 'rule'
  | 'ambiguous'
  | 'limit';

export type PathKey = string | number;

/** What a message is built from: the field's `label` and the limit that was broken, never the submitted value. */
export type MessageParams = Readonly<Record<string, unknown>>;

/** One reason why data was refused. */
export interface Issue {
  path: PathKey[];
  code: IssueCode;
  message: string;
  params: MessageParams;
}

export type ParseResult<Data> =
  { success: true; data: Data; issues?: undefined } | { success: false; issues: Issue[]; data?: undefined };

/**
 * Replaces a text, or returns `undefined` to keep the English one. The key is an issue's code, `label`,
 * `option`, or a key of a plugin's.
 */
export type Translate = (key: string, params: MessageParams) => string | undefined;
