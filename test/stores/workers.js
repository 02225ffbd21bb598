import { fork } from 'node:child_process';
import { once } from 'node:events';

/** Starts worker.js, on the built library, and waits until its store is open. */
export async function startWorker(url) {
  const child = fork(new URL('worker.js', import.meta.url), [url], { execArgv: [] });
  const closed = once(child, 'close');
  const failure = closed.then(() => Promise.reject(new Error('The worker has ended.')));
  failure.catch(() => {});
  const nextMessage = async () => (await Promise.race([once(child, 'message'), failure]))[0];
  await nextMessage();
  return {
    nextMessage,
    send: (message) => child.send(message),
    onMessage: (listener) => child.on('message', listener),
    async kill() {
      child.kill('SIGKILL');
      return (await closed)[1];
    },
  };
}
