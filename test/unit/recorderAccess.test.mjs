import assert from 'node:assert/strict';
import { recorderAccess } from '../../src/extension/recording/recorderAccess.ts';

const at = (scheme, path = '/extension', authority = '') => ({ scheme, authority, path });
const storage = (path, authority) => at('vscode-userdata', path, authority);

describe('the recorder page', () => {
  for (const [host, expected, ...facts] of [
    ['vscode.dev', 'serve', at('https'), storage('/User/globalStorage'), false],
    ['a browser, with the extension on a remote machine', 'download', at('vscode-remote'), storage('/User'), false],
    ['Windows', 'open-copy', at('file'), storage('/c:/Users/Ada Byron/AppData'), true],
    ['Windows with a Chinese user name', 'reveal-copy', at('file'), storage('/C:/Users/王/AppData'), true],
    ['Windows with such a profile on a share', 'reveal-copy', at('file'), storage('/home/Zoë', 'server'), true],
    ['macOS with a Chinese user name', 'open-copy', at('file'), storage('/Users/王/Library'), true],
  ]) {
    it(`is reached by "${expected}" on ${host}`, () => assert.equal(recorderAccess(...facts), expected));
  }
});
