// Preloaded with TEST_PARTS=none, in child processes too, so that a test which uses SQLite without asking fails.
const dlopen = process.dlopen.bind(process);
process.dlopen = (module, file, ...rest) => {
  if (file.includes('better_sqlite3')) throw new Error('The SQLite build is hidden by TEST_PARTS=none.');
  return dlopen(module, file, ...rest);
};
