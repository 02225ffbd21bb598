import type { Dayjs } from 'dayjs';
import type { Field, Schema } from 'omnischema';
import { isStored } from 'omnischema/fields';
import { type Content, html } from 'omnischema/html';
import type { Collection } from 'omnischema/store';
import { isA, publicFields } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';
import { dayIn, spellDay } from '../list/periods.js';
import { isDated } from '../show/title-fields.js';

const MONTHS = 12;
/** In the units of the drawing, which is stretched to fit its card. */
const [BAR_STEP, BAR_WIDTH, HEIGHT] = [20, 15, 56];

/** A date that every record has says when it happened. Failing that, the time of its creation does. */
function dateFieldOf(context: AdminContext, schema: Schema): Field | undefined {
  const dates = publicFields(schema, context.view).filter(
    (field) => isStored(field) && isDated(field) && field.name !== 'deletedAt',
  );
  const isCreation = ({ name }: Field): boolean => name === 'createdAt';
  const isCertain = (field: Field): boolean => field.isRequired || field.default !== undefined;
  return dates.find((field) => !field.readOnly && isCertain(field)) ?? dates.find(isCreation) ?? dates[0];
}

/** The months end with the latest one so far that has records. If all lie ahead, they begin with the nearest. */
async function firstMonth(
  collection: Collection,
  field: Field,
  timeZone: string | undefined,
): Promise<Dayjs | undefined> {
  const { name } = field;
  const today = spellDay(dayIn(timeZone));
  const edge = async (
    where: object,
    value: { min: string } | { max: string },
  ): Promise<Dayjs | undefined> => {
    const options = { where: { [name]: where }, convert: true, timeZone, values: { edge: value } };
    const date = (await collection.aggregate(options))[0]?.edge;
    return date instanceof Date
      ? dayIn(isA(field, 'Date') ? 'UTC' : timeZone, date).startOf('month')
      : undefined;
  };
  const latest = await edge({ lte: today }, { max: name });
  return latest?.subtract(MONTHS - 1, 'month') ?? edge({ gt: today }, { min: name });
}

/** The number of records in each of twelve months, as bars. Nothing, for a schema without a date. */
export async function monthChart(context: AdminContext, schema: Schema): Promise<Content> {
  const { timeZone, formats } = context.admin;
  const field = dateFieldOf(context, schema);
  const collection = await context.collection(schema);
  const first = field && (await firstMonth(collection, field, timeZone));
  if (!field || !first) return undefined;
  const groups = await collection.aggregate({
    where: { [field.name]: { gte: spellDay(first), lt: spellDay(first.add(MONTHS, 'month')) } },
    convert: true,
    timeZone,
    by: { month: { path: field.name, unit: 'month' } },
    values: { count: 'count' },
  });
  const counts = new Map(groups.map(({ month, count }) => [(month as Date).getTime(), count as number]));
  const months = Array.from({ length: MONTHS }, (_, index) => {
    const month = new Date(spellDay(first.add(index, 'month')));
    const count = counts.get(month.getTime()) ?? 0;
    const name = formats.month(month);
    return { name, count, text: context.text('labelled', { label: name, value: formats.count(count) }) };
  });
  const most = Math.max(1, ...counts.values());
  const bars = months.map(({ count, text }, index) => {
    const height = Math.max(Math.round((count / most) * HEIGHT), 2);
    return html`<rect class="${count === 0 && 'none'}" x="${index * BAR_STEP}" y="${HEIGHT - height}" width="${BAR_WIDTH}" height="${height}" rx="1.5"><title>${text}</title></rect>`;
  });
  const width = (MONTHS - 1) * BAR_STEP + BAR_WIDTH;
  return html`<figure class="chart">
<svg role="img" aria-label="${months.map(({ text }) => text).join(', ')}" viewBox="0 0 ${width} ${HEIGHT}" preserveAspectRatio="none">${bars}</svg>
<figcaption><span>${months[0]?.name}</span> <span>${context.text('chart', { label: context.label(field) })}</span> <span>${months.at(-1)?.name}</span></figcaption>
</figure>`;
}
