const TOKEN = /\\(?:[pPuk][{<][^}>]*[}>]|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|.)|\(\?<\w+>|./gsu;
const NEEDLESS_ESCAPE = /^\\[^\w$()*+./?[\\\]^{|}]$/;
const isLetter = (token = ''): boolean => /^[a-z]$/i.test(token);
const otherCase = (letter: string): string => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase());

function compilesAsUnicode(source: string): boolean {
  try {
    return new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}

/** What stands for each flag-dependent token outside a character class. */
function outsideClass(token: string, { ignoreCase, dotAll, multiline }: RegExp): string {
  if (ignoreCase && isLetter(token)) return `[${token}${otherCase(token)}]`;
  if (dotAll && token === '.') return '[\\s\\S]';
  if (multiline && token === '^') return '(?<!.)';
  return multiline && token === '$' ? '(?!.)' : token;
}

/** The inside of a character class with both cases of its letters, if its ranges keep to one alphabet. */
function foldClass(tokens: readonly string[]): string | undefined {
  let folded = '';
  for (let index = 0; index < tokens.length; index++) {
    const [from = '', dash, to] = tokens.slice(index, index + 3);
    if (dash !== '-' || to === undefined || /^\\[dws]$/i.test(from)) {
      folded += isLetter(from) ? from + otherCase(from) : from === '-' ? '\\-' : from;
      continue;
    }
    const range = `${from}-${to}`;
    if (/^(?:[a-z]-[a-z]|[A-Z]-[A-Z])$/.test(range)) folded += `${range}${otherCase(from)}-${otherCase(to)}`;
    else if (/^[ -@]-[ -@]$/.test(range)) folded += range;
    else return undefined;
    index += 2;
  }
  return folded;
}

/**
 * A regular expression as a `pattern`, which has no flags and is read in Unicode mode. Gives `undefined` if no
 * pattern is sure to accept the same texts.
 */
export function portablePattern(pattern: RegExp): string | undefined {
  const { source, ignoreCase, flags } = pattern;
  const cannotFold = ignoreCase && /[^ -~]|\\[1-9kpPux]/.test(source);
  const changesMeaning = flags.includes('v') || (!pattern.unicode && /\\[pPu]\{/.test(source));
  if (cannotFold || changesMeaning) return undefined;

  let written = '';
  let members: string[] | undefined;
  for (const given of source.match(TOKEN) ?? []) {
    const token = NEEDLESS_ESCAPE.test(given) && !(members && given === '\\-') ? given.slice(1) : given;
    if (!members) {
      if (token === '[') members = [];
      else written += outsideClass(token, pattern);
    } else if (token === ']') {
      const inside = ignoreCase ? foldClass(members) : members.join('');
      if (inside === undefined) return undefined;
      written += `[${inside}]`;
      members = undefined;
    } else {
      members.push(token);
    }
  }
  return compilesAsUnicode(written) ? written : undefined;
}
