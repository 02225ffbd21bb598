import { compile } from 'omnischema';
import { expectTypeOf } from 'vitest';
import './index.js';

const Contact = compile(
  { name: { type: 'String', required: true }, age: 'Integer' },
  'Contact',
).getCamoClass();

class Greeter extends Contact {
  greet(): string {
    return `Hello, ${this.name}`;
  }
}

expectTypeOf(Contact.create({ name: 'Ada' }).age).toEqualTypeOf<number | undefined>();
expectTypeOf(await Greeter.find()).toEqualTypeOf<Greeter[]>();
expectTypeOf(await Greeter.create().save()).toEqualTypeOf<Greeter>();
// @ts-expect-error an age is a number
Contact.create({ age: 'old' });

const Tag = compile({ name: 'String' }, 'Tag');
const Note = compile(
  { topic: Tag, tags: [Tag], sequel: { schema: 'Sequel' }, text: 'Text' },
  'Note',
).getCamoClass();
const tag = await Tag.getCamoClass().create({ name: 'maths' }).save();

expectTypeOf(Note.create({ topic: tag, tags: [tag, 'an id'], sequel: Note.create() }).text).toEqualTypeOf<
  string | undefined
>();
// @ts-expect-error only a reference takes a document
Note.create({ text: tag });

const note = Note.create();
note.topic = tag;
note.tags = [tag, 'an id'];
// @ts-expect-error only a reference takes a document
note.text = tag;
const found = await Note.findOneAndUpdate({}, { 'tags.0': tag });
if (typeof found?.topic === 'object' && 'save' in found.topic)
  expectTypeOf((await found.topic.save()).name).toEqualTypeOf<string | undefined>();
