/** `first_name` and `FIRST NAME` are `firstName`, and `firstName` stays. */
export function camelCase(name: string): string {
  const words = name.match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  return words
    .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
    .map((word, position) =>
      word.replace(/^./u, (first) => (position > 0 ? first.toUpperCase() : first.toLowerCase())),
    )
    .join('');
}

export function pascalCase(name: string): string {
  return camelCase(name).replace(/^./u, (first) => first.toUpperCase());
}

/** `OrderLines` is `Order lines`. */
export function sentenceCase(name: string): string {
  return name.replace(/(?<=.)\p{Lu}/gu, (capital) => ` ${capital.toLowerCase()}`);
}

/** Takes the first of the names that is free, or else the last with a number. */
export function claim(taken: Set<string>, ...names: string[]): string {
  let name = names.find((candidate) => candidate !== '' && !taken.has(candidate));
  for (let number = 2; name === undefined || taken.has(name); number++) name = `${names.at(-1)}${number}`;
  taken.add(name);
  return name;
}
