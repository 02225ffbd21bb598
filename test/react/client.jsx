import { StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { pack, unpackScene } from '../forms/scenes.js';
import { scenes } from './scenes.jsx';

async function save(record) {
  await fetch('/saved', { method: 'POST', body: pack(record) });
}

/** Draws the page's form. In the development build, each of React's warnings fails a test. */
export function start(SchemaForm, wrap = (page) => page, moreScenes = {}) {
  const container = document.querySelector('#app');
  const inApp = (element) => <StrictMode>{wrap(element)}</StrictMode>;
  const sceneCalled = (name) => {
    const Scene = { ...scenes, ...moreScenes }[name];
    return inApp(<Scene SchemaForm={SchemaForm} save={save} />);
  };
  const root = createRoot(container);
  const options = unpackScene(decodeURIComponent(container.dataset.scene));
  root.render(inApp(<SchemaForm {...options} onSubmit={save} />));

  Object.assign(globalThis, {
    showScene: (name) => flushSync(() => root.render(sceneCalled(name))),
    async serveScene(name) {
      const { renderToString } = await import('react-dom/server');
      root.unmount();
      container.innerHTML = renderToString(sceneCalled(name));
    },
    hydrateScene: (name) => void hydrateRoot(container, sceneCalled(name)),
  });
}
