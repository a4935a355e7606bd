import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseFromView, parseToView } from '../../src/core/protocol/messages.ts';
import {
  decodeRecorderOptions,
  embedRecorderOptions,
  encodeRecorderOptions,
} from '../../src/core/protocol/recorderOptions.ts';
import { anyText, property } from '../support/property.mjs';

describe('messages', () => {
  const save = { type: 'save', id: '007', file: Uint8Array.of(1) };
  const playback = { type: 'playback', requestId: 1, status: 'playing', positionMs: 0, speed: 1 };
  const ready = { type: 'ready', mayUseMicrophone: false, canStreamMp3: true };

  it('arrive as sent, in their own direction only', () => {
    assert.deepEqual([save, playback, ready].map(parseFromView), [save, playback, ready]);
    assert.deepEqual(parseToView({ type: 'stop' }), { type: 'stop' });
    assert.equal(parseToView(save), undefined);
  });

  for (const [name, message] of Object.entries({
    'an id that is a path': { ...save, id: '../1' },
    'an id that is a number': { ...save, id: 7 },
    'an id of 5 MB': { ...save, id: '1'.repeat(5e6) },
    'a file that is not bytes': { ...save, file: [1] },
    'an unknown status': { ...playback, status: 'loud' },
    'a negative position': { ...playback, positionMs: -1 },
    'an endless position': { ...playback, positionMs: Infinity },
    'a missing field': { type: 'ready' },
    'a type that every object has': { type: 'constructor' },
  })) {
    it(`are dropped for ${name}`, () => assert.equal(parseFromView(message), undefined));
  }

  const junk = fc.anything({ withTypedArray: true, withBigInt: true, withNullPrototype: true, maxDepth: 2 });
  property('are dropped when they are junk', [junk], (data) => {
    assert.deepEqual([parseFromView(data), parseToView(data)], [undefined, undefined]);
  });

  const id = fc.oneof(junk, fc.stringMatching(/^[\d./]{0,4}$/));
  property('ask to save only bytes under an id of digits', [id, fc.oneof(junk, fc.uint8Array())], (id, file) => {
    const isSound = typeof id === 'string' && /^\d{1,64}$/.test(id) && file instanceof Uint8Array;
    assert.equal(parseFromView({ type: 'save', id, file }) !== undefined, isSound);
  });
});

describe("the recorder's options", () => {
  const DEFAULTS = { project: '', destination: '', author: '', quality: 'speech', language: '', token: '', offer: '' };
  const base64url = (text) => Buffer.from(text).toString('base64url');

  it('are the defaults when missing or broken', () => {
    for (const encoded of ['', '%%', base64url('{'), base64url('null'), base64url('['.repeat(1e6))]) {
      assert.deepEqual(decodeRecorderOptions(encoded), DEFAULTS);
    }
  });

  it('fall back one by one', () => {
    const encoded = base64url('{"author":"Zoë","quality":"studio","project":1,"newer":true}');
    assert.deepEqual(decodeRecorderOptions(encoded), { ...DEFAULTS, author: 'Zoë' });
  });

  it('go into a copy of the page without breaking out of their attribute', () => {
    const options = { ...DEFAULTS, author: '"><script>$&' };
    const expected = `<body data-options="${base64url(JSON.stringify(options))}">`;
    assert.equal(embedRecorderOptions('<body data-options="">', options), expected);
  });

  property('travel in characters that no URL escapes', [anyText, anyText], (author, destination) => {
    const options = { ...DEFAULTS, author, destination, quality: 'high' };
    assert.match(encodeRecorderOptions(options), /^[\w-]+$/);
    assert.deepEqual(decodeRecorderOptions(encodeRecorderOptions(options)), options);
  });

  property('are complete whatever the fragment holds', [fc.oneof(anyText, fc.json().map(base64url))], (encoded) => {
    assert.deepEqual(decodeRecorderOptions(encoded), DEFAULTS);
  });
});
