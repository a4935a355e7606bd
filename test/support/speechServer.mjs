import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { MODEL_FILES } from '../../src/core/transcript/model.ts';

export function modelIn(folder) {
  return Object.fromEntries(MODEL_FILES.map((name) => [name, fs.readFileSync(path.join(folder, name))]));
}

/** Has the shape of a model's files, so that it downloads whole, but cannot be run. */
export function hollowModel(onnxBytes = 9_000_000) {
  const onnx = Buffer.alloc(onnxBytes).map((_, index) => index % 251);
  const length = onnxBytes - 20;
  onnx.set([8, 7, 0x3a, ...[0, 7, 14].map((shift) => ((length >> shift) & 127) | 128), length >> 21]);
  return Object.fromEntries(
    MODEL_FILES.map((name) => [name, name.endsWith('.onnx') ? onnx : Buffer.from('{"model_type":"whisper"}')]),
  );
}

/** Serves a model's files on loopback. `intercept(name, response, body)` answers true if it has dealt with a request. */
export async function serveModel(files) {
  const served = { files, requests: [], intercept: undefined, takesRanges: true };
  const server = http.createServer(({ url, method, headers }, response) => {
    const name = MODEL_FILES.find((each) => url.endsWith(`/${each}`));
    response.setHeader('Access-Control-Allow-Origin', '*').setHeader('Access-Control-Allow-Headers', '*');
    if (method === 'OPTIONS') return response.end();
    const start = served.takesRanges ? Number(/bytes=(\d+)-/.exec(headers.range)?.[1] ?? 0) : 0;
    served.requests.push({ name, start });
    const body = served.files[name]?.subarray(start);
    if (served.intercept?.(name, response, body)) return;
    if (!body) return response.writeHead(404).end();
    const range = start > 0 && { 'Content-Range': `bytes ${start}-${start + body.length - 1}/${start + body.length}` };
    response.writeHead(range ? 206 : 200, { 'Content-Length': body.length, ...range }).end(body);
  });
  await new Promise((resolve) => server.listen(0, 'localhost', resolve));
  const close = () => (server.closeAllConnections(), server.close());
  return Object.assign(served, { url: `http://localhost:${server.address().port}/whisper-tiny/`, close });
}

/** Sends the first `sizeBytes` of the encoder, and then nothing more until `then` is given the response. */
export const stoppingAt = (sizeBytes, then) => (name, response, body) =>
  name.includes('encoder') &&
  Boolean(
    response
      .writeHead(200, { 'Content-Length': body.length })
      .write(body.subarray(0, sizeBytes), () => then?.(response)) || true,
  );
