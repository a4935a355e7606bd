import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createVSIX } from '@vscode/vsce';
import { selfSignedCertificate, serveExtension, unpackExtension } from '../../scripts/lib/extensionServer.mjs';
import { ROOT } from '../../scripts/lib/host.mjs';
import { assertNear, decode, tone } from '../support/audio.mjs';
import { temporaryFolder } from '../support/browser.mjs';
import { itTakesTheWholeJourney } from '../support/journey.mjs';
import { serveRecorder } from '../support/link.mjs';
import { RecorderUi } from '../support/recorder.mjs';
import { COMPANION, useWorkbench } from '../support/workbench.mjs';

describe('the .vsix, unpacked and installed from another origin over HTTPS', () => {
  let packagePath, files, marketplace;
  const wb = useWorkbench(async () => {
    packagePath = path.join(temporaryFolder(), 'package.vsix');
    const options = { dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false };
    await createVSIX({ cwd: ROOT, packagePath, ...options });
    files = unpackExtension(packagePath);
    marketplace = await serveExtension(files, await selfSignedCertificate());
    return {
      host: { extensionDevelopmentPath: COMPANION, extensionPaths: [], folderPath: temporaryFolder() },
      browser: { args: ['--allow-insecure-localhost'] },
      async install({ page }) {
        await page.locator('.explorer-folders-view').waitFor({ timeout: 90_000 });
        await wb.palette('Install Extension from Location');
        await page.getByPlaceholder('Location of the web extension').fill(marketplace.url);
        await page.keyboard.press('Enter');
      },
    };
  });
  after(() => marketplace.server.close());

  const forbidScripts = (_, response) => response.setHeader('Content-Security-Policy', 'sandbox');
  afterEach(() => marketplace.server.off('request', forbidScripts));

  itTakesTheWholeJourney(wb);

  it('leads to the saved page where the host will not run the recorder', async () => {
    marketplace.server.prependListener('request', forbidScripts);
    await wb.open('other.py', 'a = 1\n');
    const [tab] = await Promise.all([wb.context.waitForEvent('page'), wb.palette('Record Voice Note')]);
    await tab.getByText('choose "Save the recorder page"').waitFor();

    await wb.page.bringToFront();
    const [download] = await Promise.all([wb.page.waitForEvent('download'), wb.clickInView('Save the recorder page')]);
    const saved = path.join(temporaryFolder(), download.suggestedFilename());
    await download.saveAs(saved);
    wb.speak(tone(900, 5));
    const recorder = new RecorderUi(await wb.context.newPage());
    await recorder.page.goto(pathToFileURL(saved).href);
    await recorder.record();
    assert.equal(await recorder.page.getByText('cannot run from this address').count(), 0);
    await recorder.copy();
    await wb.paste();
    assertNear((await decode((await wb.savedNote()).file)).pitchAt(0.6), 900, 5);
  });

  describe('on a host that serves the page as text', () => {
    let hosted;
    const asText = ({ url }, response) => {
      const { writeHead } = response;
      if (url.includes('recorder.html'))
        response.writeHead = (status, headers) =>
          writeHead.call(response, status, { ...headers, 'Content-Type': 'text/plain' });
    };
    before(async () => {
      hosted = await serveRecorder();
      marketplace.server.prependListener('request', asText);
      await wb.page.reload();
      await wb.connect();
    });
    after(() => hosted.close());
    // As a release does, by `npm pkg set`.
    const buildIn = (address) =>
      wb.workspace.run(
        ({ vscode }, address) =>
          void (vscode.extensions.all.find(({ id }) => id.endsWith('.voice-annotation')).packageJSON.hostedRecorder =
            address),
        address,
      );

    it('opens no tab, and offers the saved page', async () => {
      await wb.open('text.py', 'a = 1\n');
      await wb.palette('Record Voice Note');
      await wb.view.getByText('This host cannot open the recorder for you').waitFor();
      await wb.screenshot('saved page');
      assert.equal(wb.context.pages().length, 1);
    });

    it('uses the hosted page after one question, whose takes stay within reach of a later address', async () => {
      await buildIn(hosted.url);
      await wb.open('hosted.py', 'a = 1\n');
      const first = await wb.recorderTab(async () => {
        await wb.palette('Record Voice Note');
        assert.ok((await wb.confirm('Use the hosted page')).includes(hosted.url));
      });
      await first.record();
      await first.page.close();
      const second = await wb.recorderTab();
      assert.ok(second.page.url().startsWith(hosted.url));
      await second.page.close();

      await wb.workspace.configure('voiceAnnotation.recorderUrl', `${marketplace.url}/elsewhere.html`);
      files.set('elsewhere.html', files.get('dist/recorder.html'));
      await (await wb.recorderTab().finally(() => files.delete('elsewhere.html'))).page.close();
      await wb.clickInView('Takes kept at an earlier address');
      const earlier = await wb.recorderTab(() => wb.quickPickRows.getByText(hosted.url).click());
      await earlier.shows('Unsaved takes');
    });
  });

  it('is small, and holds only what runs, with its licences', () => {
    assert.ok(fs.statSync(packagePath).size <= 12_000_000);
    assert.ok(files.get('dist/extension.js').length <= 250_000);
    assert.deepEqual([...files.keys()].filter((name) => !name.startsWith('dist/syntax/')).sort(), [
      'LICENSE.txt',
      'api.d.ts',
      'changelog.md',
      'dist/THIRD_PARTY_NOTICES.txt',
      'dist/extension.js',
      'dist/lamejs.js',
      'dist/placement.js',
      'dist/recorder.html',
      'dist/speech/runtime.mjs',
      'dist/speech/runtime.wasm',
      'dist/speech/worker.js',
      'dist/view.js',
      'l10n/bundle.l10n.zh-cn.json',
      'media/icon.png',
      'media/walkthrough/example.mp3',
      'media/walkthrough/hear.svg',
      'media/walkthrough/record.gif',
      'media/walkthrough/share.svg',
      'media/walkthrough/tour.svg',
      'package.json',
      'package.nls.json',
      'package.nls.zh-cn.json',
      'readme.md',
    ]);
    const notices = Buffer.from(files.get('dist/THIRD_PARTY_NOTICES.txt')).toString();
    for (const expected of [
      'lamejs',
      'GNU LESSER GENERAL PUBLIC LICENSE',
      'codicons',
      'preact',
      'python.json',
      'oniguruma',
    ])
      assert.ok(notices.includes(expected), expected);
  });
});
