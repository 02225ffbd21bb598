import { Problem } from './problem.js';

/** A request with neither header comes from no browser, so it carries nobody's cookies unawares. */
function isFromOwnPage({ headers, url }: Request, origin: string | null): boolean {
  const site = headers.get('sec-fetch-site');
  if (site !== null) return site === 'same-origin' || site === 'none';
  // Hosts are compared, since behind a proxy that ends TLS the schemes differ.
  return origin === null || (URL.canParse(origin) && new URL(origin).host === new URL(url).host);
}

/** Refuses a write that a page of another origin had the browser send. */
export function refuseCrossSite(request: Request, trustedOrigins: readonly string[] | undefined): void {
  const origin = request.headers.get('origin');
  if (isFromOwnPage(request, origin) || trustedOrigins?.some((trusted) => trusted === origin)) return;
  throw new Problem(403, 'This request came from another site, which is not among the trustedOrigins.');
}
