import fs from 'node:fs';
import path from 'node:path';
import esbuild from 'esbuild';
import { ROOT } from '../../scripts/lib/host.mjs';
import { launchBrowser, temporaryFolder } from './browser.mjs';
import { serveQuietly } from './server.mjs';

const TIMEOUT_MS = 4 * 60_000;

/** Runs `test/host` inside VS Code's extension host, or its tests whose titles hold `grep`, and gives the counts. */
export async function runHostSuite(grep) {
  const extensionTestsPath = path.join(ROOT, 'out/host-tests.js');
  const folder = path.join(ROOT, 'test/host');
  const requires = fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.test.mjs'))
    .map((name) => `require('./${name}');`);
  await esbuild.build({
    stdin: {
      contents: `exports.run = () => require('./runner.mjs').run(() => { ${requires.join(' ')} }, ${JSON.stringify(grep)});`,
      resolveDir: folder,
    },
    outfile: extensionTestsPath,
    bundle: true,
    format: 'cjs',
    external: ['vscode'],
    define: { global: 'globalThis', 'process.env.NODE_DEBUG': 'false' },
    loader: Object.fromEntries(['.mp3', '.ogg', '.webm', '.m4a'].map((suffix) => [suffix, 'binary'])),
    logLevel: 'error',
  });

  const server = await serveQuietly({ folderPath: temporaryFolder(), extensionTestsPath });
  const { context } = await launchBrowser();
  const counts = { passes: 0, failures: 0 };
  const exitCode = await new Promise((resolve, reject) => {
    setTimeout(() => resolve('timed out'), TIMEOUT_MS).unref();
    const [page] = context.pages();
    const log = (type, [line]) => {
      if (!/^\s+[✔✘] /.test(line)) return;
      console.log(line);
      counts[line.trimStart().startsWith('✔') ? 'passes' : 'failures']++;
    };
    console.log('  inside the extension host');
    Promise.all([page.exposeFunction('codeAutomationLog', log), page.exposeFunction('codeAutomationExit', resolve)])
      .then(() => page.goto(server.url))
      .catch(reject);
  });
  await context.close();
  server.close();
  if (counts.failures === 0 && (exitCode !== 0 || (counts.passes === 0 && !grep))) {
    console.log(`    ✘ the suite did not run to its end: ${exitCode}`);
    counts.failures++;
  }
  return counts;
}
