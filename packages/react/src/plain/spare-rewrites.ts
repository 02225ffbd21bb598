/**
 * After each keystroke React blanks an input's `name`, then writes it and its `type` again. The browser then indexes
 * every control of the form anew, which in a long form takes nine tenths of the keystroke. This makes an input skip
 * the writes that change nothing.
 */
export function spareRewrites(element: Element): void {
  if (Object.hasOwn(element, 'name')) return;
  const prototype = Object.getPrototypeOf(element) as object;
  for (const key of ['name', 'type']) {
    const get = (): unknown => Reflect.get(prototype, key, element);
    const set = (value: string): unknown => value && value !== get() && element.setAttribute(key, value);
    Object.defineProperty(element, key, { get, set });
  }
}
