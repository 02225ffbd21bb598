// Names and text as they go into the code that the commands write.

export const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);

export function literal(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;
}

/** The key of an object literal or type. A plain `__proto__` would set the object's prototype. */
export function keyOf(name: string): string {
  if (name === '__proto__') return `[${literal(name)}]`;
  return isIdentifier(name) ? name : literal(name);
}

/** A line end, or a control that turns the text round, would let a name pass for code. */
export const comment = (text: string): string => `// ${text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ')}`;
