// Reads one file in a process of its own, so that peak memory is that reader's: node contenders.js NAME FILE
import { createReadStream } from 'node:fs';
import { parse } from 'csv-parse';
import { compile } from 'omnischema';
import { readRecords } from 'omnischema/tabular';
import Papa from 'papaparse';

const Person = compile({
  name: { type: 'FullName', required: true },
  email: { type: 'Email', required: true },
  born: 'Date',
  balance: 'Currency',
  age: { type: 'Integer', validation: { min: 13, max: 110 } },
  active: 'Boolean',
  city: 'City',
  note: 'String',
});

async function count(rows, isGood) {
  let good = 0;
  for await (const row of rows) if (isGood(row)) good++;
  return good;
}

const CONTENDERS = {
  omnischema: (file) => count(readRecords(Person, createReadStream(file)), ({ success }) => success),
  'csv-parse': (file) => count(createReadStream(file).pipe(parse({ columns: true })), Boolean),
  papaparse: (file) =>
    new Promise((resolve, reject) => {
      let rows = 0;
      Papa.parse(createReadStream(file, 'utf8'), {
        header: true,
        skipEmptyLines: true,
        chunk: ({ data }) => (rows += data.length),
        complete: () => resolve(rows),
        error: reject,
      });
    }),
};

const [name, file] = process.argv.slice(2);
const before = process.cpuUsage();
const rows = await CONTENDERS[name](file);
const { user, system } = process.cpuUsage(before);
console.log(
  JSON.stringify({ rows, seconds: (user + system) / 1e6, megabytes: process.resourceUsage().maxRSS / 1024 }),
);
