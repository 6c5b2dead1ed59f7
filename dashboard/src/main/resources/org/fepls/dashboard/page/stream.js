// The line to the server.

const RETRY_MILLIS = 2000;
/** The server speaks every 3 s. A line can die without an error, as when a laptop sleeps. */
const SILENCE_MILLIS = 15000;
/** A browser allows only six streams to one server, so a hidden tab just looks in now and then. */
const HIDDEN_MILLIS = 10000;
const UNAUTHORIZED = 401;

/** A relative address would inherit a token from the page's own, and the browser refuses to fetch that. */
export const request = (path, signal) =>
  fetch(new URL(path, location.origin + location.pathname), { signal, headers: { 'X-Requested-With': 'fetch' } });

async function* updatesOf(reply) {
  const text = reply.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await text.read(); !chunk.done; chunk = await text.read()) {
    const events = (unfinished + chunk.value).split('\n\n');
    unfinished = events.pop();
    yield* events.map(event => JSON.parse(event.slice('data: '.length)));
  }
}

/** Passes on each update, and each failure as `LOST` or `REFUSED`, for as long as the page is open. */
export function listen(onUpdate, onFailure) {
  let line;
  let timer;

  function hangUp(redialMillis) {
    line?.abort();
    clearTimeout(timer);
    timer = setTimeout(dial, redialMillis);
  }

  function fail(cause) {
    hangUp(document.hidden ? HIDDEN_MILLIS : RETRY_MILLIS);
    onFailure(cause);
  }

  function expectWord() {
    clearTimeout(timer);
    timer = setTimeout(fail, SILENCE_MILLIS, 'LOST');
  }

  async function dial() {
    line = new AbortController();
    const { signal } = line;
    let cause = 'LOST';
    expectWord();
    try {
      const reply = await request('lines', signal);
      cause = reply.status === UNAUTHORIZED ? 'REFUSED' : cause;
      for await (const update of reply.ok ? updatesOf(reply) : []) {
        if (document.hidden) {
          hangUp(HIDDEN_MILLIS);
        } else {
          expectWord();
        }
        // Apart from the reading, so that a fault of the page is not told as one of the line.
        queueMicrotask(() => onUpdate(update));
      }
    } catch {
      // The line has broken, or we have hung up.
    }
    if (!signal.aborted) {
      fail(cause);
    }
  }

  document.addEventListener('visibilitychange', () => hangUp(0));
  dial();
}
