import { translate as de } from 'omnischema/locales/de';
import { translate as es } from 'omnischema/locales/es';
import { translate as fr } from 'omnischema/locales/fr';
import { expect, test } from 'vitest';
import { MESSAGES } from '../../../../tabular/src/read/messages.js';
import { openShop } from '../../shop.test.support.js';
import { openBooks } from '../books.test.support.js';
import { formFields } from '../page.test.support.js';
import { CATALOGUES, READER_CATALOGUES } from './catalogues.js';

const parametersOf = (text: string) => (text.match(/\{\w+\}/g) ?? []).sort();

test.for(['de', 'fr', 'es'] as const)('each text in %s has the parameters of the English one', (language) => {
  for (const [key, english] of Object.entries(CATALOGUES.en)) {
    const own = (CATALOGUES[language] as Record<string, string | readonly string[]>)[key] as string;
    for (const text of [own].flat())
      expect([key, parametersOf(text)]).toEqual([key, parametersOf([english].flat()[0] as string)]);
  }
});

test.for(['de', 'fr', 'es'] as const)(
  '%s has each text of the file reader, with its parameters',
  (language) => {
    const outline = (texts: Record<string, string>) =>
      Object.entries(texts).map(([key, text]) => [key, parametersOf(text)]);
    expect(outline(READER_CATALOGUES[language])).toEqual(outline(MESSAGES));
  },
);

test('the store’s reasons and the error pages are in the admin’s language', async () => {
  const { bills, firms, send } = await openBooks({ translate: fr });
  const bill = await bills.create({ firm: 'acme', seller: 'eve' });
  await bills.remove(bill.id);
  await firms.remove('acme');
  expect((await send(`/admin/Bill/${bill.id}/restore`, {})).text).toContain('dépend d’une fiche de Firm');
  expect((await send('/admin/User/delete', { id: 'eve' })).text).toContain(
    'Des fiches de la corbeille de Bill',
  );
  expect((await send('/admin/User/nobody/edit')).text).toContain('cette fiche n’existe pas');
});

test('the notices and faults of a file are in the admin’s language', async () => {
  const { post } = await openShop({ translate: de });
  const body = new FormData();
  body.set('file', new Blob(['name,mood\nAda,good\n"Bo']));
  const { text } = await post('/admin/Customer/import', body);
  expect(text).toMatch(/Zeile 3: Ein Anführungszeichen wird geöffnet.*Die Spalte .*mood.* wird übergangen/s);
});

test.for([
  [de, 'de', 'Neuer Datensatz', '2 Datensätze'],
  [fr, 'fr', 'Ajouter une fiche', '2 fiches'],
  [es, 'es', 'Añadir registro', '2 registros'],
] as const)(
  'a catalogue of the library words the pages too (%#)',
  async ([translate, language, button, count]) => {
    const { get } = await openShop({ translate });
    const { text } = await get('/admin/Customer');
    expect(text).toContain(`<html lang="${language}">`);
    expect(text).toContain(`>${button}</a>`);
    expect(text).toContain(`>${count}</p>`);
  },
);

test('no page has a word of its own that `translate` cannot replace', async () => {
  const translate = (key: string) => (key === 'language' ? 'en' : '§');
  const { get, post, ada, order, customers } = await openShop({ translate, title: '§' });
  const edit = `/admin/Customer/${ada.id}/edit`;
  const opened = formFields((await get(edit)).text);
  await customers.update(ada.id, { age: 37 });
  const pages = await Promise.all([
    ...[
      '',
      '/Customer?tier=gold&search=ada&_deleted=1',
      '/Order',
      '/Order/new',
      `/Customer/delete?id=${ada.id}`,
      `/Order/delete?id=${order.id}`,
    ].map((path) => get(`/admin${path}`)),
    post(edit, { ...opened, age: '40' }),
  ]);
  const words = pages.flatMap(({ text }) => {
    const captions = text.match(/(?<= (?:aria-label|placeholder|data-label)=")[^"]*/g) ?? [];
    return `${captions.join(' ')} ${text.replace(/<[^>]*>/g, ' ')}`.match(/\b[A-Za-z]{2,}\b/g) ?? [];
  });
  const data =
    /^(?:Ada|Lovelace|ada|example|com|Bo|Diddley|London|maths|Cogs|Cards|[AP]M|UTC|[A-Z][a-z]{2})$/;
  expect([...new Set(words)].filter((word) => !data.test(word))).toEqual([]);
});
