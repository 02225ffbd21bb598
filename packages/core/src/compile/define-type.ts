import { codecOf } from '../fields/codecs.js';
import type { ScalarField } from '../fields/field.js';
import { refuseDefinition } from '../issues/errors.js';
import { Problem } from '../issues/problem.js';
import { customReader } from '../runtime/conversion.js';
import { call } from '../support/call.js';
import { isPlainObject, memoize } from '../support/objects.js';
import type { Behaviour } from '../types/behaviour.js';
import { planObjectCast } from '../types/built-in.js';
import { DataType, type TypeLayer } from '../types/data-type.js';
import { instanceCast } from '../types/objects.js';
import type { Catalogue } from './catalogue.js';
import { checkProps } from './check-props.js';
import { compileField } from './compile-field.js';

/** Built-in types whose names programs may already use. Defining such a name makes a separate type. */
const YIELDED_NAMES = ['CurrencyCode', 'Country', 'File', 'Image'];

/** The types whose base a type is: the built-in ones, then those that have been defined, in any registry. */
const derivedTypes = /* @__PURE__ */ memoize((base: DataType) =>
  (Object.values(base.catalogue.types) as DataType[]).filter(
    (type) => type.baseType === base && type.isBuiltIn(),
  ),
);

function setLayers(type: DataType, layers = type.ownLayers): void {
  type.setLayers(layers);
  for (const derived of derivedTypes(type)) setLayers(derived);
}

function planInstanceCast(field: ScalarField): ReturnType<typeof planObjectCast> {
  const { jsType, fromString } = field.definition;
  if (jsType === 'Object') return planObjectCast(field);
  return call(instanceCast, new Problem(field, 'type', { expected: jsType }), jsType, fromString);
}

/** What only a program's own types do. It is added here, so that a bundle holds it only if it defines a type. */
function ownBehaviour({ jsType, fromString }: TypeLayer, parent: DataType): Partial<Behaviour> {
  const namesClass = jsType && parent.definition.behaviour.cast === planObjectCast;
  return {
    ...(namesClass && { cast: planInstanceCast }),
    ...(fromString && {
      customReader(field) {
        const unreadable = new Problem(field, 'format', { format: field.type.name });
        return call(customReader, fromString, unreadable, codecOf(field, 'json'));
      },
    }),
  };
}

/** Adds a type, or merges into the one of that name. Without `base`, a new type derives from `usualBase`. */
export function defineType(
  catalogue: Catalogue,
  name: string,
  given: TypeLayer,
  base: unknown,
  usualBase: string,
): DataType {
  const place = `Type ${String(name)}`;
  const found = catalogue.types[name];
  if (typeof name !== 'string' || name === '' || typeof found === 'function')
    refuseDefinition(place, 'choose another name for it.');
  if (given.props !== undefined && !isPlainObject(given.props))
    refuseDefinition(place, 'its props must be an object.');
  checkProps(given.props ?? {}, place);
  const existing =
    found instanceof DataType && !(YIELDED_NAMES.includes(name) && found.isBuiltIn()) ? found : undefined;
  const baseType = base === undefined ? undefined : catalogue.findType(base, place);
  if (existing && baseType && !existing.isA(baseType))
    refuseDefinition(place, `it exists, and does not derive from ${baseType.name}. Choose another name.`);

  // Taking a built-in type's name must not cut it off from its base.
  if (found instanceof DataType && found.baseType) derivedTypes(found.baseType);
  const parent = existing ?? baseType ?? catalogue.findType(usualBase, place);
  const layer = { ...given, behaviour: ownBehaviour(given, parent) };
  // A draft takes the layer first, so that a bad definition changes nothing.
  compileField(new DataType(name, parent, catalogue, layer), name, { place, catalogue });

  if (existing) {
    setLayers(existing, [...existing.ownLayers, layer]);
    return existing;
  }
  const type = new DataType(name, parent, catalogue, layer);
  derivedTypes(parent).push(type);
  catalogue.types[name] = type;
  return type;
}
