/** A quoted name or text, a comment, or any one character. */
const TOKEN = /"[^"]*"|'[^']*'|`[^`]*`|\[[^\]]*\]|--[^\n]*|\/\*.*?\*\/|./gs;

/** The columns and then the constraints of a CREATE TABLE, as written. SQLite's catalogue has only part of each. */
export function partsOfDefinition(statement: string): string[] {
  const parts: string[] = [];
  let part = '';
  let depth = 0;
  for (const [token] of statement.matchAll(TOKEN)) {
    if (depth === 1 && (token === ',' || token === ')')) {
      parts.push(part.trim());
      part = '';
    } else if (depth > 0) {
      part += token.startsWith('--') ? '' : token;
    }
    if (token === '(') depth++;
    else if (token === ')') depth--;
  }
  return parts;
}
