import assert from 'node:assert/strict';
import { CODE_SERVERS } from '../../scripts/lib/codeServer.mjs';
import { assertNear, decode } from '../support/audio.mjs';
import { RemoteWorkbench } from '../support/codeServer.mjs';
import { answerMicrophonePrompt, findWorkerInFirefox, launchFirefox } from '../support/firefox.mjs';
import { JOURNEY_HZ } from '../support/journey.mjs';
import { useWorkbench } from '../support/workbench.mjs';

class RemoteInFirefox extends RemoteWorkbench {
  launch() {
    return launchFirefox({ asksPermission: true });
  }

  /** Only Chromium needs it. */
  settle() {}

  findWorker(isWanted) {
    return findWorkerInFirefox(this.page, isWanted);
  }
}

describe(`code-server ${CODE_SERVERS.newest.version} in Firefox`, function () {
  this.timeout(2 * this.timeout());
  const wb = useWorkbench({}, new RemoteInFirefox(CODE_SERVERS.newest));

  it('asks for the microphone, and records in the panel once it is allowed', async () => {
    await wb.open('allowed.py', 'a = 1\n');
    await wb.click('a = 1');
    await wb.pressRecordKey();
    await wb.statusBar.getByText('Waiting for the microphone').waitFor();
    await answerMicrophonePrompt(wb.context, 'Allow');
    await wb.untilRecorded(3);
    const { marker, text, file } = await wb.finishTake();
    assert.equal(text, `# ${marker}\na = 1\n`);
    const audio = await decode(file);
    for (const second of [0.5, 1.5, 2.5]) assertNear(audio.pitchAt(second), JOURNEY_HZ, 5);
    assert.equal(wb.context.pages().length, 1);
  });
});
