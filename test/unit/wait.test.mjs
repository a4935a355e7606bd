import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { eventually, throughout } from '../support/wait.mjs';

describe('waiting in a test', () => {
  it('goes on through every falsy value, and gives the first truthy one', async () => {
    const values = [undefined, null, false, 0, '', 'ready'];
    assert.equal(await eventually(() => values.shift()), 'ready');
  });

  it('goes on until an assertion holds, even one in a function that the check awaits', async () => {
    let count = 0;
    const isThird = async () => assert.equal(await nextTurn(++count), 3);
    await eventually(async () => await isThird());
    assert.equal(count, 3);
  });

  it('does not take an assertion that was skipped, or made in an earlier attempt, for success', async () => {
    const values = [1, undefined, 2];
    await eventually(() => {
      const value = values.shift();
      if (value) assert.equal(value, 2);
    });
    assert.deepEqual(values, []);
  });

  it("does not take another wait's assertion for its own", async () => {
    const asserting = () => eventually(async () => assert.ok(await nextTurn(true)));
    await assert.rejects(Promise.all([eventually(() => nextTurn(), 0), asserting()]), /gave undefined/);
    await assert.rejects(eventually(asserting, 0), /gave undefined/);
  });

  it('ends with the failure of the last attempt', async () => {
    await assert.rejects(
      eventually(() => assert.equal(1, 2, 'not two'), 0),
      /not two/,
    );
  });

  it('fails when a check that must hold throughout is falsy', async () => {
    for (const value of [false, undefined])
      await assert.rejects(
        throughout(0, () => value),
        /This check gave/,
      );
    await throughout(0, () => assert.ok(true));
  });
});
