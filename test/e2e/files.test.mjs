import assert from 'node:assert/strict';
import { MAX_IMPORT_BYTES, MAX_NOTE_BYTES } from '../../src/core/basics/limits.ts';
import { assertNear, decode, fixture, independentTags, tone, toneMp3, toneNote, wav } from '../support/audio.mjs';
import { eventually } from '../support/wait.mjs';
import { REPOSITORY, useWorkbench } from '../support/workbench.mjs';

describe("every ordinary file, on a file system like github.dev's", () => {
  const wb = useWorkbench({ host: { folderUri: REPOSITORY } });
  let id = 100;

  async function hoverNote(content) {
    if (content) await wb.workspace.write({ [`.voice-annotations/${++id}.mp3`]: content });
    await wb.open(`code${id}.txt`, `first\n\n\n\n\n\n\n\nvoice_annotation_${id}\n`);
    await wb.click('first');
    return wb.hover('voice_annotation_');
  }

  const claimSize = (path, claimedSize) =>
    wb.workspace.run(
      ({ repository, uriOf }, [path, claimedSize]) =>
        repository.put(uriOf(path).path, { bytes: new Uint8Array(), claimedSize }),
      [path, claimedSize],
    );
  const wasRead = async (name) =>
    (await wb.workspace.repositoryCalls()).some(
      ({ operation, path }) => operation === 'readFile' && path.endsWith(name),
    );

  const playable = {
    'original-upload.mp3': '0:09',
    'tagged-id3v23.mp3': '0:09',
    'truncated.mp3': '0:03',
    'webm-renamed.mp3': '0:09',
    'aac-renamed.mp3': '0:09',
  };
  for (const [name, length] of Object.entries(playable)) {
    it(`plays ${name}, and shows ${length}`, async () => {
      const hover = await hoverNote(fixture(name));
      assert.ok(hover.includes(length), hover);
      // Playwright's own Chromium has no AAC.
      if (name.startsWith('aac') && hover.includes('cannot decode the AAC')) return;
      await wb.ears.hearSound();
      await wb.view.getByText(`/ ${length}`).waitFor();
    });
  }

  for (const [name, content] of Object.entries({ Ogg: () => fixture('tone-opus.ogg'), WAV: () => wav(tone(660, 3)) })) {
    it(`plays ${name}`, async () => {
      await hoverNote(content());
      await wb.ears.hear(660);
    });
  }

  describe('names the cause in the hover, with no notification, for a file that is', () => {
    afterEach(async () => assert.deepEqual(await wb.notifications(), []));
    const causes = {
      empty: [() => new Uint8Array(), /is empty/],
      'a Git LFS pointer': [() => fixture('lfs-pointer.mp3'), /Git LFS pointer.*git lfs pull/],
      'not audio': [() => '<html>Not found</html>', /is not audio/],
      'in a codec that the host lacks': [() => fixture('tone-alac.m4a'), /cannot decode the ALAC/],
    };
    for (const [name, [content, cause]] of Object.entries(causes)) {
      it(name, async () => {
        const hover = await hoverNote(content());
        assert.match(hover, cause);
        assert.doesNotMatch(hover, /Playing/);
      });
    }

    it('over the limit, without reading it', async () => {
      await claimSize(`.voice-annotations/${++id}.mp3`, MAX_NOTE_BYTES + 1);
      assert.match(await hoverNote(), /over the 50 MB limit/);
      assert.equal(await wasRead(`/${id}.mp3`), false);
    });

    it('unreadable', async () => {
      await wb.workspace.setRepository({ faults: [{ operation: 'readFile', pattern: 'mp3$' }] });
      assert.match(await hoverNote(toneNote(440)), /could not be read .*access denied/);
    });
  });

  it('notices at the next hover that a note was added, replaced, moved by a setting, or deleted', async () => {
    const note = `.voice-annotations/${++id}.mp3`;
    assert.match(await hoverNote(), /missing/);
    const hoverAfter = async (files) => {
      await wb.workspace.write(files);
      return wb.hover('voice_annotation_');
    };
    await hoverAfter({ [note]: toneNote(440) });
    await wb.ears.hear(440);
    await hoverAfter({ [note]: toneNote(880) });
    await wb.ears.hear(880);
    await hoverAfter({
      [`mp3/${id}.mp3`]: toneNote(600),
      '.vscode/settings.json': '{ "voiceAnnotation.dirPath": "../mp3" }',
    });
    await wb.ears.hear(600);
    for (const path of [note, '.vscode']) await wb.workspace.remove(path);
    assert.match(await hoverAfter({}), /missing/);
  });

  describe('plays a marker', () => {
    before(() =>
      wb.workspace.write({
        'lib/.voice-annotations/1.mp3': toneNote(500),
        'lib/.voice-annotations/2.mp3': toneNote(1000),
      }),
    );

    it('among several on a CRLF line, in block comments with no space', async () => {
      await wb.open('lib/a.c', 'int a;\r\n\r\n\r\n\r\n/*voice_annotation_1*/ int b; /*voice_annotation_2*/\r\n');
      await wb.hoverAndHear('voice_annotation_2', 1000);
      await wb.hoverAndHear('voice_annotation_1', 500);
    });

    it('in an old revision, on the left of a diff', async () => {
      await wb.workspace.write({ 'lib/b.c': '// voice_annotation_2\n' });
      await wb.workspace.configure('diffEditor.useInlineViewWhenSpaceIsLimited', false);
      await wb.workspace.run(async ({ vscode, uriOf }) => {
        vscode.workspace.registerTextDocumentContentProvider('git', {
          provideTextDocumentContent: () => '// voice_annotation_1\n',
        });
        const file = uriOf('lib/b.c');
        await vscode.commands.executeCommand(
          'vscode.diff',
          file.with({ scheme: 'git', query: '{"ref":"HEAD~1"}' }),
          file,
        );
      });
      await wb.hover('voice_annotation_1', '.editor.original');
      await wb.ears.hear(500);
      await wb.hover('voice_annotation_2', '.editor.modified');
      await wb.ears.hear(1000);
    });
  });

  describe('imports', () => {
    beforeEach(() => wb.open(`target${++id}.py`, 'code = 1\n'));

    async function importByPicker(name, content) {
      if (content) await wb.workspace.write({ [name]: content });
      await wb.palette('Import Audio as Voice Note');
      await wb.pickPath(`/team/project/${name}`);
    }

    async function assertImported(hz, seconds) {
      const { text, marker, file } = await wb.savedNote();
      assert.equal(text, `# ${marker}\ncode = 1\n`);
      const audio = await decode(file);
      assertNear(audio.pitchAt(1), hz, 5, 'the pitch');
      assertNear(audio.seconds, seconds, 0.2, 'the length');
      const { TXXX } = (await independentTags(file)).raw;
      assert.equal(TXXX['voice-annotation:format'], '1');
      assert.ok(Math.max(...Buffer.from(TXXX['voice-annotation:peaks'], 'base64')) > 20);
      return file;
    }

    it('a 48 kHz WAV from the file picker, with progress', async () => {
      await importByPicker('memo.wav', wav(tone(700, 40, { sampleRateHz: 48_000 }), 48_000));
      await wb.notification('Importing memo.wav');
      await assertImported(700, 40);
    });

    it("an MP3 from the Explorer's menu, without encoding it again", async () => {
      const mp3 = toneMp3(550, 2);
      await wb.workspace.write({ 'a-memo.mp3': mp3 });
      await (await wb.explorerRow('a-memo.mp3')).click({ button: 'right' });
      await wb.chooseFromMenu('Import Audio as Voice Note');
      assert.deepEqual((await assertImported(550, 2)).subarray(-mp3.length), mp3);
    });

    it('a FLAC by a Shift-drop into the editor', async () => {
      await wb.workspace.write({ 'a-memo.flac': fixture('tone.flac') });
      await wb.dropFromExplorer('a-memo.flac', 'code');
      await assertImported(660, 3);
    });

    it('nothing that is not audio, too long or too large, and says which', async () => {
      await importByPicker('text.wav', 'words');
      await wb.notification('text.wav was not imported. It is not audio');
      await importByPicker('long.wav', wav(new Float32Array(31 * 60 * 100), 100));
      await wb.notification('longer than the 30 minute limit');
      await claimSize('huge.wav', MAX_IMPORT_BYTES + 1);
      await importByPicker('huge.wav');
      await wb.notification('over the 400 MB limit');
      assert.equal(await wasRead('huge.wav'), false);
      await eventually(async () => assert.equal(await wb.workspace.text(), 'code = 1\n'));
    });
  });
});
