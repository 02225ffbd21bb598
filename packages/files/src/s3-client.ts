import { AwsClient } from 'aws4fetch';

export interface S3Options {
  readonly bucket: string;
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string | undefined;
  /** The default is `us-east-1`. */
  readonly region?: string | undefined;
  /** The URL of a server other than Amazon's, such as MinIO or R2. */
  readonly endpoint?: string | undefined;
  /** A folder within the bucket. */
  readonly prefix?: string | undefined;
}

const REQUIRED = ['bucket', 'accessKeyId', 'secretAccessKey'] as const;
const OPTIONAL = ['sessionToken', 'region', 'endpoint', 'prefix'] as const;

export interface S3Request {
  readonly method: string;
  /** Without one, the request is about the bucket. */
  readonly key?: string;
  readonly query?: Record<string, string>;
  readonly headers?: Record<string, string>;
  readonly body?: Uint8Array | string;
}

export class S3Error extends Error {
  override readonly name = 'S3Error';
  /** As the server names it, such as `AccessDenied`. */
  readonly code: string;

  constructor({ method }: S3Request, status: number, xml: string) {
    const code = textsOf(xml, 'Code')[0] ?? `status ${status}`;
    super(
      `The S3 server refused a ${method} request with ${code}. ${textsOf(xml, 'Message')[0] ?? ''}`.trim(),
    );
    this.code = code;
  }
}

/** The contents of each element of that name. S3's answers are flat enough for this. */
export function textsOf(xml: string, tag: string): string[] {
  return Array.from(xml.matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, 'gs')), ([, text]) => text as string);
}

function checkOptions(options: S3Options): void {
  const names: readonly string[] = [...REQUIRED, ...OPTIONAL];
  const stray = Object.keys(options ?? {}).find((name) => !names.includes(name));
  if (stray !== undefined)
    throw new TypeError(`s3Storage: "${stray}" is not an option. Use ${names.join(', ')}.`);
  const missing = REQUIRED.find((name) => typeof options?.[name] !== 'string' || options[name] === '');
  if (missing) throw new TypeError(`s3Storage: give "${missing}".`);
  if (options.endpoint !== undefined && !/^https?:\/\/[^/]/.test(options.endpoint))
    throw new TypeError('s3Storage: "endpoint" is a URL that begins with https:// or http://.');
}

/** Signs and sends the requests for one folder of one bucket. */
export class S3Client {
  readonly prefix: string;
  readonly #bucket: string;
  readonly #url: string;
  readonly #aws: AwsClient;

  constructor(options: S3Options) {
    checkOptions(options);
    const {
      bucket,
      accessKeyId,
      secretAccessKey,
      sessionToken,
      region = 'us-east-1',
      endpoint,
      prefix = '',
    } = options;
    this.prefix = prefix
      .split('/')
      .filter(Boolean)
      .map((part) => `${part}/`)
      .join('');
    this.#bucket = bucket;
    this.#url = `${(endpoint ?? `https://s3.${region}.amazonaws.com`).replace(/\/$/, '')}/${bucket}`;
    const credentials = { accessKeyId, secretAccessKey, ...(sessionToken && { sessionToken }) };
    this.#aws = new AwsClient({ ...credentials, region, service: 's3', retries: 3 });
  }

  /** An object as the header `x-amz-copy-source` names it. */
  copySourceOf(key: string): string {
    return `/${this.#bucket}${this.#pathOf(key)}`;
  }

  /** The answer, if it is a success. */
  async send(request: S3Request): Promise<Response> {
    const { key, query, ...init } = request;
    const search = new URLSearchParams(query).toString().replaceAll('+', '%20');
    const url = `${this.#url}${key === undefined ? '' : this.#pathOf(key)}${search && `?${search}`}`;
    const response = await this.#aws.fetch(url, init as RequestInit);
    if (response.ok) return response;
    throw new S3Error(request, response.status, await response.text());
  }

  /** The XML of the answer. A slow request has the status 200 before it is known to fail. */
  async ask(request: S3Request): Promise<string> {
    const xml = await (await this.send(request)).text();
    if (xml.includes('<Error>')) throw new S3Error(request, 200, xml);
    return xml;
  }

  #pathOf(key: string): string {
    return `/${(this.prefix + key).split('/').map(encodeURIComponent).join('/')}`;
  }
}
