import assert from 'node:assert/strict';
import { assertNear, decode, independentTags, tone, toneNote } from './audio.mjs';
import { eventually } from './wait.mjs';

export const JOURNEY_HZ = 750;
const CODE = `first = 1\n${'\n'.repeat(7)}last = 2\n`;

/** What every host must do: record, hover, edit and clean up. `afterwards` goes on with the same note. */
export function itTakesTheWholeJourney(wb, afterwards) {
  it('records a note, plays it on hover, edits its title, and cleans up around it', async function () {
    this.timeout(3 * this.timeout());
    if ((await wb.workspace.list()).length > 0) await wb.workspace.remove('.voice-annotations');
    const note = await recordAndHover(wb);
    for (const step of [editTitleButNotAudio, cleanUpUnusedNote, afterwards].filter(Boolean)) {
      await wb.clearDesk();
      await step(wb, note);
    }
  });
}

async function recordAndHover(wb) {
  await wb.open('journey.py', CODE);
  await wb.click('last');
  wb.speak(tone(JOURNEY_HZ, 5));
  const note = await (wb.recordNote ? wb.recordNote() : wb.recordInTab());
  assert.equal(note.text, CODE.replace('last', `# ${note.marker}\nlast`));
  assertNear((await decode(note.file)).pitchAt(0.6), JOURNEY_HZ, 5);
  await wb.page.keyboard.press('ControlOrMeta+s');
  await eventually(async () => assert.equal(Buffer.from(await wb.workspace.read('journey.py')).toString(), note.text));
  const hoverAndAllow = async () => {
    let hover;
    await eventually(async () => !(hover = await wb.hover(note.marker)).includes('Starting the player'));
    if (wb.mayBlockSound && hover.includes('Enable sound')) await wb.clickInView('Enable sound');
  };
  await Promise.all([hoverAndAllow(), wb.ears.hear(JOURNEY_HZ)]);
  return note;
}

async function editTitleButNotAudio(wb, note) {
  await wb.open('journey.py');
  await wb.click('first');
  await wb.hover(note.marker);
  await wb.clickInHover('Edit');
  await wb.view.getByLabel('Title').fill('Why 2');
  await wb.clickInView('Save changes');
  await wb.statusBar.getByText('Changes saved').waitFor();
  assert.match(Buffer.from(await wb.workspace.read('journey.py')).toString(), /\d Why 2\n/);
  const file = await wb.workspace.read(`.voice-annotations/${note.id}.mp3`);
  assert.equal((await independentTags(file)).title, 'Why 2');
  assert.deepEqual((await decode(file)).samples, (await decode(note.file)).samples);
}

async function cleanUpUnusedNote(wb, note) {
  await wb.workspace.write({ '.voice-annotations/9.mp3': toneNote(440, { seconds: 1, recordedAtMs: 1e12 }) });
  await wb.palette('Clean Up Unused Voice Notes');
  await wb.quickPickRows.filter({ hasText: '9.mp3' }).waitFor();
  await wb.page.keyboard.press('Enter');
  assert.match(await wb.confirm('Delete'), wb.hasTrash ? /from the trash/ : /permanent/);
  await wb.notification('Deleted 1 of the 1');
  assert.deepEqual(await wb.workspace.list(), [`${note.id}.mp3`]);
}
