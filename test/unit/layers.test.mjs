import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';

const REFUSED = {
  upward: ['core/basics', "import { a } from '../note/tags';"],
  'sideways between features': ['extension/editing', "import { a } from '../recording/cues';"],
  'of a type only': ['extension/host', "import type { A } from '../notes/noteStore';"],
  'as a re-export': ['extension/notes', "export * from '../playback/playback';"],
  'inside a type': ['extension/host', "type A = import('../notes/noteStore').A;"],
  'at run time': ['extension/host', "void import('../notes/noteStore');"],
  'by a detour': ['extension/editing', "import { a } from '../host/../recording/cues';"],
  'from ui to extension': ['ui/panel', "import { a } from '../../extension/host/events';"],
  'from core to ui': ['core/workspace', "import { a } from '../../ui/audio/output';"],
  'from the command line to the extension': ['cli', "import { a } from '../extension/host/events';"],
  'of the API in a feature': ['extension/tours', "import { a } from '../api';"],
  'of vscode in core': ['core/note', "import type * as vscode from 'vscode';"],
  'of Node in the extension': ['extension/host', "import fs from 'node:fs';"],
  'in a folder that is not in the table': ['extension/unlisted', "import { a } from '../host/events';"],
};
const ALLOWED = {
  downward: ['extension/editing', "import { a } from '../notes/noteStore';"],
  'within a folder': ['core/note', "export * from './tags';"],
  'from ui to core': ['ui/panel', "import type { A } from '../../core/protocol/messages';"],
  'of vscode in the extension': ['extension/host', "import * as vscode from 'vscode';"],
};

describe('the table of layers', function () {
  this.timeout(60_000);
  // The import rules need no types, which take seconds to load.
  const eslint = new ESLint({
    cwd: fileURLToPath(new URL('../..', import.meta.url)),
    overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
    ruleFilter: ({ ruleId }) => ruleId.startsWith('no-restricted-'),
  });

  async function isRefused([folder, code]) {
    const [{ errorCount, fatalErrorCount }] = await eslint.lintText(code, { filePath: `src/${folder}/sample.ts` });
    assert.equal(fatalErrorCount, 0);
    return errorCount > 0;
  }

  for (const [name, sample] of Object.entries(REFUSED))
    it(`refuses an import ${name}`, async () => assert.equal(await isRefused(sample), true));
  for (const [name, sample] of Object.entries(ALLOWED))
    it(`allows an import ${name}`, async () => assert.equal(await isRefused(sample), false));
});
