// These reach the package registry, and install what is committed.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../scripts/lib/host.mjs';
import { marker, note, useFolders } from '../support/commandLine.mjs';

/** `npm run` hands its own settings down, the checkout's folder among them. */
const env = Object.fromEntries(
  Object.keys(process.env).flatMap((name) =>
    /^npm_(config_(local_)?prefix|package_|lifecycle_)/i.test(name) ? [[name, undefined]] : [],
  ),
);

function shell(folder, command) {
  return folder.spawn(command, [], { shell: true, env });
}

function npm(folder, command) {
  const { status, stdout, stderr } = shell(folder, `npm ${command} --no-audit --no-fund`);
  assert.equal(status, 0, stderr);
  return stdout;
}

describe('the command line, installed outside the checkout', function () {
  this.timeout(600_000);
  const folderWith = useFolders();
  const clone = () => folderWith().git('clone', '-q', ROOT, '.');

  function assertInstalls(source) {
    const project = folderWith({
      'package.json': '{}',
      'a.js': `// ${marker(1)}\n// ${marker(2)}\n`,
      '.voice-annotations/1.mp3': note(),
    });
    npm(project, `install --save-dev "${source}"`);
    const names = (folder) => fs.readdirSync(project.pathOf(folder)).filter((name) => !name.startsWith('.'));
    assert.deepEqual(names('node_modules'), ['voice-annotation']);
    assert.deepEqual(names('node_modules/voice-annotation/dist').sort(), ['CLI_NOTICES.txt', 'cli.js']);
    assert.ok(names('node_modules/voice-annotation').includes('api.d.ts'));

    const { status, stdout } = shell(project, `"${project.pathOf('node_modules/.bin/voice-annotation')}" check`);
    assert.deepEqual([status, stdout], [1, `a.js:2:4: error: the audio of ${marker(2)} is missing\n`]);
  }

  it('runs from the tarball that a fresh checkout packs, and brings no other package', () => {
    const checkout = clone();
    // The git URL's test installs the development tools afresh.
    fs.symlinkSync(path.join(ROOT, 'node_modules'), checkout.pathOf('node_modules'), 'junction');
    assertInstalls(checkout.pathOf(npm(checkout, 'pack').trim().split('\n').at(-1)));
  });

  it('runs from a git URL', () => assertInstalls(`git+${pathToFileURL(clone().path)}`));
});
