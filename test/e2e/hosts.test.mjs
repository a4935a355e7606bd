import assert from 'node:assert/strict';
import fs from 'node:fs';
import { assertNear, decode, tone, toneNote } from '../support/audio.mjs';
import { itTakesTheWholeJourney, JOURNEY_HZ } from '../support/journey.mjs';
import { openLocalFolder } from '../support/localFolder.mjs';
import { REPOSITORY, useWorkbench } from '../support/workbench.mjs';

describe('a local folder, opened as on vscode.dev', () => {
  const wb = useWorkbench();
  before(() => openLocalFolder(wb, { 'README.md': '' }));

  itTakesTheWholeJourney(wb, async function keepsNoteThroughReload(wb, note) {
    await wb.page.reload();
    await wb.connect();
    await wb.open('journey.py');
    await wb.click('first');
    assert.match(await wb.hoverAndHear(note.marker, JOURNEY_HZ), /^Why 2/);
  });
});

describe("a slow file system like github.dev's", () => {
  const wb = useWorkbench({ host: { folderUri: REPOSITORY } });
  beforeEach(() => wb.workspace.setRepository({ delayMs: 100 }));
  itTakesTheWholeJourney(wb);

  describe('that is read-only', () => {
    const CODE = `first = 1\n${'\n'.repeat(7)}# voice_annotation_1\n`;
    const NOTE = toneNote(440, { seconds: 5, recordedAtMs: 1e12 });
    before(async () => {
      await wb.page.goto(`${wb.server.url}?folder=${REPOSITORY.replace('repo', 'repo-readonly')}`);
      await wb.connect();
      await wb.workspace.write({ 'a.py': CODE, '.voice-annotations/1.mp3': NOTE, '.voice-annotations/2.mp3': NOTE });
    });
    beforeEach(async () => {
      await wb.open('a.py');
      await wb.click('first');
    });

    it('plays a note, and says why it cannot be edited', async () => {
      await wb.hoverAndHear('voice_annotation_1', 440);
      await wb.clickInHover('Edit');
      await wb.view.getByLabel('Title').fill('New');
      await wb.clickInView('Save changes');
      await wb.notification(/not saved.*the workspace is read-only/);
      await wb.clickInView('Cancel');
      assert.deepEqual(await wb.workspace.read('.voice-annotations/1.mp3'), NOTE);
    });

    it('says so before recording, offers the take as a download, and inserts no marker', async () => {
      wb.speak(tone(600, 5));
      const recorder = await wb.recorderTab();
      await wb.notification('a note cannot be saved in it');
      await recorder.record();
      await recorder.copy();
      await wb.page.bringToFront();
      await wb.view.getByLabel('Or paste the recording here').press('ControlOrMeta+v');
      const [download] = await Promise.all([
        wb.page.waitForEvent('download'),
        wb.answer('the workspace is read-only', 'Download'),
      ]);
      assertNear((await decode(fs.readFileSync(await download.path()))).pitchAt(0.6), 600, 5);
      assert.equal(await wb.workspace.text('a.py'), CODE);
    });

    it('says why it cannot clean up', async () => {
      await wb.palette('Clean Up Unused Voice Notes');
      await wb.quickPickRows.filter({ hasText: '2.mp3' }).waitFor();
      await wb.page.keyboard.press('Enter');
      await wb.confirm('Delete');
      await wb.notification(/could not be deleted: the workspace is read-only/);
      assert.deepEqual(await wb.workspace.list(), ['1.mp3', '2.mp3']);
    });
  });
});
