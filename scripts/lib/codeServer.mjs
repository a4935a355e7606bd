import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findOnPath, installDebianPackages } from './browser.mjs';
import { ROOT } from './host.mjs';

/** code-server 4.N is VS Code 1.N, and runs on one major version of Node only. */
export const CODE_SERVERS = {
  newest: { version: '4.139.1', node: '24' },
  oldest: { version: '4.99.3', node: '20' },
};

/** Installs what is missing. Gives the folder, and the program and its script within that. */
export function ensureCodeServer({ version, node }) {
  if (process.platform !== 'linux') throw new Error('The tests on code-server run only on Linux.');
  if (!findOnPath(['git'])) installDebianPackages(['git']);
  const folder = path.join(ROOT, '.vscode-test', `code-server-${version}`);
  const nodePackage = `node-linux-${process.arch}`;
  const finished = path.join(folder, 'installed');
  if (!fs.existsSync(finished)) {
    console.log(`Installing code-server ${version} in ${folder}`);
    install(folder, { 'code-server': version, [nodePackage]: node });
    fs.writeFileSync(finished, '');
  }
  return { folder, command: [`node_modules/${nodePackage}/bin/node`, 'node_modules/code-server/out/node/entry.js'] };
}

/** No install script runs, so no compiler is needed. What is left unbuilt is the terminal, text search and logging. */
function install(folder, dependencies) {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  // The argon2 of older servers must be compiled. This one comes built, and only passwords use it.
  const manifest = { private: true, dependencies: { ...dependencies, argon2: '0.44.0' } };
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest));
  const server = path.join(folder, 'node_modules/code-server');
  const flags = ['--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  for (const cwd of [folder, path.join(server, 'lib/vscode'), path.join(server, 'lib/vscode/extensions')])
    execFileSync('npm', ['install', '--prefix', cwd, ...flags], { cwd, stdio: 'inherit' });
  fs.rmSync(path.join(server, 'node_modules/argon2'), { recursive: true, force: true });
}
