import { createRequire } from 'node:module';
import fc from 'fast-check';
import { createRegistry } from 'omnischema';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chromiumPath, launchBrowser } from '../../../../test/support/browser.js';
import { schemasWithRecords } from '../../../../test/support/random-schemas.js';
import { toMermaid } from '../index.js';

function shop() {
  const { compile } = createRegistry();
  const Person = compile(
    { email: { type: 'Email', db: { unique: true }, description: 'Signs in' } },
    'Person',
  );
  const Customer = compile(
    { orders: [{ schema: 'Order', db: { foreignKeyField: 'buyer' } }] },
    'Customer',
    Person,
  );
  const Order = compile(
    {
      id: 'Integer',
      buyer: { type: Customer, required: true },
      rows: [{ type: compile({ sku: 'String' }), required: true }],
    },
    'Order',
  );
  return { Customer, Order };
}

test('entities show their fields and keys, and lines show references, embedding and inheritance', () => {
  expect(toMermaid(shop())).toBe(`erDiagram
  Customer {
    Email email UK "Signs in"
    Order[] orders
  }
  Order {
    Integer id PK
    Customer buyer FK
    Object[] rows
  }
  Person {
    Email email UK "Signs in"
  }
  Order_rows {
    String sku
  }
  Customer |o..|| Person : "extends"
  Order }o--|| Customer : "buyer"
  Order ||--|{ Order_rows : "rows"
`);
});

describe.skipIf(!chromiumPath)('Mermaid itself', () => {
  let browser;
  let page;
  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage();
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js') });
  });
  afterAll(() => browser?.close());

  const entitiesIn = (diagram: string) =>
    page.evaluate(async (text) => {
      document.body.innerHTML = (await mermaid.render('drawn', text)).svg;
      return document.querySelectorAll('.node').length;
    }, diagram);

  function named(text: string) {
    const field = { schema: text, description: text };
    return createRegistry().compile({ [text]: field, last: 'String' }, { name: text, anyNames: true });
  }

  test('parses the diagram of any schema', async () => {
    expect(await entitiesIn(toMermaid(shop()))).toBe(4);
    expect(await entitiesIn(toMermaid(createRegistry().compile({})))).toBe(1);
    const schemas = fc.sample(schemasWithRecords(), { seed: 6, numRuns: 30 }).map(({ schema }) => schema);
    const parsed = await page.evaluate((text) => mermaid.parse(text), toMermaid(schemas));
    expect(parsed.diagramType).toBe('er');
  });

  test('takes no name for syntax', async () => {
    const names =
      `class style classDef end subgraph one many to u u_1 PK fk pkü 1 1st erDiagram accTitle title TB
      direction ªb 名前 𝒳 a.b a-b ~x~ }o--|| " %%{init:{}}%% #35; \\`.split(/\s+/);
    for (const name of [...names, 'direction TB', 'only one', 'a\nb {', 'style a:#b;', ' ']) {
      expect(await entitiesIn(toMermaid(named(name))), name).toBe(1);
    }
  });

  test('draws text as text', async () => {
    const text = '<img src=x> "a" **b** _c_ %% d; #35; e_f_g, h.';
    const drawn = await page.evaluate(
      async (diagram) => {
        document.body.innerHTML = (await mermaid.render('drawn', diagram)).svg;
        return {
          marks: document.querySelectorAll('img, strong, em').length,
          text: document.body.textContent,
        };
      },
      toMermaid(named(text)),
    );
    expect(drawn.marks).toBe(0);
    // Once each as the entity, the comment and the line's label.
    expect(drawn.text.split(text)).toHaveLength(4);
  });
});
