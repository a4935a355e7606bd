import { toneNote } from '../support/audio.mjs';
import { Bench } from './bench.mjs';
import { inspectExtensionHost } from './inspector.mjs';
import { inTurns, report } from './report.mjs';

const KEYS = [...'let total = price;', 'Enter', 'Backspace'];
const NOTE = toneNote(440, { seconds: 5, author: 'Ada', peaks: new Uint8Array(200) });
const lines = (count, lineAt) => Array.from({ length: count }, (_, index) => `${lineAt(index)}\n`).join('');
const codeLine = (index) => `    const value${index} = compute(input, ${index});`;

export async function typing() {
  const bench = await new Bench().start();
  await bench.writeCopies(
    Array.from({ length: 5000 }, (_, id) => `.voice-annotations/${id}.mp3`),
    toneNote(440, { seconds: 0.5 }),
  );
  const host = await inspectExtensionHost(bench.page);
  const cases = [
    [
      'A keystroke in 100,000 lines with 100 markers',
      lines(100_000, (n) => (n % 1000 === 10 ? `// voice_annotation_${(n - 10) / 1000}` : codeLine(n))),
      0.05,
    ],
    ['A keystroke above 5,000 markers', lines(10_000, (n) => (n % 2 ? `// voice_annotation_${n >> 1}` : codeLine(n)))],
    ['A keystroke in a 5 MB line with a marker', `${'a=b(c);'.repeat(715_000)}/*voice_annotation_1*/`],
  ];
  for (const [index, [name, text, target]] of cases.entries()) {
    await bench.writeCopies([`big${index}.txt`], text);
    await bench.open(`big${index}.txt`);
    await bench.page.waitForTimeout(3000);
    const type = async () => {
      for (const key of KEYS) await bench.page.keyboard.press(key, { delay: 100 });
      // What waits for a pause in the typing counts too.
      await bench.page.waitForTimeout(2000);
    };
    // In answer to a keystroke, since the editor keeps the joined text until the next one.
    const baseline = async () => {
      await bench.workspace.run(({ vscode }) => {
        globalThis.scanMs = new Promise((resolve) => {
          const listener = vscode.workspace.onDidChangeTextDocument(({ document }) => {
            const startMs = performance.now();
            const { length } = [...document.getText().matchAll(/\bvoice_annotation_\d+\b/g)];
            resolve(length && performance.now() - startMs);
            listener.dispose();
          });
        });
      });
      await bench.page.keyboard.press('x');
      await bench.page.waitForTimeout(1000);
      return bench.workspace.run(() => globalThis.scanMs);
    };
    const ours = async () => (await host.cpuMs('dist/extension.js', type)) / KEYS.length;
    report(`${name}, against one scan`, {
      ...(await inTurns(3, { ours, baseline })),
      target,
    });
    await bench.workspace.execute('workbench.action.revertAndCloseActiveEditor');
  }
  await bench.close();
}

/** Runs in the extension host: lists and reads everything, with as many calls in flight as the index has. */
async function listAndRead({ vscode }) {
  const { fs, workspaceFolders } = vscode.workspace;
  const startMs = performance.now();
  for (let level = [[workspaceFolders[0].uri, vscode.FileType.Directory]]; level.length > 0;) {
    const [entries, next] = [level, []];
    const work = async () => {
      while (entries.length > 0) {
        const [uri, type] = entries.pop();
        if (type === vscode.FileType.File) await fs.readFile(uri);
        else for (const [name, type] of await fs.readDirectory(uri)) next.push([vscode.Uri.joinPath(uri, name), type]);
      }
    };
    await Promise.all(Array.from({ length: 16 }, work));
    level = next;
  }
  return (performance.now() - startMs) / 1000;
}

export async function indexing() {
  const bench = await new Bench().start();
  const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
  const addFiles = (from, to) =>
    bench.writeCopies(
      range(from, to).map((n) => [
        `part${Math.floor(n / 500)}/module${Math.floor(n / 25)}/file${n}.js`,
        n % 10 ? '' : `// voice_annotation_${n / 10}\n`,
      ]),
      lines(80, codeLine),
    );
  const index = (noteCount) => async () => {
    // Written anew, so that nothing remembered of them counts.
    await bench.writeCopies(
      range(0, noteCount).map((id) => `.voice-annotations/${id}.mp3`),
      NOTE,
    );
    const startMs = performance.now();
    await bench.workspace.execute('voiceAnnotation.refresh');
    return (performance.now() - startMs) / 1000;
  };
  await addFiles(0, 1000);
  const small = await inTurns(5, { ours: index(100) });
  await addFiles(1000, 10_000);
  const large = await inTurns(3, { ours: index(1000), baseline: () => bench.workspace.run(listAndRead) });
  report('Indexing 10,000 files with 1,000 notes, against listing and reading', { ...large, unit: 's', target: 1.3 });
  report('The same against 1,000 files with 100 notes', {
    ours: large.ours,
    baseline: small.ours,
    unit: 's',
    target: 12,
  });

  const reopenToResult = async () => {
    await bench.reload();
    await bench.page.waitForTimeout(5000);
    const startMs = performance.now();
    await bench.workspace.run(({ vscode }) => void vscode.commands.executeCommand('voiceAnnotation.search'));
    await bench.page.getByPlaceholder('Search voice notes').fill('file9990.js');
    await bench.quickPickRows.first().filter({ hasText: 'file9990.js' }).waitFor();
    const seconds = (performance.now() - startMs) / 1000;
    await bench.page.keyboard.press('Escape');
    return seconds;
  };
  report('The first search result after reopening, against a full scan', {
    ...(await inTurns(3, { ours: reopenToResult })),
    baseline: large.ours,
    unit: 's',
    target: 0.05,
  });
  await bench.close();
}
