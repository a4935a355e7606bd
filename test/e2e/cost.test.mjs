import assert from 'node:assert/strict';
import { encodeMp3 } from '../../scripts/lib/mp3.mjs';
import { createNoteFile } from '../../src/core/note/noteFile.ts';
import { tone, toneMp3, toneNote } from '../support/audio.mjs';
import { noisePng } from '../support/pictures.mjs';
import { eventually, throughout } from '../support/wait.mjs';
import { EXISTING_REPOSITORY, useWorkbench } from '../support/workbench.mjs';

const marked = (id) => `first = 1\n${'\n'.repeat(9)}# voice_annotation_${id}\n`;

describe('what the extension costs', () => {
  const loaded = new Set();
  const wb = useWorkbench({
    host: { folderUri: EXISTING_REPOSITORY },
    files: { '.voice-annotations/1.mp3': toneNote(440) },
    prepare: ({ context }) =>
      context.on('request', (request) => loaded.add(/\/devextensions\/dist\/([\w.]+)/.exec(request.url())?.[1])),
  });
  const forgetCalls = () => wb.workspace.setRepository({ calls: [] });
  const isOurs = ({ path }) => /\.voice-annotations|\/old\/|\/src\/.*\.vscode/.test(path);
  const open = async (file, content) => {
    await wb.open(file, content);
    await wb.click('first');
  };

  // These two are about a window in which nothing has been played, so they stay first.
  it('with no marker in sight: no look at the workspace, no webview, and one script', async () => {
    await open('src/plain.py', 'first = 1\n');
    await wb.page.keyboard.type('typing');
    await wb.moveTo('= 1');
    await throughout(1500, async () => assert.deepEqual((await wb.workspace.repositoryCalls()).filter(isOurs), []));
    assert.equal(await wb.page.locator('iframe.webview').count(), 0);
    assert.deepEqual([...loaded].filter(Boolean), ['extension.js']);
  });

  it('a marker in sight: one read ahead, even with CodeLens off; a hover: only look-ups, side by side', async () => {
    await wb.workspace.configure('voiceAnnotation.codeLens', false);
    await open('src/deep/er/a.py', marked(1));
    await eventually(async () =>
      (await wb.workspace.repositoryCalls()).some(
        ({ operation, path }) => operation === 'readFile' && path.endsWith('1.mp3'),
      ),
    );
    assert.equal(await wb.page.locator('iframe.webview').count(), 0);
    await wb.workspace.setRepository({ calls: [], delayMs: 1000 });
    await wb.hoverAndHear('voice_annotation_1', 440);
    const calls = (await wb.workspace.repositoryCalls()).filter(isOurs);
    const stats = calls.filter(({ operation }) => operation === 'stat');
    assert.ok(stats.length >= 4);
    assert.equal(new Set(stats.map(({ round }) => round)).size, 1);
    assert.deepEqual(calls, stats);

    await wb.workspace.execute('voiceAnnotation.stop');
    await wb.ears.hearSilence();
    await wb.workspace.setRepository({ calls: [], delayMs: 0 });
    await wb.hoverAndHear('voice_annotation_1', 440);
    assert.deepEqual([...new Set((await wb.workspace.repositoryCalls()).map(({ operation }) => operation))], ['stat']);
    assert.ok(!loaded.has('lamejs.js'));

    await forgetCalls();
    await wb.closeHover();
    await wb.moveTo('first');
    await wb.ears.hearSilence();
    assert.deepEqual(await wb.workspace.repositoryCalls(), []);
  });

  it('an idle player: no audio device, and no drawing', async () => {
    await open('idle.py', marked(1));
    await wb.hoverAndHear('voice_annotation_1', 440);
    await wb.workspace.execute('voiceAnnotation.stop');
    await wb.closeHover();
    const inView = (action) => wb.view.locator('body').evaluate(action);
    await eventually(async () => (await inView(() => globalThis.outputContext.state)) === 'suspended');
    await inView(() => {
      globalThis.wakeCount = 0;
      for (const name of ['requestAnimationFrame', 'setTimeout']) {
        const schedule = globalThis[name];
        globalThis[name] = (...args) => (globalThis.wakeCount++, schedule(...args));
      }
    });
    await throughout(500, async () => assert.equal(await inView(() => globalThis.wakeCount), 0));
    await wb.clickInView('Play');
    await wb.ears.hear(440);
    assert.ok((await inView(() => globalThis.wakeCount)) > 0);
  });

  it('typing beside a marker: no file call, until another marker arrives', async () => {
    const lenses = wb.page.locator('.codelens-decoration', { hasText: 'Play ·' });
    await open('beside.py', 'first = 1  # voice_annotation_1\n');
    await lenses.waitFor();
    await forgetCalls();
    await wb.page.keyboard.press('End');
    await wb.page.keyboard.type(' and ');
    await throughout(1500, async () => assert.deepEqual((await wb.workspace.repositoryCalls()).filter(isOurs), []));

    await wb.workspace.run(({ repository }) => {
      const { bytes } = repository.find('/team/existing/.voice-annotations/1.mp3');
      repository.put('/team/existing/.voice-annotations/3.mp3', { bytes });
    });
    await wb.page.keyboard.type('\n# voice_annotation_3');
    await eventually(async () => (await lenses.count()) === 2);
  });

  it('a long note: it starts from its opening, and its end and pictures follow', async () => {
    const pictures = [{ mimeType: 'image/png', bytes: noisePng(8, 8) }];
    await wb.workspace.write({
      '.voice-annotations/2.mp3': createNoteFile([toneMp3(440, 590), encodeMp3(tone(900, 10))], { pictures }),
    });
    await open('long.py', marked(2));
    await wb.hoverAndHear('voice_annotation_2', 440);
    await wb.view.getByAltText('Picture 1').waitFor();
    await wb.view.getByLabel('Position').press('End');
    await wb.view.getByText('Stopped').waitFor();
    await wb.clickInView('Back 5 seconds');
    await wb.clickInView('Play');
    await wb.ears.hear(900);
  });

  it('a file with 5,000 markers: only the notes in sight are read', async () => {
    await wb.workspace.run(({ repository }) => {
      const { bytes } = repository.find('/team/existing/.voice-annotations/1.mp3');
      for (let id = 10_000; id < 15_000; id++) repository.put(`/team/existing/.voice-annotations/${id}.mp3`, { bytes });
    });
    await forgetCalls();
    const lines = Array.from({ length: 5000 }, (_, index) => `# voice_annotation_${10_000 + index}\n`);
    await open('many.py', `first = 1\n${'\n'.repeat(7)}${lines.join('')}`);
    await wb.page.keyboard.type('x\n');
    await wb.hoverAndHear('voice_annotation_10000', 440);
    assert.ok((await wb.workspace.repositoryCalls()).filter(isOurs).length < 200);
  });

  it('a 5 MB line: its marker plays', async () => {
    await wb.open('min.txt', `/*voice_annotation_1*/${'a=b(c);'.repeat(715_000)}`);
    await wb.page.keyboard.type(';');
    await wb.palette('Play Voice Note');
    await wb.ears.hear(440);
  });
});
