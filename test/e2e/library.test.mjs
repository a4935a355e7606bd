import assert from 'node:assert/strict';
import { fixture, HOSTILE_TEXT, toneMp3, toneNote } from '../support/audio.mjs';
import { eventually, throughout } from '../support/wait.mjs';
import { EXISTING_REPOSITORY, useWorkbench } from '../support/workbench.mjs';

const LONG_AGO_MS = Date.UTC(2026, 0, 2);
const note = (hz, tags) => toneNote(hz, { seconds: 2, recordedAtMs: LONG_AGO_MS, ...tags });

describe('the library, on a file system with no search and no watcher', () => {
  const wb = useWorkbench({ host: { folderUri: EXISTING_REPOSITORY } });
  const tree = () => wb.page.locator('.pane', { has: wb.page.getByLabel('Voice Annotations Section') });
  const treeShows = (expected) =>
    eventually(async () =>
      assert.deepEqual(await tree().locator('.monaco-list-row .label-name').allInnerTexts(), expected),
    );
  const cursorIsAt = (path, line) =>
    eventually(async () => assert.deepEqual(await wb.workspace.cursor(), { path, line, selected: '' }));
  async function groupBy(grouping) {
    await wb.palette('Group Voice Notes By');
    await wb.quickPickRows.getByText(grouping, { exact: true }).click();
  }

  async function showTree() {
    // The tree draws only the rows that it has room for.
    const explorer = wb.page.getByRole('button', { name: /^Explorer Section/ }).first();
    if ((await explorer.getAttribute('aria-expanded')) === 'true') await explorer.click();
    await wb.workspace.execute('voiceAnnotation.notes.focus');
  }
  async function emptyWorkspace() {
    for (const name of await wb.workspace.list('.')) await wb.workspace.remove(name);
  }

  // Mocha runs this before the groups below, while the window is still new.
  it('reads nothing until first used, and its empty tree invites a first recording', async () => {
    const scanCalls = async () =>
      (await wb.workspace.repositoryCalls()).filter(({ path }) => /\/old\/|voice-annotations/.test(path));
    await throughout(1000, async () => assert.deepEqual(await scanCalls(), []));
    await showTree();
    await tree().getByText('old/marked.py').waitFor();
    assert.ok((await scanCalls()).some(({ path }) => path.endsWith('marked.py')));

    await emptyWorkspace();
    await wb.workspace.execute('voiceAnnotation.refresh');
    await tree().getByRole('button', { name: 'Record Voice Note' }).waitFor();
  });

  describe('finding', () => {
    beforeEach(async () => {
      await emptyWorkspace();
      await wb.workspace.write({
        'a.py': '# voice_annotation_1\na = 1\n# voice_annotation_2\n',
        'lib/b.go': 'var b;\n// voice_annotation_3\n// voice_annotation_404\n',
        '.gitignore': 'build/\n',
        'build/a.py': '# voice_annotation_1\n',
        '.voice-annotations/1.mp3': note(400, { title: 'First', author: 'Zoë', text: 'about jitter' }),
        '.voice-annotations/2.mp3': note(700, { title: HOSTILE_TEXT, author: 'Ada' }),
        '.voice-annotations/3.mp3': note(1000, { title: 'Third', author: 'Ada', recordedAtMs: Date.UTC(2026, 5, 7) }),
        '.voice-annotations/9.mp3': note(300),
      });
      await showTree();
      await wb.workspace.execute('voiceAnnotation.refresh');
      await tree().getByText('voice_annotation_404').waitFor();
    });

    it('shows progress, can be cancelled, and starts again on request', async () => {
      await wb.workspace.setRepository({ delayMs: 1500 });
      await wb.palette('Refresh Voice Notes');
      await wb.answer('Finding voice notes', 'Cancel');
      await wb.workspace.setRepository({ delayMs: 0 });
      await tree().getByRole('button', { name: 'Search Again' }).click();
      await tree().getByText('Third').waitFor();
    });

    it('lists notes by file, author or date, with broken markers and unused files apart', async () => {
      const rest = ['Broken markers', 'voice_annotation_404', 'Unused files', '9.mp3'];
      await groupBy('Author');
      await treeShows(['Ada', 'Third', HOSTILE_TEXT, 'Zoë', 'First', ...rest]);
      await groupBy('Date');
      await treeShows(['Jun 7, 2026', 'Third', 'Jan 2, 2026', 'First', HOSTILE_TEXT, ...rest]);
      await groupBy('File');
      await treeShows(['a.py', 'First', HOSTILE_TEXT, 'lib/b.go', 'Third', ...rest]);
    });

    it('goes to the marker and plays on a click', async () => {
      await tree().getByText('Third').click();
      await wb.ears.hear(1000);
      await cursorIsAt('lib/b.go', 1);
      await wb.screenshot('tree');
    });

    it('searches title, text, author and path', async () => {
      await wb.palette('Search Voice Notes');
      await wb.quickPickRows.getByText('Third').waitFor();
      const matches = { '<b>': HOSTILE_TEXT, Zoë: 'First', 'lib/b': 'Third', jitter: 'First' };
      for (const [query, title] of Object.entries(matches)) {
        await wb.page.locator('.quick-input-widget input[type=text]').fill(query);
        await eventually(async () =>
          assert.deepEqual(
            await wb.quickPickRows.locator('.quick-input-list-row:first-child .label-name').allInnerTexts(),
            [title],
          ),
        );
      }
      await wb.page.keyboard.press('Enter');
      await wb.ears.hear(400);
      await cursorIsAt('a.py', 0);
    });

    it('moves to the next and previous marker, across files and round the end', async () => {
      await wb.open('a.py');
      await wb.click('a = 1');
      const steps = [
        ['Next', 'a.py', 2],
        ['Next', 'lib/b.go', 1],
        ['Next', 'lib/b.go', 2],
        ['Next', 'a.py', 0],
        ['Previous', 'lib/b.go', 2],
      ];
      for (const [direction, path, line] of steps) {
        await wb.palette(`Go to ${direction} Voice Note`);
        await cursorIsAt(path, line);
      }
    });

    it("plays all of the workspace's notes in order, showing each one's code, or only a file's", async () => {
      await wb.open('lib/b.go');
      await wb.palette('Play All Voice Notes');
      await wb.quickPickRows.getByText('The whole workspace').click();
      for (const [hz, path, line] of [
        [400, 'a.py', 0],
        [700, 'a.py', 2],
        [1000, 'lib/b.go', 1],
      ]) {
        await wb.ears.hear(hz);
        await cursorIsAt(path, line);
      }
      await wb.ears.hearSilence();
      await wb.open('a.py');
      await wb.palette('Play All Voice Notes');
      await wb.quickPickRows.getByText('This file').click();
      await wb.ears.hear(700);
      await wb.ears.hearSilence();
      await wb.ears.hearOnlySilence();
      await cursorIsAt('a.py', 2);
    });

    it('follows typing, renames and changes on disk', async () => {
      await wb.open('lib/b.go');
      await wb.click('voice_annotation_404');
      for (const key of ['End', 'Backspace', 'Backspace', 'Backspace', '9']) await wb.page.keyboard.press(key);
      await treeShows(['a.py', 'First', HOSTILE_TEXT, 'lib/b.go', 'Third', 'Voice note']);
      await wb.workspace.execute('workbench.action.files.save');
      await wb.workspace.rename('lib', 'src');
      await treeShows(['a.py', 'First', HOSTILE_TEXT, 'src/b.go', 'Third', 'Voice note']);
      await wb.workspace.write({ 'c.py': '# voice_annotation_3\n' });
      await wb.open('c.py');
      await treeShows(['a.py', 'First', HOSTILE_TEXT, 'c.py', 'Third', 'src/b.go', 'Third', 'Voice note']);
    });
  });

  describe('cleaning up', () => {
    const OLD = note(400);
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    const notes = (ids) => Object.fromEntries(ids.map((id) => [`.voice-annotations/${id}.mp3`, OLD]));
    async function offered() {
      await wb.page.getByText('Unused voice notes', { exact: true }).waitFor();
      await wb.quickPickRows.first().waitFor();
      return wb.quickPickRows.evaluateAll((rows) =>
        rows.map((row) => [row.querySelector('.label-name').textContent, row.getAttribute('aria-checked') === 'true']),
      );
    }
    beforeEach(emptyWorkspace);

    it('deletes only old notes of ours that no file or editor mentions', async () => {
      await wb.workspace.configure('files.exclude', { hidden: true });
      await wb.workspace.configure('search.exclude', { hidden: true });
      await wb.workspace.configure('voiceAnnotation.globalDirPath', `${EXISTING_REPOSITORY}/everyone`);
      await wb.workspace.write({
        ...notes([11, 12, 13, 14, 15, 16, 17, 18, 20]),
        '.github/ci.yml': '# voice_annotation_11',
        'hidden/a.py': '# voice_annotation_12',
        '.gitignore': 'build/\n',
        'build/a.js': '// voice_annotation_13',
        'wide.sql': utf16('-- voice_annotation_14'),
        'book.ipynb': JSON.stringify({ cells: [{ source: ['\tvoice_annotation_15'] }] }),
        'node_modules/own/index.js': '// voice_annotation_16',
        '.git/COMMIT_EDITMSG': 'voice_annotation_20',
        '.voice-annotations/21.mp3': fixture('original-upload.mp3'),
        '.voice-annotations/22.mp3': note(400, { recordedAtMs: Date.now() }),
        '.voice-annotations/500.mp3': toneMp3(400, 1),
        '.voice-annotations/intro.mp3': OLD,
        '.voice-annotations/deeper/30.mp3': OLD,
        'assets/31.mp3': OLD,
        'everyone/32.mp3': OLD,
      });
      await wb.open('unsaved.py', '');
      await wb.page.keyboard.insertText('# voice_annotation_17');
      await wb.workspace.execute('workbench.action.files.newUntitledFile');
      await wb.page.keyboard.insertText('voice_annotation_18');

      await wb.palette('Clean Up Unused Voice Notes');
      const inFolder = ([id, isTicked]) => [`.voice-annotations/${id}.mp3`, isTicked];
      assert.deepEqual(
        await offered(),
        [
          [20, true],
          [21, true],
          [22, false],
          [500, false],
        ].map(inFolder),
      );
      assert.match((await wb.quickPickRows.allInnerTexts()).join(), /less than a day old[^]*may be an asset/);
      await wb.screenshot('unused');
      await wb.page.keyboard.press('Enter');
      assert.match(await wb.confirm('Delete'), /Delete 2 voice notes \(\d+ KB\)[^]*Another branch[^]*permanent/);
      await wb.notification('Deleted 2 of the 2');
      const kept = [11, 12, 13, 14, 15, 16, 17, 18, 22, 500].map((id) => `${id}.mp3`);
      assert.deepEqual(await wb.workspace.list(), [...kept, 'deeper', 'intro.mp3']);
    });

    it('leaves node_modules unread when every note is accounted for', async () => {
      await wb.workspace.write({ ...notes([11]), 'a.py': '# voice_annotation_11', 'node_modules/x/index.js': '' });
      await wb.workspace.setRepository({ calls: [] });
      await wb.palette('Clean Up Unused Voice Notes');
      await wb.notification('no unused voice notes');
      assert.deepEqual(
        (await wb.workspace.repositoryCalls()).filter(({ path }) => path.includes('node_modules')),
        [],
      );
    });

    for (const [operation, path] of [
      ['readFile', 'locked/a.py'],
      ['readDirectory', 'locked'],
    ]) {
      it(`says so, and ticks nothing, when ${operation} fails`, async () => {
        await wb.workspace.write({ ...notes([11]), 'locked/a.py': '# voice_annotation_11' });
        await wb.workspace.setRepository({ faults: [{ operation, pattern: `${path}$` }] });
        await wb.palette('Clean Up Unused Voice Notes');
        await wb.answer(new RegExp(`Nothing was deleted.*${path}`), 'Choose notes anyway');
        assert.deepEqual(await offered(), [['.voice-annotations/11.mp3', false]]);
      });
    }

    it('deletes nothing when the scan is cancelled', async () => {
      await wb.workspace.write({ ...notes([11]), 'a/b/c.py': '' });
      await wb.workspace.setRepository({ delayMs: 1500 });
      await wb.palette('Clean Up Unused Voice Notes');
      await wb.answer('Looking for unused', 'Cancel');
      await wb.workspace.setRepository({ delayMs: 0 });
      await wb.notification('cancelled, so nothing was deleted');
      assert.deepEqual(await wb.workspace.list(), ['11.mp3']);
    });
  });
});
