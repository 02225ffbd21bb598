const LONGEST_EMAIL = 254;
const EMAIL =
  /^[\w.!#$%&'*+/=?^`{|}~-]+@(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.)+[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;
// Accepts only what EMAIL accepts, without its backtracking. No label of a short address can be too long.
const COMMON_EMAIL = /^[\w.+-]+@[a-zA-Z\d]+(?:\.[a-zA-Z\d]+)+$/;
const INTERNATIONAL_DOMAIN = /^(?=.*[^ -~])[\p{L}\p{M}\p{N}.-]+$/u;

function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

/** Browsers check an international domain in its ASCII form, and so do we. */
function isInternationalEmail(text: string): boolean {
  const domainStart = text.indexOf('@') + 1;
  const domain = text.slice(domainStart);
  if (domainStart === 0 || !INTERNATIONAL_DOMAIN.test(domain) || /(?:^|\.)-|-(?:\.|$)/.test(domain))
    return false;
  return EMAIL.test(text.slice(0, domainStart) + (parseUrl(`http://${domain}`)?.hostname ?? ''));
}

export function isEmail(text: string): boolean {
  if (text.length <= 64 && COMMON_EMAIL.test(text)) return true;
  return (
    text.length <= LONGEST_EMAIL && text.includes('@') && (EMAIL.test(text) || isInternationalEmail(text))
  );
}

// The URL parser is slow, and certain to accept these.
const COMMON_URL = /^https?:\/\/(?:[a-z\d]+[.-]){1,20}[a-z]+(?:\/[!-[\]-~]*)?$/;
const SCHEME = /^[a-z][a-z\d+.-]*(?=:.)/i;
const NEEDS_HOST = /^(?:https?|wss?|ftp):(?!\/\/[^/])/i;
// The parser would mend these silently, so the text would not be the address that was checked.
const MENDED = /[\s\p{Cc}\\]/u;
// Converting a host to ASCII takes more than linear time, and DNS allows 253 characters.
const OVERLONG_HOST = /^[^/]*\/\/[^/?#]{1000}/;

export function urlCheck(protocols: readonly string[] = ['http', 'https']): (text: string) => boolean {
  const allowsWeb = protocols.includes('http') && protocols.includes('https');
  return (text) =>
    (allowsWeb && COMMON_URL.test(text)) ||
    (protocols.includes(SCHEME.exec(text)?.[0].toLowerCase() ?? '') &&
      !NEEDS_HOST.test(text) &&
      !MENDED.test(text) &&
      !OVERLONG_HOST.test(text) &&
      parseUrl(text) !== undefined);
}

const LONGEST_PHONE = 100;
const PHONE =
  /^(?:\(?\+)?[ ()./-]*(?:\d[ ()./-]*){3,20}(?:(?:, ?)?(?:x|#|;ext=|ext(?:\.|ension)?) ?\d{1,10})?$/i;

export function isPhone(text: string): boolean {
  return text.length <= LONGEST_PHONE && PHONE.test(text);
}

export function isCardNumber(text: string): boolean {
  if (!/^\d{12,19}$/.test(text)) return false;
  let luhnSum = 0;
  for (let place = 0; place < text.length; place++) {
    const weighted = (text.charCodeAt(text.length - 1 - place) - 48) * (1 + (place % 2));
    luhnSum += weighted > 9 ? weighted - 9 : weighted;
  }
  return luhnSum % 10 === 0;
}

const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;

export function isUuid(text: string): boolean {
  return UUID.test(text);
}
