import { StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { fileUrl, pack, unpackScene } from '../forms/scenes.js';
import { scenes, SlowEditor } from './scenes.jsx';

async function save(record) {
  await fetch('/saved', { method: 'POST', body: pack(record) });
}

/** Takes away the form of the last test, whichever build drew it. */
function emptyContainer() {
  globalThis.root?.unmount();
  const container = Object.assign(document.createElement('div'), { id: 'app' });
  document.querySelector('#app').replaceWith(container);
  Object.assign(globalThis, { calls: [], drawn: new Set() });
  return container;
}

/**
 * Offers the tests a way to draw forms: a scene of the shared suite, or by its name one of `scenes`. In the
 * development build, each of React's warnings fails a test.
 */
export function start({ SchemaForm, StepForm, FileInput }, wrap = (page) => page, moreScenes = {}) {
  const components = { File: (props) => <FileInput {...props} fileUrl={fileUrl} /> };
  const named = { ...scenes, ...moreScenes };
  const inApp = (element) => <StrictMode>{wrap(element)}</StrictMode>;
  function draw(text) {
    const { schema, isSlow } = JSON.parse(text);
    const Scene = typeof schema === 'string' && named[schema];
    if (isSlow) return inApp(<SlowEditor SchemaForm={SchemaForm} {...unpackScene(text)} />);
    const Form = schema === 'Checkout' ? StepForm : SchemaForm;
    return inApp(
      Scene ? (
        <Scene SchemaForm={SchemaForm} StepForm={StepForm} save={save} />
      ) : (
        <Form {...unpackScene(text)} components={components} onSubmit={save} />
      ),
    );
  }

  (globalThis.builds ??= {})[process.env.NODE_ENV] = {
    mount(text) {
      globalThis.root = createRoot(emptyContainer());
      flushSync(() => globalThis.root.render(draw(text)));
    },
    /** Shows a scene as a server would send it, and gives the page a `hydrate` function. */
    async serve(name) {
      const { renderToString } = await import('react-dom/server');
      const container = emptyContainer();
      const app = draw(pack({ schema: name }));
      container.innerHTML = renderToString(app);
      globalThis.hydrate = () => {
        globalThis.root = hydrateRoot(container, app);
      };
    },
  };
}
