import { SAMPLE_WORKSPACE } from '../../scripts/lib/host.mjs';
import { unpackParcel } from '../../src/core/protocol/parcel.ts';
import { encodeRecorderOptions } from '../../src/core/protocol/recorderOptions.ts';
import { launchBrowser } from './browser.mjs';
import { RecorderUi } from './recorder.mjs';
import { serveQuietly } from './server.mjs';

/** A browser for the recorder page alone, served as the workbench serves it. Each test has an origin, and so a storage, of its own. */
export function useRecorderPage(browserOptions) {
  const session = {
    async open({ initScript, ...options } = {}) {
      const page = await session.context.newPage();
      if (initScript) await page.addInitScript(initScript);
      await page.goto(`${session.url}#${encodeRecorderOptions({ project: 'shop', destination: 'notes', ...options })}`);
      return new RecorderUi(page);
    },
    /** Saves, and gives the note file that the clipboard then holds. */
    async copiedFile(recorder) {
      await recorder.page.bringToFront();
      await recorder.copy();
      const flavours = await recorder.page.evaluate(async () => {
        const [item] = await navigator.clipboard.read();
        return Promise.all(['text/plain', 'text/html'].map(async (type) => (await item.getType(type)).text()));
      });
      return unpackParcel(...flavours).file;
    },
  };
  let server;
  let testCount = 0;
  before(async () => {
    server = await serveQuietly({ folderPath: SAMPLE_WORKSPACE });
    Object.assign(
      session,
      await launchBrowser({ permissions: ['clipboard-read', 'clipboard-write'], ...browserOptions }),
    );
  });
  beforeEach(() => {
    session.url = `${server.url.replace('//', `//test${++testCount}.`)}static/devextensions/dist/recorder.html`;
  });
  afterEach(async () => {
    for (const tab of session.context.pages().slice(1)) await tab.close();
  });
  after(async () => {
    await session.context.close();
    server.close();
  });
  return session;
}
