import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';

const attempts = new AsyncLocalStorage();

// An assertion that holds gives `undefined`, and so does `thing?.isReady` too early. This tells the two apart.
// Getters rather than wrappers, so that a failure still quotes the test's own line.
for (const [name, method] of Object.entries(assert)) {
  Object.defineProperty(assert, name, {
    get() {
      const attempt = attempts.getStore();
      if (attempt) attempt.hasAsserted = true;
      return method;
    },
  });
}

/** A check holds if it gives a truthy value, or gives nothing after an assertion. Otherwise this throws. */
async function holds(check) {
  const attempt = { hasAsserted: false };
  const value = await attempts.run(attempt, check);
  if (value || (value === undefined && attempt.hasAsserted)) return value;
  const hint = value === undefined ? ' and called no method of node:assert/strict' : '';
  throw new Error(`This check gave ${inspect(value)}${hint}: ${check}`);
}

/** Retries `check` until it holds, and returns what it gave. */
export async function eventually(check, timeoutMs = 20_000) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      return await holds(check);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(40);
  }
}

/** For showing that something does not happen: `check` must hold throughout. */
export async function throughout(durationMs, check) {
  const end = Date.now() + durationMs;
  do {
    await holds(check);
    await sleep(40);
  } while (Date.now() < end);
}
