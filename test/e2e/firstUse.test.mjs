import assert from 'node:assert/strict';
import { SAMPLE_WORKSPACE } from '../../scripts/lib/host.mjs';
import { toneNote } from '../support/audio.mjs';
import { RecorderUi } from '../support/recorder.mjs';
import { eventually, throughout } from '../support/wait.mjs';
import { useWorkbench } from '../support/workbench.mjs';

describe('a new user', () => {
  const wb = useWorkbench({ host: { folderPath: SAMPLE_WORKSPACE } });
  const isTicked = (step) => wb.page.locator(`[data-done-step-id$="#${step}"].complete`).waitFor();

  it('hears an example in the walkthrough, which leaves the workspace alone', async () => {
    const before = await wb.workspace.list();
    await wb.palette('Voice Annotation: Get Started');
    // Loaded rather than visible: VS Code hides a step's picture in an editor this narrow.
    await wb.page.waitForFunction(() => document.querySelector('.getting-started-media img')?.naturalWidth > 0);
    await wb.page.getByText('Hear a note', { exact: true }).click();
    await wb.page.getByRole('button', { name: 'Open an Example' }).click();
    await wb.click('delay_before');
    assert.match(await wb.hoverAndHear('voice_annotation_'), /Your first voice note/);
    await isTicked('hear');
    assert.deepEqual(await wb.workspace.list(), before);
  });

  it("hears the sample workspace's notes", async () => {
    await wb.open('src/retry.js');
    await wb.click('export');
    assert.match(await wb.hoverAndHear('voice_annotation_'), /Playing|Starting the player/);
  });

  it("takes the sample workspace's tour from the walkthrough, and the editor follows its cues", async () => {
    await wb.palette('Voice Annotation: Get Started');
    await wb.page.getByText('Take a tour', { exact: true }).click();
    await wb.page.getByRole('button', { name: 'Play a Tour' }).click();
    await wb.quickPickRows.getByText('3 steps').click();
    await wb.view.getByText('1 of 3').waitFor();
    await wb.pointAt('maxAttempts');
  });

  it('is offered only the commands that apply', async () => {
    const offered = async (title) => {
      await wb.page.keyboard.press('F1');
      await wb.page.keyboard.insertText('Voice Annotation: ');
      await wb.quickPickRows.filter({ hasText: 'Voice Annotation: ' }).first().waitFor();
      await wb.page.keyboard.insertText(title);
      const rows = await wb.quickPickRows.allInnerTexts();
      await wb.page.keyboard.press('Escape');
      return rows.some((row) => row.includes(title));
    };
    await wb.open('src/retry.js');
    await eventually(() => offered('Edit Voice Note'));
    await wb.open('src/config.js');
    await eventually(async () => !(await offered('Edit Voice Note')) && !(await offered('Stop Playback')));
  });

  it('is asked once, after the first note, to recommend the extension', async () => {
    await wb.workspace.write({
      '.vscode/extensions.json': '{\r\n  // ours\r\n  "recommendations": ["a.b"]\r\n}',
    });
    const save = async (id) => {
      await wb.open(`new${id}.py`, 'a = 1\n');
      await wb.copyParcel(id, toneNote(440, { seconds: 1 }));
      await wb.paste();
      await wb.savedNote();
    };
    await save('1');
    await wb.answer('Teammates need this extension', 'Recommend');
    await wb.statusBar.getByText('Recommended.').waitFor();
    assert.match(
      Buffer.from(await wb.workspace.read('.vscode/extensions.json')).toString(),
      /^{\r\n {2}\/\/ ours\r\n {2}"recommendations": \[\s*"[\w-]+\.voice-annotation",\s*"a\.b"\s*]\r\n}$/,
    );

    await wb.workspace.remove('.vscode/extensions.json');
    await save('2');
    await throughout(700, async () => assert.deepEqual(await wb.notifications(), []));
  });
});

describe('a user whose VS Code is in Chinese', () => {
  const wb = useWorkbench({
    host: { folderPath: SAMPLE_WORKSPACE },
    // All that a language pack tells extensions.
    prepare: ({ context }) => context.addInitScript(() => (globalThis._VSCODE_NLS_LANGUAGE = 'zh-cn')),
  });

  it('reads the hover, the player and the recorder in Chinese', async () => {
    // Not the sample's JavaScript, whose language server holds a hover back for as long as it takes to start.
    await wb.open('chinese.py', `first = 1\n${'\n'.repeat(9)}# voice_annotation_20261201093015123\n`);
    await wb.workspace.execute('voiceAnnotation.player.focus');
    await wb.view.getByRole('button', { name: '新建语音注释' }).waitFor();
    await wb.click('first');
    await wb.page.getByText('播放 · eSpeak NG').first().waitFor();
    await wb.moveTo('voice_annotation_');
    await wb.hoverWidget.getByText('正在播放').waitFor();
    await wb.view.getByRole('button', { name: '停止播放' }).waitFor();
    await wb.screenshot('chinese');

    const [tab] = await Promise.all([wb.context.waitForEvent('page'), wb.pressRecordKey()]);
    const recorder = new RecorderUi(tab);
    await recorder.untilSeconds(1);
    await recorder.click('停止');
    await recorder.click('保存到项目');
    await recorder.shows('请返回编辑器');
    assert.equal(await tab.locator('html').getAttribute('lang'), 'zh-cn');
    await tab.screenshot({ path: 'out/screenshots/chinese-tab.png' });
  });
});
