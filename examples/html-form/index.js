import { createOrderServer } from './server.js';

const server = createOrderServer((order) => console.log('Saved', order));
server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log(`The form is at http://127.0.0.1:${server.address().port}/`);
});
