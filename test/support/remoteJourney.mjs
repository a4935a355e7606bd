import assert from 'node:assert/strict';
import { toneNote } from './audio.mjs';
import { itTakesTheWholeJourney, JOURNEY_HZ } from './journey.mjs';
import { eventually } from './wait.mjs';

const oldNote = (hz, seconds = 5) => toneNote(hz, { seconds, recordedAtMs: 1e12 });

/** The journey, and what only a real disk, git and file permissions can show. */
export function itWorksOnARealServer(wb) {
  it('runs the VS Code that it is named for', async () => {
    const version = await wb.workspace.run(({ vscode }) => vscode.version);
    assert.equal(version.split('.')[1], wb.release.version.split('.')[1]);
  });

  itTakesTheWholeJourney(wb, hearInAClone);

  it("plays what a checkout behind the editor's back has left", async () => {
    await wb.workspace.write({ 'branch.py': '# voice_annotation_5\n', '.voice-annotations/5.mp3': oldNote(500) });
    wb.commitAll();
    wb.git('checkout', '-b', 'retaken');
    await wb.workspace.write({ '.voice-annotations/5.mp3': oldNote(900) });
    wb.commitAll();
    wb.git('checkout', '-b', 'removed');
    wb.git('rm', '.voice-annotations/5.mp3');
    wb.commitAll();

    await wb.open('branch.py');
    for (const [branch, hz] of Object.entries({ main: 500, retaken: 900 })) {
      wb.git('checkout', branch);
      await wb.hoverAndHear('voice_annotation_5', hz);
      await wb.closeHover();
      await wb.workspace.execute('voiceAnnotation.stop');
      await wb.ears.hearSilence();
    }
    wb.git('checkout', 'removed');
    assert.match(await wb.hover('voice_annotation_5'), /is missing/);
  });

  it('does not take a note for unused when its marker is in a folder that cannot be listed', async () => {
    await wb.workspace.write({ '.voice-annotations/6.mp3': oldNote(440, 1) });
    wb.shell('sh', '-c', 'mkdir locked && echo "# voice_annotation_6" > locked/a.py && chmod 0 locked');
    try {
      assert.throws(() => wb.shell('ls', 'locked'), /Permission denied/);
      await wb.palette('Clean Up Unused Voice Notes');
      const row = wb.quickPickRows.filter({ hasText: '6.mp3' });
      assert.match(await row.innerText(), /Not ticked: its marker may be unread\. locked/);
      assert.equal(await row.getByRole('checkbox', { checked: true, includeHidden: true }).count(), 0);
    } finally {
      wb.shell('chmod', '700', 'locked');
    }
  });

  it('places a marker outside a string of several lines', async () => {
    const code = 'a = 1\ntext = """\ninside\n"""\n';
    await wb.open('string.py', code);
    await wb.click('inside');
    const { marker, text } = await wb.recordNote();
    assert.equal(text, code.replace('text', `# ${marker}\ntext`));
  });

  it('answers a chat through its tool', async () => {
    await wb.workspace.write({ '.voice-annotations/7.mp3': toneNote(440, { seconds: 1, title: 'Asked for' }) });
    const json = await wb.workspace.run(
      async ({ vscode }) =>
        (await vscode.lm.invokeTool('voiceAnnotation_notes', { input: { id: '7' } })).content[1].value,
    );
    assert.equal(JSON.parse(json).notes[0].title, 'Asked for');
  });
}

/** The clone's window has never shown the panel, so this is also a first hover. */
async function hearInAClone(wb, note) {
  wb.commitAll();
  wb.git('clone', '.', '../clone');
  await wb.openFolder('clone');
  await wb.open('journey.py');
  await wb.click('first');
  const panel = wb.page.locator('.part.panel');
  assert.equal(await panel.isVisible(), false);

  await wb.hoverAndHear(note.marker, JOURNEY_HZ);
  await panel.waitFor();
  assert.match(await wb.hoverWidget.innerText(), /Why\s2/);
  await wb.page.keyboard.type('Q');
  await eventually(async () => assert.match(await wb.workspace.text('journey.py'), /Q/));
}
