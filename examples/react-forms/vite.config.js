export default {
  // "use client" means nothing to an application without a server, and Material UI says it in every file.
  build: { rolldownOptions: { checks: { moduleLevelDirective: false } } },
};
