import assert from 'node:assert/strict';
import { recorderAccess, runsAsPage } from '../../src/extension/recording/recorderAccess.ts';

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

describe("a server's answer for the recorder page", () => {
  const html = { 'Content-Type': 'text/html; charset=utf-8' };
  for (const [headers, expected] of [
    [html, true],
    [{ ...html, 'Content-Security-Policy': "frame-ancestors 'none'" }, true],
    [{ 'Content-Type': 'text/plain' }, false],
    [{ 'Content-Type': 'application/octet-stream' }, false],
    [{ ...html, 'Content-Disposition': 'attachment; filename=a.html' }, false],
    [{ ...html, 'Content-Security-Policy': 'sandbox' }, false],
    [{ ...html, 'Content-Security-Policy': "img-src *; default-src 'none'" }, false],
  ])
    it(`${expected ? 'runs' : 'does not run'} with ${JSON.stringify(headers)}`, () =>
      assert.equal(runsAsPage(new Headers(headers)), expected));
});
