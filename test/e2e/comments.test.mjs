import assert from 'node:assert/strict';
import { toneNote } from '../support/audio.mjs';
import { eventually } from '../support/wait.mjs';
import { useWorkbench } from '../support/workbench.mjs';

/** Each file is given as it should be after saving: `M` stands for the marker, and HERE for where the cursor was. */
const CASES = {
  'tabs.ts': 'if (a) {\n\t// M\n\tHERE();\n}\n',
  'children.jsx': 'const a = (\n  <ul>\n    {/* M */}\n    <li>HERE</li>\n  </ul>\n);\n',
  'root.jsx': 'const a = (\n  // M\n  <p>HERE</p>\n);\n',
  'sql.py': '# M\nQ = """\nHERE\n"""\n',
  'script.html': '<script>\n  // M\n  HERE();\n</script>\n',
  'a.md': '# Title\n\n<!-- M -->\nSome HERE text.\n',
  'a.yaml': '# M\na: |\n  HERE\n',
  'crlf.c': 'int a;\r\n// M\r\nint HERE;\r\n',
  'shebang.sh': '#!/bin/HERE\n# M\necho hi\n',
  'first.php': '<?php HERE();\n// M\necho 1;\n',
  'App.vue': '<script setup>\n// M\nconst HERE = 1;\n</script>\n',
  'go.mod': 'module a\n\n// M\ngo HERE\n',
  'a.txt': 'one\nM\ntwo HERE\n',
};
const withoutMarker = (text) => text.replace(/^.*\bM\b.*\r?\n/m, '');

describe("the marker's comment", () => {
  const wb = useWorkbench();
  let lastId = 1000;

  async function pasteNote(tags) {
    await wb.copyParcel(String(++lastId), toneNote(440, { seconds: 0.5, ...tags }));
    await wb.paste();
    return wb.savedNote();
  }

  for (const [file, expected] of Object.entries(CASES)) {
    it(`is right in ${file}, pasted in mid-line, and one Undo removes it`, async () => {
      await wb.open(file, withoutMarker(expected));
      await wb.click('HERE');
      const { text, marker } = await pasteNote();
      assert.equal(text, expected.replace(/\bM\b/, marker));

      await wb.page.keyboard.press('ControlOrMeta+z');
      await eventually(async () => assert.equal(await wb.workspace.text(), withoutMarker(expected)));
      assert.ok((await wb.workspace.list()).includes(`${lastId}.mp3`));
    });
  }

  it('goes above a selection, and leaves it selected', async () => {
    await wb.open('selection.js', 'const a = 1;\nconst b = 2;\nconst c = 3;\n');
    await wb.click('const b');
    for (const key of ['Home', 'Shift+ArrowDown', 'Shift+End']) await wb.page.keyboard.press(key);
    const { text, marker } = await pasteNote();
    assert.equal(text, `const a = 1;\n// ${marker}\nconst b = 2;\nconst c = 3;\n`);
    assert.equal((await wb.workspace.cursor()).selected, 'const b = 2;\nconst c = 3;');
  });

  it('keeps what the user typed before it out of the Undo', async () => {
    await wb.open('typed.js', 'let a;\n');
    await wb.page.keyboard.type('/**/');
    await pasteNote();
    await wb.page.keyboard.press('ControlOrMeta+z');
    await eventually(async () => assert.equal(await wb.workspace.text(), '/**/let a;\n'));
  });

  it('lands in one edit while the user types, and takes none of the keys', async () => {
    await wb.open('typing.js', 'let a;\n');
    await wb.workspace.run(({ vscode }) => {
      const edits = (globalThis.markerEdits = []);
      vscode.workspace.onDidChangeTextDocument(({ contentChanges }) =>
        edits.push(...contentChanges.map(({ text }) => text).filter((text) => text.includes('voice_annotation_'))),
      );
    });
    await wb.workspace.write({ 'typing.mp3': toneNote(440, { seconds: 0.5 }) });
    await wb.workspace.run(
      ({ vscode, uriOf }) => void vscode.commands.executeCommand('voiceAnnotation.import', uriOf('typing.mp3')),
    );
    let typed = '';
    const type = (text) => wb.page.keyboard.type(text, { delay: 30 }).then(() => (typed += text));
    await eventually(() => type('123').then(() => wb.statusBar.getByText('Voice note saved').isVisible()));
    await type('456');
    const { marker } = await wb.savedNote();
    await eventually(async () => assert.equal(await wb.workspace.text(), `// ${marker}\n${typed}let a;\n`));
    assert.deepEqual(await wb.workspace.run(() => globalThis.markerEdits), [`// ${marker}\n`]);
  });

  it('is offered on the clipboard in a file of unknown format, or of over 2 million characters', async () => {
    for (const [file, text, reason] of [
      ['a.unheard', 'a\n', 'The format of this file is unknown'],
      ['huge.log.js', `${'a'.repeat(999)}\n`.repeat(2001), 'This file is too large'],
    ]) {
      await wb.open(file, text);
      await wb.copyParcel(String(++lastId), toneNote(440, { seconds: 0.5 }));
      await wb.paste();
      await wb.answer(reason, 'Copy marker');
      assert.equal(await wb.workspace.text(file), text);
    }
  });

  it('comes with a warning and a fix where git ignores its note', async () => {
    await wb.workspace.write({ '.gitignore': '*.mp3' });
    await wb.open('ignored.py', 'a = 1\n');
    await pasteNote();
    await wb.answer('Git ignores .voice-annotations/', 'Add to .gitignore');
    await eventually(async () =>
      assert.equal(
        Buffer.from(await wb.workspace.read('.gitignore')).toString(),
        '*.mp3\n!/.voice-annotations/*.mp3\n',
      ),
    );
  });

  it('carries a title that cannot close it', async () => {
    await wb.open('title.css', 'a {}\n');
    const { text, marker } = await pasteNote({ title: 'Why */ this\nis ${1:so}' });
    assert.equal(text, `/* ${marker} Why * / this is \${1:so} */\na {}\n`);
  });

  it('is not put into strict JSON, and is offered on the clipboard', async () => {
    await wb.open('data.json', '{ "a": 1 }\n');
    await wb.copyParcel('77', toneNote(440, { seconds: 0.5 }));
    await wb.paste();
    await wb.answer('A comment would break this file', 'Copy marker');
    assert.equal(await wb.workspace.text('data.json'), '{ "a": 1 }\n');
    assert.ok((await wb.workspace.list()).includes('77.mp3'));
    await wb.open('elsewhere.txt', '');
    await wb.paste();
    await eventually(async () => assert.equal(await wb.workspace.text(), 'voice_annotation_77'));
  });

  it('leaves any other paste alone', async () => {
    await wb.open('other.js', '');
    await wb.copy({ 'text/plain': 'plain words', 'text/html': '<b data-voice-annotation="AAAA">plain words</b>' });
    await wb.paste();
    await eventually(async () => assert.equal(await wb.workspace.text(), 'plain words'));
  });
});
