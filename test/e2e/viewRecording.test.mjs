import assert from 'node:assert/strict';
import { assertNear, decode, tone } from '../support/audio.mjs';
import { grantWebviewMicrophone } from '../support/microphoneGrant.mjs';
import { RecorderUi } from '../support/recorder.mjs';
import { useWorkbench } from '../support/workbench.mjs';

describe('recording in the view, on a host that allows it the microphone', () => {
  const wb = useWorkbench({ prepare: grantWebviewMicrophone });
  let recorder;
  let count = 0;

  beforeEach(async () => {
    wb.speak(tone(620, 10));
    await wb.open(`code${++count}.go`, 'var a;\n');
    // Recording leaves a closed panel closed.
    await wb.workspace.execute('voiceAnnotation.player.open', { preserveFocus: true });
    await wb.workspace.execute('voiceAnnotation.record');
    recorder = new RecorderUi(wb.view);
  });

  afterEach(() => wb.workspace.execute('workbench.action.resetViewLocations'));

  async function saveAndDecode() {
    await recorder.click('Save to project');
    const { text, marker, file } = await wb.savedNote();
    assert.equal(text, `// ${marker}\nvar a;\n`);
    const audio = await decode(file);
    assertNear(audio.pitchAt(0.4), 620, 5, 'the pitch');
    return { ...audio, marker };
  }

  it('saves with no tab and no paste', async () => {
    await recorder.record();
    await wb.screenshot('view recorder');
    const { marker } = await saveAndDecode();
    assert.equal(wb.context.pages().length, 1);
    await wb.hoverAndHear(marker, 620);
  });

  it('goes on recording while the panel is hidden, which the status bar shows and stops', async () => {
    await recorder.start(1);
    await wb.workspace.execute('workbench.action.closePanel');
    await recorder.untilSeconds(4);
    assert.equal(await wb.page.locator('.part.panel').isVisible(), false);
    await wb.statusBar.getByText(/Recording 0:/).click();
    assert.ok((await decode((await wb.savedNote()).file)).seconds >= 4);
  });

  it('keeps a cancelled take on offer, and starts the next note empty', async () => {
    await wb.view.getByLabel('Title').fill('Cancelled');
    await recorder.start(1);
    await recorder.click('Cancel recording');
    await recorder.button('Cancel recording').waitFor({ state: 'hidden' });
    await wb.workspace.execute('voiceAnnotation.record');
    await recorder.start(0);
    assert.equal(await wb.view.getByLabel('Title').inputValue(), '');
    await recorder.stop();
    await wb.view.getByText('Discarded takes').click();
    await recorder.shows(/ · Cancelled · /);
    await wb.screenshot('view discarded');
  });

  const mishaps = {
    reloaded: () => wb.workspace.execute('workbench.action.webview.reloadWebviewAction'),
    moved: () =>
      wb.workspace.execute('vscode.moveViews', {
        viewIds: ['voiceAnnotation.player'],
        destinationId: 'workbench.view.explorer',
      }),
  };
  for (const [mishap, happen] of Object.entries(mishaps)) {
    it(`offers the take again when the view is ${mishap} while recording`, async () => {
      await recorder.start(4);
      await happen();
      await recorder.shows('Unsaved takes');
      await wb.screenshot(`view ${mishap}`);
      assert.ok((await saveAndDecode()).seconds >= 2);
    });
  }
});
