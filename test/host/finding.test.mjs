import assert from 'assert';
import nineSeconds from '../fixtures/original-upload.mp3';
import threeSeconds from '../fixtures/truncated.mp3';
import { configure, hoverText, write } from './workspace.mjs';

const utf16 = (text, isBigEndian) =>
  Uint8Array.from(
    [...`\ufeff${text}`].flatMap((character) => {
      const pair = [character.charCodeAt(0) & 0xff, character.charCodeAt(0) >> 8];
      return isBigEndian ? pair.reverse() : pair;
    }),
  );
const dirPath = (value) => JSON.stringify({ 'voiceAnnotation.dirPath': value });

let lastId = 100;

/** Puts a note at `notePath` (ID stands for its id), and hovers its marker in `sourceFolder`. */
async function hoverNote(sourceFolder, notePath, otherFiles = {}) {
  const id = ++lastId;
  const files = Object.entries({ [notePath]: nineSeconds, ...otherFiles });
  await write(Object.fromEntries(files.map(([path, content]) => [path.replace('ID', id), content])));
  return hoverText(`${sourceFolder}/code${id}.txt`, id);
}

async function assertFound(...args) {
  const text = await hoverNote(...args);
  assert.match(text, /0:09/);
  assert.doesNotMatch(text, /⚠/);
}

describe('a note is found', () => {
  afterEach(async () => {
    for (const name of ['dirPath', 'globalDirPath']) await configure(name, undefined);
  });

  for (const name of ['voice_annotation_ID.mp3', 'ID.MP3', 'ID.wav', 'ID.m4a', 'ID.Ogg', 'voice_annotation_ID.webm']) {
    it(`as ${name}`, () => assertFound('names', `.voice-annotations/${name}`));
  }

  const settings = {
    'comments and trailing commas': '// ours\n{ /* here */ "voiceAnnotation.dirPath": "../语音 notes", }',
    'a byte-order mark and CRLF': '\ufeff{\r\n"voiceAnnotation.dirPath": "../语音 notes"\r\n}\r\n',
    'UTF-16 LE': utf16(dirPath('../语音 notes')),
    'UTF-16 BE': utf16(dirPath('../语音 notes'), true),
    backslashes: dirPath('..\\语音 notes\\'),
    'the nested spelling': '{ "voiceAnnotation": { "dirPath": "../语音 notes" } }',
  };
  for (const [index, [name, content]] of Object.entries(settings).entries()) {
    it(`through a settings.json with ${name}`, () =>
      assertFound(`p${index}/src`, `p${index}/语音 notes/ID.mp3`, { [`p${index}/.vscode/settings.json`]: content }));
  }

  it('through ${workspaceFolder}', () =>
    assertFound('variable', 'shared/ID.mp3', {
      'variable/.vscode/settings.json': dirPath('${workspaceFolder}/shared'),
    }));

  it("in the nearest project's folder before an enclosing project's, and then there too", async () => {
    await write({
      'outer/.vscode/settings.json': dirPath('../a'),
      'outer/inner/.vscode/settings.json': dirPath('../b'),
    });
    await assertFound('outer/inner', 'outer/inner/b/ID.mp3', { 'outer/a/ID.mp3': threeSeconds });
    await assertFound('outer/inner', 'outer/a/ID.mp3');
    await assertFound('outer/inner', '.voice-annotations/ID.mp3');
  });

  it('in the default folder of a subfolder that a teammate opened', () =>
    assertFound('sub/deep', 'sub/.voice-annotations/ID.mp3'));

  it("through the user's dirPath, from the workspace's .vscode and, as the original did, from the nearest", async () => {
    await configure('dirPath', '../mp3');
    await assertFound('user', 'mp3/ID.mp3');
    await assertFound('user/src', 'user/mp3/ID.mp3', { 'user/.vscode/launch.json': '{}' });
  });

  it('through globalDirPath', async () => {
    await configure('globalDirPath', 'vscode-test-web://mount/everyone');
    await assertFound('global', 'everyone/ID.mp3');
  });
});

describe('the hover names a settings file that is', () => {
  it('broken', async () => {
    const text = await hoverNote('broken', 'broken/x/ID.mp3', { 'broken/.vscode/settings.json': '{\n"a": 1\n"b" }' });
    assert.match(text, /broken\/\.vscode\/settings\.json has a syntax error on line 3/);
  });

  it('given a dirPath that is no string', async () => {
    const text = await hoverNote('number', 'number/x/ID.mp3', { 'number/.vscode/settings.json': dirPath(7) });
    assert.match(text, /number\/\.vscode\/settings\.json must be a string/);
  });
});
