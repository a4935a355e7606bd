import assert from 'node:assert/strict';
import { MB } from '../../src/core/basics/limits.ts';
import { independentTags, toneMp3, toneNote } from '../support/audio.mjs';
import { storedCues } from '../support/cues.mjs';
import { eventually, throughout } from '../support/wait.mjs';
import { REPOSITORY, useWorkbench } from '../support/workbench.mjs';

const CODE = 'one = 1\ntwo = 2\nthree = 3\n';
const take = (startMs, tags) =>
  toneNote(440, { seconds: 1, spans: [{ startMs, durationMs: Date.now() - startMs }], ...tags });

describe("a person's work is kept, and messages are true", () => {
  const wb = useWorkbench({ host: { folderUri: REPOSITORY } });
  let id = 100;
  const notePath = () => `.voice-annotations/${id}.mp3`;
  const tagsOnDisk = async (path = notePath()) => independentTags(await wb.workspace.read(path));
  const isWaiting = () => wb.statusBar.getByText('Awaiting a recording').isVisible();

  beforeEach(async () => {
    for (const name of await wb.workspace.list('.')) await wb.workspace.remove(name);
    await wb.open(`code${(id += 10)}.py`, CODE);
    await wb.click('two');
  });

  async function paste(file, takeId = id) {
    await wb.copyParcel(String(takeId), file);
    await wb.paste();
  }
  async function awaitRecording() {
    await (await wb.recorderTab()).page.close();
    await wb.page.bringToFront();
    return Date.now();
  }
  async function openMarked(notes) {
    const lines = Object.keys(notes).map((each) => `${'\n'.repeat(8)}# voice_annotation_${each}\n`);
    for (const [each, file] of Object.entries(notes))
      await wb.workspace.write({ [`.voice-annotations/${each}.mp3`]: file });
    await wb.open(`marked${id}.py`, `first = 1${lines.join('')}`);
    await wb.click('first');
  }
  async function editTitle(noteId, title) {
    await wb.workspace.execute('voiceAnnotation.edit', String(noteId));
    await wb.view.getByLabel('Title').fill(title);
  }

  describe('pasting', () => {
    it('a take again updates its details, keeps its cues, and asks before undoing an edit', async () => {
      const startMs = await awaitRecording();
      await wb.open('other.py', 'other = 1\n');
      await wb.ears.hearOnlySilence(1200);
      await paste(take(startMs, { title: 'Tpyo' }));
      const cues = await storedCues((await wb.savedNote()).file);
      assert.equal(cues.at(-1).path, 'other.py');

      await paste(take(startMs, { title: 'Typo' }));
      await eventually(async () => assert.match(await wb.workspace.text(), /\d Typo\n/));
      assert.equal((await tagsOnDisk()).title, 'Typo');
      assert.deepEqual(await storedCues(await wb.workspace.read(notePath())), cues);

      await editTitle(id, 'Edited');
      await wb.clickInView('Save changes');
      await wb.statusBar.getByText('Changes saved').waitFor();
      await paste(take(startMs, { title: 'Third', text: 'New words' }));
      await wb.notification('already saved as "Edited"');
      const { title, comment } = await tagsOnDisk();
      assert.deepEqual([title, comment], ['Edited', 'New words']);
      await wb.answer('already saved as', 'Use the pasted details');
      await eventually(async () => assert.equal((await tagsOnDisk()).title, 'Third'));
    });

    it("an older take, or importing, leaves the wait, its place and the user's name alone", async () => {
      await wb.workspace.write({
        'memo.mp3': toneNote(600, { seconds: 1, author: 'Someone', peaks: Uint8Array.of(9) }),
      });
      const startMs = await awaitRecording();
      await wb.open('other.py', 'other = 1\n');
      await paste(take(startMs - 60_000, { author: 'Someone' }), id + 1);
      assert.equal((await wb.savedNote()).text, `# voice_annotation_${id + 1}\nother = 1\n`);
      await wb.notification('has no cue');
      await wb.workspace.run(({ vscode, uriOf }) =>
        vscode.commands.executeCommand('voiceAnnotation.import', uriOf('memo.mp3')),
      );
      await wb.savedNote();
      assert.equal(await isWaiting(), true);

      await paste(take(startMs));
      assert.equal((await wb.savedNote()).text, CODE.replace('two', `# voice_annotation_${id}\ntwo`));
      await eventually(async () => !(await isWaiting()));
      assert.equal(await (await wb.recorderTab()).page.getByLabel('Author').inputValue(), '');
    });

    it("saves nothing when another kind of paste is the user's choice", async () => {
      await wb.workspace.configure('editor.pasteAs.preferences', ['text.plain']);
      await paste(take(Date.now()));
      await eventually(async () => assert.match(await wb.workspace.text(), /tvoice_annotation_/));
      await throughout(700, async () => assert.deepEqual(await wb.workspace.list(), []));
    });

    it("with editor.pasteAs off names that setting and the panel's box", async () => {
      await wb.workspace.configure('editor.pasteAs.enabled', false);
      await awaitRecording();
      await paste(take(Date.now()));
      await wb.notification(/editor\.pasteAs\.enabled is off.*box/);
    });
  });

  it('an MP3 dropped into Markdown becomes a link, and no note', async () => {
    await wb.workspace.write({ 'a-song.mp3': toneMp3(550, 1) });
    await wb.open('page.md', 'Listen here\n');
    await wb.dropFromExplorer('a-song.mp3', 'here');
    await eventually(async () => assert.match(await wb.workspace.text(), /a-song\.mp3/));
    await throughout(1500, async () => assert.deepEqual(await wb.workspace.list(), []));
  });

  it('what was typed in Edit comes back after editing another note', async () => {
    await openMarked({ [id]: toneNote(440, { seconds: 1 }), [id + 1]: toneNote(440, { seconds: 1 }) });
    await editTitle(id, 'Half a thought');
    await editTitle(id + 1, 'Second');
    await wb.view.getByText('unsaved changes to "Half a thought" are kept').waitFor();
    await wb.screenshot('two forms');
    await wb.clickInView('Save changes');
    await eventually(async () => assert.equal(await wb.view.getByLabel('Title').inputValue(), 'Half a thought'));
    await wb.view.getByRole('button', { name: 'Save changes' }).dblclick();
    await eventually(async () => assert.equal((await tagsOnDisk()).title, 'Half a thought'));
    assert.deepEqual(await wb.notifications(), []);
  });

  it('a note that the user started plays on while another marker is hovered', async () => {
    await openMarked({ [id]: toneNote(440), [id + 1]: toneNote(880) });
    await wb.workspace.execute('voiceAnnotation.play', String(id));
    await wb.ears.hear(440);
    assert.match(await wb.hover(`voice_annotation_${id + 1}`), /Another note is in the player/);
    await throughout(700, () => assert.ok(wb.ears.hz < 600));
    await wb.clickInHover('Play');
    await wb.ears.hear(880);
  });

  it('the whole spare of an interrupted edit plays, and Delete leaves no copy', async () => {
    await wb.workspace.write({ [`.voice-annotations/voice_annotation_${id}.mp3`]: toneNote(650) });
    await openMarked({ [id]: new Uint8Array() });
    await wb.hoverAndHear('voice_annotation_', 650);
    await wb.clickInHover('Delete');
    await wb.confirm('Delete');
    await eventually(async () => assert.deepEqual(await wb.workspace.list(), []));
  });

  it("Delete keeps the audio when a marker's file cannot be saved", async () => {
    await openMarked({ [id]: toneNote(440, { seconds: 1 }) });
    await wb.workspace.write({ 'locked.py': `# voice_annotation_${id}\n` });
    await wb.workspace.setRepository({ faults: [{ operation: 'writeFile', pattern: 'locked' }] });
    await wb.hover('voice_annotation_');
    await wb.clickInHover('Delete');
    await wb.confirm('Delete');
    await wb.notification('not deleted: locked.py could not be saved');
    assert.deepEqual(await wb.workspace.list(), [`${id}.mp3`]);
  });

  describe('scanning', () => {
    it('ticks nothing for clean-up, and names the folder, when a listing comes back empty', async () => {
      await wb.workspace.write({
        [notePath()]: toneNote(440, { seconds: 1, recordedAtMs: 1e12 }),
        'locked/a.py': `# voice_annotation_${id}`,
      });
      await wb.workspace.setRepository({ faults: [{ operation: 'emptyListing', pattern: 'locked$' }] });
      await wb.palette('Clean Up Unused Voice Notes');
      const row = wb.quickPickRows.filter({ hasText: `${id}.mp3` });
      assert.equal(await row.getAttribute('aria-checked'), 'false');
      assert.match(await row.innerText(), /locked looks empty/);
      await wb.screenshot('empty listing');
    });

    it('starts again for a Refresh that comes during a scan, and reads no huge source file', async () => {
      await wb.workspace.write({ [notePath()]: toneNote(440, { seconds: 1, title: 'Late' }) });
      const calls = await wb.workspace.run(
        async ({ vscode, repository }, [id, claimedSize]) => {
          repository.put('/team/project/huge.js', { bytes: new Uint8Array(), claimedSize });
          Object.assign(repository, { calls: [], delayMs: 200 });
          const first = vscode.commands.executeCommand('voiceAnnotation.refresh');
          while (!repository.calls.some(({ path }) => path.endsWith('.py')))
            await new Promise((resolve) => setTimeout(resolve, 10));
          repository.put('/team/project/late.py', { bytes: new TextEncoder().encode(`# voice_annotation_${id}`) });
          await Promise.all([first, vscode.commands.executeCommand('voiceAnnotation.refresh')]);
          return repository.calls;
        },
        [id, 500 * MB],
      );
      const read = calls.flatMap(({ operation, path }) => (operation === 'readFile' ? path.split('/').at(-1) : []));
      assert.deepEqual(
        read.filter((name) => /late|huge/.test(name)),
        ['late.py'],
      );
    });
  });
});
