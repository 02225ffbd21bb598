// The API on a folder, in a process of its own. It answers each message with the most memory that it has held.
import { compile } from 'omnischema';
import { folderStorage } from 'omnischema/files';
import { createApp, serve } from 'omnischema/http';
import { openNedbStore } from 'omnischema/nedb';

const Film = compile({ reel: { type: 'File', validation: { maxSize: 2e9 } }, poster: 'File' }, 'Films');
const store = await openNedbStore('nedb://memory', [Film], { files: folderStorage(process.argv[2]) });
const { port } = await serve(createApp({ store, schemas: [Film], authorize: () => true }), { port: 0 });
process.on('message', () => process.send(process.resourceUsage().maxRSS * 1024));
process.once('disconnect', () => process.exit());
process.send(port);
