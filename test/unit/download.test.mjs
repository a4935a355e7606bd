import assert from 'node:assert/strict';
import { addressOf, MODEL_FILES } from '../../src/core/transcript/model.ts';
import { Download, PART_BYTES } from '../../src/extension/transcripts/download.ts';
import { at, MapFileSystem } from '../support/mapFileSystem.mjs';
import { hollowModel, serveModel, stoppingAt } from '../support/speechServer.mjs';

const MODEL = hollowModel();
const ENCODER = MODEL_FILES.find((name) => name.includes('encoder'));

describe("the speech model's download", () => {
  let server, files, download;
  beforeEach(async () => {
    [server, files] = [await serveModel({ ...MODEL }), new MapFileSystem()];
    download = new Download(server.url, at('/models'), files, fetch);
  });
  afterEach(() => server.close());

  const run = (signal = new AbortController().signal, onProgress = () => undefined) => download.run(signal, onProgress);
  const faultOf = (running) =>
    running.then(
      () => assert.fail('It succeeded.'),
      (error) => error.fault,
    );
  async function assertWhole() {
    assert.equal(await download.isComplete(), true);
    for (const name of MODEL_FILES) {
      const parts = [];
      for await (const part of download.partsOf(name)) parts.push(part);
      assert.ok(Buffer.concat(parts).equals(server.files[name]), name);
    }
  }
  async function interrupt() {
    let response;
    server.intercept = stoppingAt(PART_BYTES + 100_000, (held) => (response = held));
    const cut = setInterval(
      () => files.count('write /models/onnx-encoder_model.onnx.record') && response?.destroy(),
      5,
    );
    assert.equal((await faultOf(run()).finally(() => clearInterval(cut))).kind, 'interrupted');
    assert.equal(await download.isComplete(), false);
    Object.assign(server, { intercept: undefined, requests: [] });
  }

  it('is kept, and asks for nothing the second time', async () => {
    await run();
    await assertWhole();
    server.requests = [];
    await run();
    assert.deepEqual(server.requests, []);
  });

  it('goes on from its last whole part after an interruption', async () => {
    await interrupt();
    await run();
    assert.deepEqual(server.requests[0], { name: ENCODER, start: PART_BYTES });
    await assertWhole();
  });

  for (const [why, change] of Object.entries({
    'the server takes no ranges': () => (server.takesRanges = false),
    'the file has changed': () => (server.files[ENCODER] = hollowModel(8_500_000)[ENCODER]),
  })) {
    it(`starts a file again if ${why}`, async () => {
      await interrupt();
      change();
      await run();
      await assertWhole();
    });
  }

  it('stops when cancelled', async () => {
    const cancellation = new AbortController();
    server.intercept = stoppingAt(1000, () => cancellation.abort());
    await assert.rejects(run(cancellation.signal));
    assert.equal(await download.isComplete(), false);
  });

  for (const [kind, arrange] of [
    ['unreachable', () => server.close()],
    ['web-page', () => (server.files['config.json'] = Buffer.from('\n<!DOCTYPE html>Sign in'))],
    ['web-page', () => (server.files[ENCODER] = Buffer.from('<html>Blocked'))],
    ['refused', () => delete server.files['tokenizer.json']],
    ['cut-short', () => (server.files[ENCODER] = MODEL[ENCODER].subarray(0, 5_000_000))],
    ['not-whisper', () => (server.files['config.json'] = Buffer.from('{"model_type":"bert"}'))],
    ['not-whisper', () => (server.files[ENCODER] = Buffer.from('version https://git-lfs'))],
    ['unwritable', () => (files.failsAt = (step) => step.includes('write /models/onnx'))],
  ]) {
    it(`names the fault ${kind}, and keeps nothing bad`, async () => {
      arrange();
      assert.equal((await faultOf(run())).kind, kind);
      assert.equal(await download.isComplete(), false);
    });
  }

  it('takes a name for a model on the hub, and a path for a folder', () => {
    assert.deepEqual(['a/whisper-x', 'https://a.test/m', '/models/a', 'C:\\a', 'file:///a', '../a'].map(addressOf), [
      'https://huggingface.co/a/whisper-x/resolve/main/',
      'https://a.test/m/',
      ...Array(4).fill(undefined),
    ]);
  });
});
