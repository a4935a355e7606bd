// Reading a file's syntax can take seconds, which the extension host must not spend.
import { messageOf } from '../../core/basics/format';
import type { Bytes } from '../../core/basics/bytes';
import { refindLine } from '../../core/cues/refindLine';
import { Placer } from '../../core/syntax/placement';
import type { FromPlacer, ToPlacer } from './placerMessages';

const post = (message: FromPlacer): void => postMessage(message);
const awaitedFiles = new Map<string, (bytes: Bytes) => void>();
const files = new Map<string, Promise<Bytes>>();
const placer = new Placer((name) => {
  const file = files.get(name) ?? new Promise<Bytes>((resolve) => awaitedFiles.set(name, resolve));
  if (!files.has(name)) post({ type: 'read', name });
  files.set(name, file);
  return file;
});

addEventListener('message', ({ data }: MessageEvent<ToPlacer>) => {
  if (data.type === 'file') return awaitedFiles.get(data.name)?.(data.bytes);
  const { requestId, request, origin } = data;
  const line = origin ? refindLine(origin, request.text) : request.line;
  placer.place({ ...request, line: line ?? request.line }).then(
    (placement) => post({ type: 'placed', requestId, placement, isLineGone: line === undefined }),
    (error) => post({ type: 'failed', message: messageOf(error) }),
  );
});
