import assert from 'node:assert/strict';
import { installDebianPackages } from '../../scripts/lib/browser.mjs';

/** The questions asked and the commands run, in order. */
function install({ isDebian = true, isRoot = false, agrees = false }) {
  const steps = [];
  const ask = (question) => (steps.push(question), agrees);
  const run = (...words) => (steps.push(words.join(' ')), true);
  installDebianPackages(['chromium'], { isDebian, isRoot, ask, run });
  return steps;
}

describe('a system package that the tests need', () => {
  const QUESTION = 'Run "sudo apt-get update" and "sudo apt-get install chromium"?';
  const COMMANDS = ['apt-get update -qq', 'apt-get install -y -qq chromium'];

  it('is installed by root without a question', () => assert.deepEqual(install({ isRoot: true }), COMMANDS));

  it('is installed through sudo only after the user agrees', () => {
    assert.deepEqual(install({ agrees: false }), [QUESTION]);
    assert.deepEqual(install({ agrees: true }), [QUESTION, ...COMMANDS.map((command) => `sudo ${command}`)]);
  });

  it('is left alone off Debian', () => assert.deepEqual(install({ isDebian: false, isRoot: true }), []));
});
