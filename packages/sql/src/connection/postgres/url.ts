import { checkOptionNames } from 'omnischema/fields';
import { isStorableText } from '../../values/unstorable.js';
import { LONGEST_NAME } from '../../tables/names.js';

/** A URL, with the parameters that pg would pass over in silence. */
export interface PostgresUrl {
  readonly connectionString: string;
  readonly schema: string | undefined;
  readonly searchPath: string | undefined;
  /** In milliseconds. */
  readonly connectTimeout: number | undefined;
}

const OWN_PARAMETERS = ['schema', 'search_path', 'connect_timeout'];
/** pg hands a URL's parameters to its client as options, and these are the ones that text can set. */
const PG_PARAMETERS = [
  ['host', 'port', 'user', 'password', 'options', 'application_name', 'fallback_application_name'],
  ['ssl', 'sslmode', 'sslcert', 'sslkey', 'sslrootcert', 'sslnegotiation', 'uselibpqcompat'],
  ['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout', 'query_timeout'],
  'client_encoding',
].flat();

export function parsePostgresUrl(connectionString: string): PostgresUrl {
  // `URL` refuses some that pg takes, such as those with a user and no host.
  const parameters = new URLSearchParams(/\?([^#]*)/.exec(connectionString)?.[1]);
  // Anything else could be the rest of a password with a question mark in it, and must not be printed.
  const named = Object.fromEntries([...parameters].filter(([name]) => /^\w+$/.test(name)));
  checkOptionNames('the PostgreSQL URL', named, [...OWN_PARAMETERS, ...PG_PARAMETERS]);
  const schema = parameters.get('schema') ?? undefined;
  const isName = schema && isStorableText(schema, 'postgres') && Buffer.byteLength(schema) <= LONGEST_NAME;
  if (schema !== undefined && !isName)
    throw new Error(`The URL's "schema" must be a name of 1 to ${LONGEST_NAME} bytes.`);
  const seconds = parameters.get('connect_timeout');
  if (seconds !== null && !/^\d{1,6}$/.test(seconds))
    throw new Error(`The URL's "connect_timeout" must be a whole number of seconds.`);
  return {
    connectionString,
    schema,
    searchPath: parameters.get('search_path') ?? undefined,
    connectTimeout: seconds === null ? undefined : Number(seconds) * 1000,
  };
}
