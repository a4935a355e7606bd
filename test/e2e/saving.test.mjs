import assert from 'node:assert/strict';
import fs from 'node:fs';
import { MAX_NOTE_BYTES } from '../../src/core/basics/limits.ts';
import { createNoteFile } from '../../src/core/note/noteFile.ts';
import { encodeRecorderOptions } from '../../src/core/protocol/recorderOptions.ts';
import { assertNear, decode, tone, toneMp3, toneNote } from '../support/audio.mjs';
import { RecorderUi } from '../support/recorder.mjs';
import { REPOSITORY, useWorkbench } from '../support/workbench.mjs';

const CODE = 'one = 1\ntwo = 2\nthree = 3\n';
const NOTE = toneNote(440, { seconds: 1 });

describe('saving', () => {
  const wb = useWorkbench({ host: { folderUri: REPOSITORY } });
  let id = 5000;
  let file;

  beforeEach(async () => {
    id += 10;
    file = `code${id}.py`;
    await wb.open(file, CODE);
    await wb.click('two');
  });

  async function paste(note = NOTE) {
    await wb.copyParcel(String(id), note);
    await wb.paste();
  }

  async function awaitRecording() {
    await (await wb.recorderTab()).page.close();
    await wb.page.bringToFront();
  }

  const withMarker = () => CODE.replace('two', `# voice_annotation_${id}\ntwo`);
  const isStored = async (name = `${id}.mp3`, folder) => (await wb.workspace.list(folder)).includes(name);

  describe('puts the marker where recording began', () => {
    it('after the file was edited', async () => {
      await awaitRecording();
      await wb.click('one');
      await wb.page.keyboard.press('Home');
      await wb.page.keyboard.type('\n\n');
      await paste();
      assert.equal((await wb.savedNote()).text, `\n\n${withMarker()}`);
    });

    it('after it was renamed and closed, and the paste is in another file', async () => {
      await awaitRecording();
      await wb.workspace.rename(file, `moved/${file}`);
      await wb.workspace.execute('workbench.action.closeAllEditors');
      await wb.open('other.py', 'other = 1\n');
      await paste();
      assert.equal((await wb.savedNote()).text, withMarker());
      assert.equal((await wb.workspace.cursor()).path, 'other.py');
      assert.equal(await wb.workspace.text('other.py'), 'other = 1\n');
    });

    it('after a checkout has moved its function', async () => {
      const [charge, refund] = ['def charge():\n    return pay(order)\n', 'def refund():\n    return undo(order)\n'];
      await wb.open('checkout.py', `${charge}\n${refund}`);
      await wb.click('pay(order)');
      await awaitRecording();
      await wb.workspace.write({ 'checkout.py': `import os\n${refund}\n${charge}print(1)\n` });
      await wb.workspace.execute('workbench.action.files.revert');
      await wb.pointAt('import os');
      await paste();
      assert.match((await wb.savedNote()).text, /def charge\(\):\n {4}# voice_annotation_\d+\n {4}return pay/);
    });

    it("when the paste is in the view's box", async () => {
      await awaitRecording();
      await wb.copyParcel(String(id), NOTE);
      await wb.view.getByPlaceholder('Or paste the recording here').click();
      await wb.page.keyboard.press('ControlOrMeta+v');
      assert.equal((await wb.savedNote()).text, withMarker());
    });

    it('in an untitled file', async () => {
      await wb.workspace.execute('workbench.action.files.newUntitledFile');
      await paste();
      assert.equal((await wb.savedNote()).text, `voice_annotation_${id}\n`);
    });

    it('in a notebook cell, where it then plays', async () => {
      const cell = { cell_type: 'code', source: ['cell = 1'], metadata: {}, outputs: [], execution_count: null };
      const notebook = {
        cells: [cell],
        metadata: { language_info: { name: 'python' } },
        nbformat: 4,
        nbformat_minor: 2,
      };
      await wb.workspace.write({ 'book.ipynb': JSON.stringify(notebook) });
      await wb.openNotebook('book.ipynb');
      await wb.click('cell = 1');
      await awaitRecording();
      await wb.copyParcel(String(id), toneNote(610));
      await wb.click('cell = 1');
      await wb.page.keyboard.press('ControlOrMeta+v');
      assert.equal((await wb.savedNote()).text, `# voice_annotation_${id}\ncell = 1`);
      await wb.moveTo(`voice_annotation_${id}`);
      await wb.ears.hear(610);
    });
  });

  describe('keeps the note and offers the marker again', () => {
    it('when the file was deleted', async () => {
      await awaitRecording();
      await wb.workspace.execute('workbench.action.closeAllEditors');
      await wb.workspace.remove(file);
      await wb.open('survivor.py', 'alive = 1\n');
      await paste();
      await wb.answer(`${file} is gone`, 'Try again at the cursor');
      assert.equal((await wb.savedNote()).text, `# voice_annotation_${id}\nalive = 1\n`);
    });

    it('when the file is read-only', async () => {
      await wb.workspace.execute('workbench.action.files.setActiveEditorReadonlyInSession');
      await awaitRecording();
      await wb.open('writable.py', '');
      await paste();
      await wb.notification('the file is read-only');
      assert.ok(await isStored());
      assert.equal(await wb.workspace.text(file), CODE);
    });
  });

  describe('a parcel', () => {
    it('pasted twice makes one note and one marker', async () => {
      await paste();
      await wb.savedNote();
      await wb.paste();
      await wb.statusBar.getByText('already in this file').waitFor();
      assert.equal(await wb.workspace.text(), withMarker());
      assert.equal(await isStored(`${id + 1}.mp3`), false);
    });

    it('from a recorder that another project opened goes to this one', async () => {
      const recorder = new RecorderUi(await wb.context.newPage());
      const options = encodeRecorderOptions({ project: 'other', destination: '../elsewhere' });
      await recorder.page.goto(`${wb.server.url}static/devextensions/dist/recorder.html#${options}`);
      wb.speak(tone(660, 5));
      await recorder.record();
      await recorder.copy();
      await wb.paste();
      assertNear((await decode((await wb.savedNote()).file)).pitchAt(0.5), 660, 5);
    });

    it('pasted with several cursors makes one marker', async () => {
      await wb.workspace.execute('editor.action.insertCursorBelow');
      await paste();
      assert.equal((await wb.savedNote()).text, withMarker());
    });

    it('with the id of another note takes the next one', async () => {
      const other = toneNote(900, { seconds: 1 });
      await wb.workspace.write({
        [`.voice-annotations/voice_annotation_${id}.MP3`]: other,
        [`.voice-annotations/${id + 1}.mp3`]: other,
      });
      await paste();
      const saved = await wb.savedNote();
      assert.equal(saved.id, String(id + 2));
      assert.deepEqual(saved.file, NOTE);
      assert.deepEqual(await wb.workspace.read(`.voice-annotations/${id + 1}.mp3`), other);
    });

    it("pasted by the menu's Paste is said to have come without its audio", async () => {
      await wb.context.grantPermissions(['clipboard-read', 'clipboard-write']);
      await awaitRecording();
      await wb.copyParcel(String(id), NOTE);
      await wb.click('two', { button: 'right' });
      await wb.chooseFromMenu(/^Paste/);
      await wb.notification('the audio did not come with it');
    });

    it('that is damaged changes nothing', async () => {
      await paste(new TextEncoder().encode('not audio at all'));
      await wb.notification('arrived damaged');
      assert.equal(await wb.workspace.text(), CODE);
      assert.equal(await isStored(), false);
    });

    it('of the largest size arrives whole', async () => {
      const audio = toneMp3(440, 1);
      const picture = new Uint8Array(MAX_NOTE_BYTES - audio.length - 100).fill(7);
      picture.set([0xff, 0xd8, 0xff]);
      const largest = createNoteFile([audio], { pictures: [{ mimeType: 'image/jpeg', bytes: picture }] });
      await paste(largest);
      await wb.statusBar.getByText('Voice note saved').waitFor({ timeout: 90_000 });
      const stored = await wb.workspace.run(async ({ vscode, uriOf }, path) => {
        const bytes = await vscode.workspace.fs.readFile(uriOf(path));
        return [bytes.length, ...bytes.subarray(-2000)];
      }, `.voice-annotations/${id}.mp3`);
      assert.deepEqual(stored, [largest.length, ...largest.subarray(-2000)]);
      await wb.workspace.remove(`.voice-annotations/${id}.mp3`);
      await wb.workspace.run(({ vscode }) => void vscode.window.setStatusBarMessage(' ', 9000));
    });
  });

  describe('when the write fails, no marker is inserted, and the user can', () => {
    const refuseWrites = () =>
      wb.workspace.setRepository({ faults: [{ operation: 'writeFile', pattern: '\\.voice-annotations' }] });

    it('retry', async () => {
      await wb.workspace.write({
        'blocked/.vscode/settings.json': '{ "voiceAnnotation.dirPath": "../notes" }',
        'blocked/notes': 'a file',
      });
      await wb.open('blocked/code.py', CODE);
      await wb.click('two');
      await paste();
      await wb.notification('blocked/notes is a file, not a folder');
      assert.equal(await wb.workspace.text(), CODE);
      await wb.workspace.remove('blocked/notes');
      await wb.answer('could not be saved', 'Retry');
      assert.equal((await wb.savedNote('blocked/notes')).text, withMarker());
    });

    it('download', async () => {
      await refuseWrites();
      await paste();
      const [download] = await Promise.all([
        wb.page.waitForEvent('download'),
        wb.answer('could not be saved', 'Download'),
      ]);
      assert.deepEqual(new Uint8Array(fs.readFileSync(await download.path())), NOTE);
      assert.equal(await wb.workspace.text(), CODE);
    });

    it('choose another folder, from which the note then plays', async () => {
      await wb.workspace.write({ 'spare/keep.txt': '' });
      await refuseWrites();
      await paste(toneNote(930));
      await wb.answer('could not be saved', 'Choose another folder');
      await wb.pickPath('/team/project/spare/');
      const { marker } = await wb.savedNote('spare');
      await wb.notification('point voiceAnnotation.dirPath there');
      await wb.hoverAndHear(marker, 930);
    });
  });

  describe('the folder', () => {
    it("is the nearest project's dirPath, which the recorder shows first", async () => {
      await wb.workspace.write({ 'app/.vscode/settings.json': '{ "voiceAnnotation.dirPath": "..\\\\mp3 笔记" }' });
      await wb.open('app/src/code.py', CODE);
      await (await wb.recorderTab()).shows('Saves to app/mp3 笔记 in project');
      await paste();
      assert.deepEqual((await wb.savedNote('app/mp3 笔记')).file, NOTE);
    });

    it('is globalDirPath, unless the host cannot reach it', async () => {
      await wb.workspace.configure('voiceAnnotation.globalDirPath', 'repo://hub/everyone');
      await paste();
      await wb.savedNote('repo://hub/everyone');
      await wb.workspace.configure('voiceAnnotation.globalDirPath', '/home/someone/notes');
      id++;
      await paste();
      await wb.notification('"/home/someone/notes" was passed over');
      await wb.savedNote();
    });
  });
});
