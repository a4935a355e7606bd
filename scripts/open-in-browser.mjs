import fs from 'node:fs';
import path from 'node:path';
import open from 'open';
import { SAMPLE_WORKSPACE, serveWorkbench } from './lib/host.mjs';

// npm runs scripts in the project's root, and tells where the user stood.
const folder = process.argv[2] ? path.resolve(process.env.INIT_CWD ?? '', process.argv[2]) : SAMPLE_WORKSPACE;
if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
  console.error(`${folder} is not a folder. Usage: npm run open-in-browser -- [folder]`);
  process.exit(1);
}

const { url } = await serveWorkbench({ folderPath: folder, port: Number(process.env.PORT ?? 3000) });
const firstFile = [['openFile', 'vscode-test-web://mount/src/retry.js']];
const address = folder === SAMPLE_WORKSPACE ? `${url}?payload=${encodeURIComponent(JSON.stringify(firstFile))}` : url;
console.log(`
VS Code Web is serving ${folder} at

  ${address}

Click in the editor, then hover a marker to hear it. Right-click a line to record.
If the player stays empty, allow third-party cookies for this address and reload.
This host keeps writes in memory: a reload forgets new notes and edits. To keep them, choose
File > Open Folder… > Show Local in Chrome or Edge, and pick a folder on your disk.
Press Ctrl+C to stop.
`);

const hasDisplay =
  process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY || process.env.WSL_DISTRO_NAME;
if (hasDisplay) await open(address).catch(() => console.log('No browser could be opened; open the address yourself.'));
