import assert from 'node:assert/strict';
import fc from 'fast-check';
import { packLinkMessage, parseFromTab, parseToTab, withoutAddresses } from '../../src/core/protocol/link.ts';
import { anyText, property, textOf } from '../support/property.mjs';

const [openId, text] = [fc.maxSafeNat(), anyText];
const message = (types, fields) => fc.record({ type: fc.constantFrom(...types), ...fields }, { noNullPrototype: true });
const toTab = fc.oneof(
  message(['open'], { openId, deviceId: text, sampleRateHz: fc.constantFrom(22_050, 44_100) }),
  message(['finish', 'close'], { openId }),
  message(['saved'], { id: text }),
);
const fromTab = fc.oneof(
  message(['opening', 'opened', 'unplugged', 'finished'], { openId }),
  message(['failed'], { openId, name: text, message: text }),
  message(['devices'], { devices: fc.array(text.map((label) => ({ deviceId: 'a', label }))), chosenId: text }),
  message(['holding'], { isHolding: fc.boolean() }),
  message(['block'], { openId, endedAtMs: fc.double(), samples: fc.float32Array({ minLength: 1, noNaN: true }) }),
);

describe("the link's messages", () => {
  property('reach the tab unchanged, and mean nothing to the panel', [toTab], (sent) => {
    assert.deepEqual([parseToTab(packLinkMessage(sent)), parseFromTab(packLinkMessage(sent))], [sent, undefined]);
  });

  property('reach the panel unchanged, and mean nothing to the tab', [fromTab], (sent) => {
    assert.deepEqual([parseFromTab(packLinkMessage(sent)), parseToTab(packLinkMessage(sent))], [sent, undefined]);
  });

  property('are not found in other data', [fc.oneof(fc.anything(), fc.json(), anyText)], (data) => {
    assert.deepEqual([parseToTab(data), parseFromTab(data)], [undefined, undefined]);
  });

  property(
    'are a block only with a header and whole samples',
    [fc.uint8Array({ maxLength: 60, size: 'max' })],
    (bytes) => {
      const count = (bytes.length - 16) / 4;
      assert.equal(
        parseFromTab(bytes.buffer)?.samples.length,
        Number.isInteger(count) && count > 0 ? count : undefined,
      );
    },
  );

  it('are dropped for an unknown rate, a broken id or overlong text', () => {
    const open = { type: 'open', openId: 1, deviceId: '', sampleRateHz: 22_050 };
    for (const change of [{ sampleRateHz: 8000 }, { openId: 1.5 }, { deviceId: 'a'.repeat(1001) }])
      assert.equal(parseToTab(JSON.stringify({ ...open, ...change })), undefined);
  });
});

describe('an offer without addresses', () => {
  const KEPT = ['v=0', 's=-', 'a=ice-ufrag:abcd', 'a=ice-pwd:efgh', 'a=fingerprint:sha-256 AB:CD', 'a=sctp-port:5000'];
  const ADDRESSES = ['a=candidate:1 1 udp 1 192.0.2.1 9 typ host', 'c=IN IP4 192.0.2.1', 'a=rtcp:9 IN IP4 192.0.2.1'];

  it('keeps what a data channel needs, and asks for nothing else', () => {
    assert.deepEqual(withoutAddresses([...KEPT, 'm=audio 5004 RTP/AVP 0', ...ADDRESSES].join('\n')).split('\r\n'), [
      ...KEPT,
      'm=application 9 UDP/DTLS/SCTP webrtc-datachannel',
      'c=IN IP4 0.0.0.0',
      '',
    ]);
  });

  const offer = textOf([...KEPT, ...ADDRESSES, 'm=', '\r\n', '\r\n', '\n', '\r', '\u2028', '\0', ' '], 30);
  property('has no line with a candidate, however the lines end', [offer], (offer) => {
    const cleaned = withoutAddresses(offer);
    assert.doesNotMatch(cleaned, /^\s*(a=candidate|a=rtcp|c=(?!IN IP4 0\.0\.0\.0$))/m);
    assert.equal(withoutAddresses(cleaned), cleaned);
  });
});
