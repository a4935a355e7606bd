import assert from 'node:assert/strict';
import fs from 'node:fs';
import { toneNote } from '../support/audio.mjs';
import { storedCues } from '../support/cues.mjs';
import { enableWorkspaceTrust, openLocalFolder } from '../support/localFolder.mjs';
import { eventually } from '../support/wait.mjs';
import { useWorkbench } from '../support/workbench.mjs';

const NOTE = toneNote(440, { seconds: 1 });
const MARKED = '\n\n\n\n\n\n# voice_annotation_1\n';

describe('a window that starts with no folder', () => {
  const wb = useWorkbench({ host: {} });

  it("offers a note as a download, then keeps each root's notes and code apart once it has several", async () => {
    await wb.workspace.execute('workbench.action.files.newUntitledFile');
    await wb.copyParcel('9', NOTE);
    await wb.paste();
    const [download] = await Promise.all([
      wb.page.waitForEvent('download'),
      wb.answer('no folder is open', 'Download'),
    ]);
    assert.deepEqual(new Uint8Array(fs.readFileSync(await download.path())), NOTE);
    assert.equal(await wb.workspace.text(), '');

    await wb.clearDesk();
    await wb.workspace.write({
      'repo://hub/one/a.py': MARKED,
      'repo://hub/one/.voice-annotations/1.mp3': toneNote(500),
      'repo://hub/two/b.py': MARKED,
      'repo://hub/two/.vscode/settings.json': '{ "voiceAnnotation.dirPath": "../mp3" }',
      'repo://hub/two/mp3/1.mp3': toneNote(900),
    });
    await wb.workspace.run(({ vscode, uriOf }) =>
      vscode.workspace.updateWorkspaceFolders(0, 0, { uri: uriOf('repo://hub/one') }, { uri: uriOf('repo://hub/two') }),
    );
    await eventually(() => wb.workspace.run(({ vscode }) => vscode.workspace.workspaceFolders?.length === 2));
    for (const [file, hz] of [
      ['repo://hub/one/a.py', 500],
      ['repo://hub/two/b.py', 900],
    ]) {
      await wb.open(file);
      await wb.hoverAndHear('voice_annotation_1', hz);
    }

    await (await wb.recorderTab()).page.close();
    await wb.page.bringToFront();
    const startMs = Date.now();
    for (const file of ['repo://hub/one/private.py', 'repo://hub/two/shown.py']) {
      await wb.open(file, 'code = 1\n');
      await wb.ears.hearSilence();
      await wb.ears.hearOnlySilence(1000);
    }
    await wb.copyParcel('20', toneNote(440, { seconds: 1, spans: [{ startMs, durationMs: Date.now() - startMs }] }));
    await wb.paste();
    const cues = await storedCues((await wb.savedNote('repo://hub/two/mp3')).file);
    assert.deepEqual(
      cues.map(({ path }) => path).filter((path) => path !== 'b.py'),
      ['shown.py'],
    );
  });
});

describe('an untrusted workspace', () => {
  const wb = useWorkbench({ prepare: enableWorkspaceTrust });

  it('cannot send notes outside itself, but can choose a folder inside', async () => {
    await wb.workspace.configure('security.workspace.trust.startupPrompt', 'never');
    await openLocalFolder(wb, {
      '.vscode/settings.json': '{ "voiceAnnotation.dirPath": "repo://hub/outside" }',
      'a.py': MARKED,
      'inner/.vscode/settings.json': '{ "voiceAnnotation.dirPath": "../mp3" }',
      'inner/mp3/1.mp3': toneNote(500),
      'inner/b.py': MARKED,
    });
    assert.equal(await wb.workspace.run(({ vscode }) => vscode.workspace.isTrusted), false);
    await wb.workspace.write({ 'repo://hub/outside/1.mp3': toneNote(900) });

    await wb.open('a.py');
    assert.match(await wb.hover('voice_annotation_1'), /missing[^]*outside this untrusted workspace/);
    await wb.copyParcel('20', NOTE);
    await wb.paste();
    await wb.savedNote();
    assert.deepEqual(await wb.workspace.list('repo://hub/outside'), ['1.mp3']);

    await wb.open('inner/b.py');
    await wb.hoverAndHear('voice_annotation_1', 500);
  });
});

describe('a browser that blocks third-party cookies', () => {
  const wb = useWorkbench({
    browser: { blocksThirdPartyCookies: true },
    files: { 'a.py': MARKED, '.voice-annotations/1.mp3': NOTE },
  });

  it('shows the card without waiting for the player, and then names the reason for the silence', async () => {
    await wb.open('a.py');
    assert.match(await wb.hover('voice_annotation_1'), /Starting the player/);
    await eventually(() => wb.notification('third-party cookies are the usual reason'));
    assert.match(await wb.hover('voice_annotation_1'), /third-party cookies are the usual reason/);
  });
});
