// The command line is built alone too, since npm does that for an install from git.
const path = require('node:path');
const esbuild = require('esbuild');
const { version } = require('../package.json');
const { writeNotices } = require('./lib/notices.js');

const ROOT = path.join(__dirname, '..');

async function buildCommandLine() {
  const { metafile } = await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli.js',
    bundle: true,
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    banner: { js: '#!/usr/bin/env node' },
    define: { VERSION: JSON.stringify(version) },
    metafile: true,
    logLevel: 'warning',
  });
  await writeNotices(Object.keys(metafile.inputs), [], path.join(ROOT, 'dist/CLI_NOTICES.txt'));
}

if (require.main === module) buildCommandLine();

module.exports = { buildCommandLine };
