import assert from 'node:assert/strict';
import { assertAccessible } from '../support/accessibility.mjs';
import { HOSTILE_TEXT, toneNote } from '../support/audio.mjs';
import { eventually } from '../support/wait.mjs';
import { REPOSITORY, useWorkbench } from '../support/workbench.mjs';

const TOUR =
  '# Start\n\n1. voice_annotation_2 Second\n1. voice_annotation_404\n\nSome prose.\n\n1. voice_annotation_1 First\n1. voice_annotation_3\n';

describe('a tour', () => {
  const wb = useWorkbench({ host: { folderUri: REPOSITORY } });
  let round = 0;
  let tour;
  const onDisk = async (path) => Buffer.from(await wb.workspace.read(path)).toString();
  const atStep = async (text, hz, path) => {
    await Promise.all([wb.view.getByText(text).waitFor(), wb.ears.hear(hz)]);
    await eventually(async () => assert.equal((await wb.workspace.cursor()).path, path));
  };
  beforeEach(async () => {
    for (const name of await wb.workspace.list('.')) await wb.workspace.remove(name);
    // A new name each time, since the editor keeps a file's text for a while.
    tour = `docs/start${++round}.tour.md`;
    await wb.workspace.write({
      [tour]: TOUR,
      [`a${round}.py`]: '# voice_annotation_1 First\na = 1\n',
      [`b${round}.py`]: '# voice_annotation_2 Second\nb = 2\n',
      'project/c.py': '# voice_annotation_3\n',
      '.voice-annotations/1.mp3': toneNote(400, { title: 'First' }),
      '.voice-annotations/2.mp3': toneNote(700, { title: 'Second' }),
      'project/.voice-annotations/3.mp3': toneNote(1000, { seconds: 3, title: HOSTILE_TEXT }),
    });
    await wb.workspace.execute('voiceAnnotation.refresh');
  });

  it('is in the tree, plays its steps at their code, passes over a lost one, and is left and resumed', async () => {
    await wb.workspace.execute('voiceAnnotation.notes.focus');
    const row = wb.page.getByRole('treeitem', { name: tour });
    assert.match(await row.innerText(), /start\d\s*4 steps · 2:0\d/);
    await row.hover();
    await row.getByLabel('Play a Tour').click();
    await atStep('1 of 4', 700, `b${round}.py`);
    await wb.screenshot('tour');
    await assertAccessible(wb.view);
    await wb.clickInView('Next');
    await wb.notification('Step 2 of the tour is passed over');
    await wb.workspace.execute('notifications.clearAll');
    await atStep('3 of 4', 400, `a${round}.py`);
    await wb.clickInView('Leave the tour');
    await wb.ears.hearSilence();
    await wb.palette('Resume the Tour');
    await atStep('3 of 4', 400, `a${round}.py`);
    await wb.clickInView('Previous');
    await atStep('1 of 4', 700, `b${round}.py`);
  });

  it('goes on by itself, also to the note of another project, and ends', async () => {
    await wb.workspace.write({
      '.voice-annotations/1.mp3': toneNote(400, { seconds: 1 }),
      '.voice-annotations/2.mp3': toneNote(700, { seconds: 1 }),
    });
    await wb.palette('Play a Tour');
    await wb.quickPickRows.getByText('4 steps').click();
    await atStep('4 of 4', 1000, 'project/c.py');
    await wb.statusBar.getByText('The tour is over').waitFor();
    await wb.open(tour);
    await wb.hoverAndHear('voice_annotation_3', 1000);
  });

  it('is made and added to, with titles that stay text', async () => {
    await wb.open('project/c.py');
    await wb.palette('Add Voice Note to a Tour');
    await wb.quickPickRows.getByText('New tour').click();
    await wb.page.getByText('A name for the tour').waitFor();
    await wb.page.keyboard.type('My way\n');
    await wb.statusBar.getByText('as step 1').waitFor();
    await wb.open(`a${round}.py`);
    await wb.palette('Add Voice Note to a Tour');
    await wb.quickPickRows.getByText('1 step').click();
    await wb.statusBar.getByText('as step 2').waitFor();
    const title = String.raw`\[x\](command:workbench.action.closeWindow) \<b\>\$(bug)\</b\> \*a\* \&amp;`;
    assert.equal(
      await onDisk('My way.tour.md'),
      `# My way\n\n1. voice_annotation_3 ${title}\n1. voice_annotation_1 First\n`,
    );
  });

  it('loses the step of a deleted note, and follows one that is recorded again', async () => {
    await wb.open(`a${round}.py`);
    await wb.palette('Delete Voice Note');
    await wb.confirm('Delete');
    const shorter = TOUR.replace('1. voice_annotation_1 First\n', '');
    await eventually(async () => assert.equal(await onDisk(tour), shorter));

    await wb.open(`b${round}.py`);
    const recorder = await wb.recorderTab(() => wb.palette('Record Voice Note Again'));
    await recorder.record();
    await recorder.copy();
    await wb.paste();
    const { marker } = await wb.savedNote();
    await eventually(async () => assert.equal(await onDisk(tour), shorter.replace('voice_annotation_2', marker)));
  });
});
