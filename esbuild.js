const { createHash } = require('node:crypto');
const fs = require('node:fs/promises');
const path = require('node:path');
const esbuild = require('esbuild');
const { buildCommandLine } = require('./scripts/build-cli.js');
const { writeNotices } = require('./scripts/lib/notices.js');
const { writeSyntaxFiles } = require('./scripts/lib/syntaxFiles.js');

const isWatching = process.argv.includes('--watch');
const inRoot = (...parts) => path.join(__dirname, ...parts);
const LAME = inRoot('node_modules/lamejs/dist/lamejs.iife.js');

const common = {
  absWorkingDir: __dirname,
  bundle: true,
  platform: 'browser',
  target: 'es2022',
  mainFields: ['browser', 'module', 'main'],
  minify: !isWatching,
  metafile: true,
  logLevel: 'warning',
};

/** `import source from './x?script'` gives x bundled as a string, for workers and worklets. */
const inlineScripts = {
  name: 'inline-scripts',
  setup(build) {
    build.onResolve({ filter: /\?script$/ }, (args) => ({
      path: path.relative(__dirname, path.join(args.resolveDir, args.path.replace('?script', '.ts'))),
      namespace: 'script',
    }));
    build.onLoad({ filter: /./, namespace: 'script' }, async (args) => {
      const { outputFiles, metafile } = await esbuild.build({
        ...common,
        entryPoints: [inRoot(args.path)],
        write: false,
      });
      return {
        contents: outputFiles[0].text,
        loader: 'text',
        watchFiles: Object.keys(metafile.inputs).map((input) => inRoot(input)),
      };
    });
  },
};

/** The recorder page has no extension to ask, so it carries every language. */
const translations = {
  name: 'translations',
  setup(build) {
    build.onResolve({ filter: /^translations$/ }, (args) => ({ path: args.path, namespace: 'translations' }));
    build.onLoad({ filter: /./, namespace: 'translations' }, async () => {
      const bundles = {};
      for (const name of await fs.readdir(inRoot('l10n'))) {
        const [, language] = /^bundle\.l10n\.(.+)\.json$/.exec(name) ?? [];
        if (language) bundles[language] = JSON.parse(await fs.readFile(inRoot('l10n', name), 'utf8'));
      }
      return { contents: JSON.stringify(bundles), loader: 'json' };
    });
  },
};

/** All that shows where a host serves the page as text, or will not let its script run. */
const FALLBACK = [
  'The recorder cannot run from this address. If this is a file, open it in a web browser. Otherwise go back to the editor, choose "Save the recorder page" in the Voice Annotation panel, and open that file.',
  '录音器无法从此地址运行。如果这是一个文件，请用网页浏览器打开它。否则请返回编辑器，在“语音注释”面板中选择“保存录音器页面”，然后打开该文件。',
];

/** Wraps the page's script in one self-contained HTML file, with lamejs as a separate, replaceable block. */
const recorderPage = {
  name: 'recorder-page',
  setup(build) {
    build.onEnd(async ({ errors, outputFiles }) => {
      if (errors.length > 0) return;
      const { contentSecurityPolicy } = require('tsx/cjs/api').require(
        './src/core/protocol/contentSecurityPolicy.ts',
        __filename,
      );
      const script = outputFiles[0].text;
      const hash = createHash('sha256').update(script).digest('base64');
      const html = `<!DOCTYPE html>
<!-- ${FALLBACK.join('\n')} -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${contentSecurityPolicy(`'sha256-${hash}'`)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Ccircle cx='8' cy='8' r='6' fill='%23e51400'/%3E%3C/svg%3E">
<title>Voice Annotation</title>
</head>
<body data-options="">
<div id="fallback">${FALLBACK.map((line) => `<p>${line}</p>`).join('')}</div>
<!-- lamejs, a port of LAME (lame.sourceforge.net), under the LGPL-3.0. Any build of it can replace this block. -->
<script type="text/plain" id="lamejs">${await fs.readFile(LAME, 'utf8')}</script>
<script>${script}</script>
</body>
</html>
`;
      await fs.writeFile(inRoot('dist/recorder.html'), html);
    });
  },
};

const ui = { ...common, format: 'iife', loader: { '.svg': 'text', '.css': 'text' } };
const bundles = [
  {
    ...common,
    entryPoints: ['src/extension/main.ts'],
    outfile: 'dist/extension.js',
    format: 'cjs',
    external: ['vscode'],
    sourcemap: true,
  },
  { ...common, format: 'iife', entryPoints: ['src/extension/notes/placement.worker.ts'], outfile: 'dist/placement.js' },
  {
    ...common,
    format: 'esm',
    entryPoints: ['src/ui/speech/speech.worker.ts'],
    outfile: 'dist/speech/worker.js',
    // The build with WebGPU is twice the size.
    alias: { 'onnxruntime-web/webgpu': 'onnxruntime-web/wasm' },
    conditions: ['onnxruntime-web-use-extern-wasm'],
  },
  { ...ui, entryPoints: ['src/ui/panel/main.tsx'], outfile: 'dist/view.js', plugins: [inlineScripts] },
  { ...ui, entryPoints: ['src/ui/tab/main.tsx'], write: false, plugins: [inlineScripts, translations, recorderPage] },
];

async function main() {
  await fs.mkdir(inRoot('dist/speech'), { recursive: true });
  for (const suffix of ['mjs', 'wasm'])
    await fs.copyFile(
      inRoot(`node_modules/onnxruntime-web/dist/ort-wasm-simd-threaded.${suffix}`),
      inRoot(`dist/speech/runtime.${suffix}`),
    );
  await fs.copyFile(LAME, inRoot('dist/lamejs.js'));
  const grammarLicences = await writeSyntaxFiles(inRoot('dist/syntax'));
  await buildCommandLine();
  if (isWatching) {
    for (const options of bundles) await (await esbuild.context({ ...options, logLevel: 'info' })).watch();
    return;
  }
  const results = await Promise.all(bundles.map((options) => esbuild.build(options)));
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  await writeNotices(
    [...inputs, 'node_modules/lamejs/', 'node_modules/linguist-languages/'],
    grammarLicences,
    inRoot('dist/THIRD_PARTY_NOTICES.txt'),
  );
}

main().catch((error) => {
  // esbuild has already printed its own errors.
  if (!error.errors) console.error(error);
  process.exitCode = 1;
});
