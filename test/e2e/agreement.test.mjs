import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fixture } from '../support/audio.mjs';
import { temporaryFolder } from '../support/browser.mjs';
import { dirPath, Folder, marker, note, transcript } from '../support/commandLine.mjs';
import { useWorkbench } from '../support/workbench.mjs';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const NAMES = ['ID.mp3', 'voice_annotation_ID.mp3', 'ID.MP3', 'ID.wav', 'ID.m4a', 'ID.Ogg', 'voice_annotation_ID.webm'];
const SETTINGS = [
  '// ours\n{ /* here */ "voiceAnnotation.dirPath": "../语音 notes", }',
  '\ufeff{\r\n"voiceAnnotation.dirPath": "../语音 notes"\r\n}\r\n',
  utf16(dirPath('../语音 notes')),
  utf16(dirPath('../语音 notes')).swap16(),
  dirPath('..\\语音 notes\\'),
  '{ "voiceAnnotation": { "dirPath": "../语音 notes" } }',
];
const OTHER_SETTINGS = ['{\n"a": 1\n"b" }', dirPath(7), '{}', dirPath('../mp3'), dirPath('${workspaceFolder}/shared')];
const PLAYABLE = [
  'original-upload.mp3',
  'tagged-id3v23.mp3',
  'truncated.mp3',
  'webm-renamed.mp3',
  'aac-renamed.mp3',
  'tone-opus.ogg',
  'format-1-transcript.mp3',
];
const DAMAGED = ['', 'no audio'];

/** A note that is always found. Its marker stands beside every other. */
const WITNESS = '1';
/** Each layout is a project's files. ID stands for its id, and NOTE for a note whose title is its path. */
const NOTE = Symbol();
const CODE = `first\n  // ${marker('ID')} ${marker(WITNESS)}\n`;
const FOUND = [
  ...NAMES.map((name) => ({ 'a.js': CODE, [`.voice-annotations/${name}`]: NOTE })),
  ...PLAYABLE.map((name) => ({ 'a.js': CODE, '.voice-annotations/ID.mp3': fixture(name) })),
  ...SETTINGS.map((text) => ({ 'src/a.js': CODE, '.vscode/settings.json': text, '语音 notes/ID.mp3': NOTE })),
  { 'a.js': CODE, '.vscode/settings.json': dirPath('${workspaceFolder}/shared'), '../shared/ID.mp3': NOTE },
  { 'a.js': CODE, '../.voice-annotations/ID.mp3': NOTE },
  { 'a.js': CODE, '.voice-annotations/ID.mp3': '', '.voice-annotations/voice_annotation_ID.mp3': NOTE },
  { 'a.ipynb': JSON.stringify({ cells: [{ source: ['x'] }, { source: CODE }] }), '.voice-annotations/ID.mp3': NOTE },
  { 'a.tour.md': CODE, '.voice-annotations/ID.mp3': NOTE },
  ...[{ 'inner/b/ID.mp3': NOTE }, {}].map((nearest) => ({
    'inner/a.js': CODE,
    '.vscode/settings.json': dirPath('../a'),
    'inner/.vscode/settings.json': dirPath('../b'),
    'a/ID.mp3': NOTE,
    ...nearest,
  })),
];
const BROKEN = [
  { 'a.js': CODE },
  { 'a.tour.md': CODE },
  ...DAMAGED.map((content) => ({ 'a.js': CODE, '.voice-annotations/ID.mp3': content })),
  ...OTHER_SETTINGS.slice(0, 2).map((text) => ({ 'a.js': CODE, '.vscode/settings.json': text, 'x/ID.mp3': NOTE })),
];

const oneOf = (values) => fc.constantFrom(...values);
const level = oneOf(['', 'a/', 'a/b c/']);
const some = (name, content, minLength) =>
  fc
    .array(fc.tuple(level, name, content), { minLength, maxLength: 3 })
    .map((files) => files.map(([folder, name, content]) => [folder + name, content]));
const noteName = fc.tuple(
  oneOf(['.voice-annotations', '.voice-annotations', 'mp3', '语音 notes']),
  oneOf(NAMES.filter((name) => name !== 'ID.MP3')),
);
const generated = fc
  .tuple(
    some(
      oneOf(['a.js', 'b.py', 'é.md', 'x.tour.md', 'build/a.js', 'node_modules/a.js']),
      oneOf([CODE, CODE + CODE, CODE.replaceAll('\n', '\r\n')]),
      1,
    ),
    some(
      noteName.map((names) => names.join('/')),
      oneOf([NOTE, NOTE, NOTE, NOTE, ...DAMAGED]),
      1,
    ),
    some(oneOf(['.vscode/settings.json']), oneOf([...SETTINGS, ...OTHER_SETTINGS]), 0),
    some(oneOf(['.gitignore']), oneOf(['build', '*.py', '!b.py']), 0),
  )
  .map((groups) => Object.fromEntries(groups.flat()));
const GENERATED = fc.sample(generated, { numRuns: 50, seed: Number(process.env.PROPERTY_SEED ?? 1) });

describe('the command line and the extension', () => {
  const layouts = [...FOUND, ...BROKEN, ...GENERATED];
  const idOf = (layout) => String(100 + layouts.indexOf(layout));
  let folder;
  const wb = useWorkbench(() => {
    folder = new Folder(temporaryFolder()).write({ [`.voice-annotations/${WITNESS}.mp3`]: note() });
    for (const layout of layouts) {
      const id = idOf(layout);
      for (const [name, content] of Object.entries(layout)) {
        const path = `p${id}/${name.replace('ID', id)}`;
        const tags = { title: path, author: 'Ada', text: `Note ${id}`, ...transcript('One.', 'Two.') };
        folder.write({ [path]: content === NOTE ? note(tags) : (content.replaceAll?.('ID', id) ?? content) });
      }
    }
    return { host: { folderPath: folder.path } };
  });

  it('find the same notes and the same broken markers, in known and generated layouts', async () => {
    const inEditor = await wb.workspace.run(({ vscode }) =>
      vscode.extensions.all.find(({ id }) => id.endsWith('.voice-annotation')).exports.list(),
    );
    const comparable =
      (first) =>
      ({ id, title, author, durationMs, text, transcript, markers }) => ({
        id,
        title,
        author,
        durationMs,
        text,
        transcript,
        markers: markers.map(({ path, line, column }) => [path, line - first, column - first]),
      });
    assert.deepEqual(folder.json('list').map(comparable(1)), inEditor.map(comparable(0)));

    const errors = folder.json('check').findings.filter(({ severity }) => severity === 'error');
    const [found, broken] = [inEditor, errors].map((all) => (layout) => all.some(({ id }) => id === idOf(layout)));
    assert.deepEqual([...FOUND, ...BROKEN].filter(found).map(idOf), FOUND.map(idOf));
    assert.deepEqual([...FOUND, ...BROKEN].filter(broken).map(idOf), BROKEN.map(idOf));
    assert.ok(GENERATED.filter(found).length >= 10 && GENERATED.filter(broken).length >= 10);

    // The API lists no broken markers: they are those that it leaves out on the witness's lines.
    const placesOf = (notes) => notes.flatMap(({ markers }) => markers.map(({ path, line }) => `${path}:${line + 1}`));
    const playable = placesOf(inEditor.filter(({ id }) => id !== WITNESS));
    assert.deepEqual(
      errors.flatMap(({ path, line }) => (path.endsWith('.tour.md') ? [] : `${path}:${line}`)).sort(),
      placesOf(inEditor.filter(({ id }) => id === WITNESS))
        .filter((place) => !playable.includes(place))
        .sort(),
    );
  });
});
