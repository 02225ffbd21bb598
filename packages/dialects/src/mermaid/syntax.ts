/** Words that Mermaid reads as syntax, in any case, where the name of an entity stands. */
const ENTITY_KEYWORDS =
  /^(?:class|classDef|style|erDiagram|direction|title|accTitle|accDescr|subgraph|end|one|many|only|zero|to|optionally|u)$/i;
const KEY_MARKS = /^(?:pk|fk|uk)(?![a-z\d_])/i;
/** The group holds what is harmless: the marks of a sentence, and an underscore inside a word. */
const PUNCTUATION = /([,?']|(?<=\p{L})(?:\.(?= |$)|_(?=\p{L})))|[^\p{L}\p{N} ]/gu;

/** Text in quotes. Whatever Mermaid could take for syntax, Markdown or HTML is written as a character code. */
export function quoted(text: string): string {
  const escaped = text
    .replace(PUNCTUATION, (mark: string, harmless?: string) => harmless ?? `#${mark.codePointAt(0)};`)
    // "direction TB" is a statement even inside quotes.
    .replace(/(?<=direction) /gi, '#32;');
  return `"${escaped || ' '}"`;
}

export function entityName(name: string): string {
  return /^[A-Za-z]\w*$/.test(name) &&
    !ENTITY_KEYWORDS.test(name) &&
    !/^(?:TB|BT|LR|RL)|direction$/i.test(name)
    ? name
    : quoted(name);
}

/** The type or name of an attribute, which cannot be quoted. */
export function word(text: string): string {
  const plain = text.replace(/(?:[^\p{L}\d]|[ªµº])+/gu, '_');
  return /^[\p{L}_]/u.test(plain) && !KEY_MARKS.test(plain) ? plain : `_${plain}`;
}
