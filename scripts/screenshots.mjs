// Makes the icon and the manual's pictures from the real extension.
import fs from 'node:fs';
import path from 'node:path';
import { findMarkers } from '../src/core/markers/marker.ts';
import { decode } from '../test/support/audio.mjs';
import { openLocalFolder } from '../test/support/localFolder.mjs';
import { LinkWorkbench } from '../test/support/link.mjs';
import { animatedGif } from './lib/animation.mjs';
import { ensureBrowser } from './lib/browser.mjs';
import { ROOT, SAMPLE_WORKSPACE } from './lib/host.mjs';
import { enterNamespace, mayLink } from './lib/namespace.mjs';

ensureBrowser();
enterNamespace();

const shoot = (page, name, options) => page.screenshot({ path: path.join(ROOT, `media/${name}.png`), ...options });

const sampleFiles = Object.fromEntries(
  fs
    .readdirSync(SAMPLE_WORKSPACE, { recursive: true })
    .filter((name) => fs.statSync(path.join(SAMPLE_WORKSPACE, name)).isFile())
    .map((name) => [name.replaceAll('\\', '/'), fs.readFileSync(path.join(SAMPLE_WORKSPACE, name))]),
);

const wb = await new LinkWorkbench().start({
  browser: { viewport: { width: 1100, height: 720 }, colorScheme: 'dark' },
});
await wb.context.grantPermissions(['microphone', 'clipboard-read', 'clipboard-write']);
await openLocalFolder(wb, sampleFiles);
await wb.workspace.configure('workbench.colorTheme', 'Dark Modern');
await wb.workspace.execute('workbench.action.closeAuxiliaryBar');
await wb.workspace.execute('workbench.action.closeAllEditors');
for (const command of ['outline.removeView', 'timeline.removeView', 'voiceAnnotation.notes.focus'])
  await wb.workspace.execute(command);

const [{ id }] = findMarkers(String(sampleFiles['src/retry.js']));
await wb.open('src/retry.js');
await wb.click('export');
await wb.workspace.execute('voiceAnnotation.player.open', { preserveFocus: true });
await wb.workspace.execute('notifications.clearAll');
// The first hover waits for the language server, and by then the note is nearly over.
await wb.hover(id);
await wb.statusBar.getByText('Analyzing').waitFor({ state: 'hidden' });
await wb.hoverWidget.getByText('Loading...').waitFor({ state: 'hidden' });
await wb.workspace.execute('voiceAnnotation.stop');
await wb.hover(id);
await wb.view.getByText(/0:0[2-4] \//).waitFor();
await shoot(wb.page, 'screenshots/hover');

await wb.open('src/charge.js');
await wb.click('export');
await wb.hover('voice_annotation_');
await wb.clickInHover('Follow along');
await wb.closeHover();
await wb.view.getByLabel('Chapters').locator('li:nth-child(3) [aria-current="true"]').waitFor();
await wb.view.getByText(/0:(09|1[0-2]) \//).waitFor();
await shoot(wb.page, 'screenshots/follow');

wb.speak((await decode(sampleFiles[`.voice-annotations/${id}.mp3`])).samples);
await wb.workspace.execute('voiceAnnotation.stop');
await wb.open('src/charge.js');
const recorder = await wb.recorderTab();
await recorder.page.setViewportSize({ width: 720, height: 600 });
// Stop takes the focus as the take begins.
await recorder.untilSeconds(1);
await recorder.page.getByLabel('Title').fill('Why the delay is random');
await recorder.untilSeconds(6);
await recorder.page.keyboard.press('Enter');
await recorder.shows('Go back to the editor');
await shoot(recorder.page, 'screenshots/recorder');
if (mayLink()) await filmTwoKeyNote();

/** VS Code's screencast mode shows the keys. */
async function filmTwoKeyNote() {
  await wb.paste();
  await wb.linkStatus.waitFor();
  await wb.page.setViewportSize({ width: 760, height: 340 });
  await wb.workspace.configure('screencastMode.fontSize', 26);
  await wb.workspace.configure('screencastMode.keyboardOverlayTimeout', 1200);
  await wb.workspace.configure('screencastMode.keyboardOptions', {
    showCommands: false,
    showSingleEditorCursorMoves: false,
  });
  await wb.workspace.configure('voiceAnnotation.recordCues', false);
  for (const command of ['files.saveAll', 'closePanel', 'closeSidebar', 'closeAllEditors'])
    await wb.workspace.execute(`workbench.action.${command}`);
  await wb.open('src/config.js');
  await wb.click('sendIdempotencyKey');
  await wb.closeHover();
  await wb.workspace.execute('notifications.clearAll');
  await wb.workspace.execute('workbench.action.toggleScreencastMode');
  await wb.statusBar.getByText('Voice note saved').waitFor({ state: 'hidden' });

  const frames = [];
  const film = async (durationMs) => {
    for (const endMs = Date.now() + durationMs; Date.now() < endMs;) {
      const startMs = Date.now();
      const [png] = await Promise.all([wb.page.screenshot(), wb.page.waitForTimeout(200)]);
      frames.push({ png, durationMs: Date.now() - startMs });
    }
  };
  await film(1000);
  for (const durationMs of [4200, 3500]) {
    await wb.pressRecordKey();
    await film(durationMs);
  }
  fs.writeFileSync(path.join(ROOT, 'media/walkthrough/record.gif'), animatedGif(frames));
}

const canvas = await wb.context.newPage();
await canvas.setViewportSize({ width: 256, height: 256 });
await canvas.emulateMedia({ colorScheme: 'light' });
await canvas.setContent(`<body style="margin: 0">${fs.readFileSync(path.join(ROOT, 'media/icon.svg'), 'utf8')}`);
await shoot(canvas, 'icon', { omitBackground: true });

await wb.close();
process.exit(0);
