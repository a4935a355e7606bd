import assert from 'node:assert/strict';
import { MAX_PICTURE_BYTES } from '../../src/core/basics/limits.ts';
import { assertAccessible } from '../support/accessibility.mjs';
import { decode, fixture, HOSTILE_TEXT, independentTags, tone, toneMp3, toneNote } from '../support/audio.mjs';
import { noisePng } from '../support/pictures.mjs';
import { eventually } from '../support/wait.mjs';
import { REPOSITORY, useWorkbench } from '../support/workbench.mjs';

const AUDIO = toneMp3(440, 2);

describe('writing and changing notes', () => {
  const wb = useWorkbench({ host: { folderUri: REPOSITORY } });
  let id = 100;
  const notePath = () => `.voice-annotations/${id}.mp3`;
  const onDisk = async (path) => new TextDecoder().decode(await wb.workspace.read(path));
  async function openMarked(note, comment = '') {
    await wb.workspace.write({ [`.voice-annotations/${++id}.mp3`]: note });
    await wb.open(`code${id}.py`, `# voice_annotation_${id}${comment}\ncode = 1\n`);
    await wb.click('code = 1');
  }
  async function retitle(title) {
    await wb.palette('Edit Voice Note');
    await wb.view.getByLabel('Title').fill(title);
    await wb.clickInView('Save changes');
  }

  it('records a title, text and pictures that are picked, pasted or dropped, and passes axe', async () => {
    await wb.open('new.py', 'code = 1\n');
    const recorder = await wb.recorderTab();
    const { page } = recorder;
    await assertAccessible(page);
    await recorder.record();
    await page.getByLabel('Title').fill(HOSTILE_TEXT);
    await page.getByLabel('Text').fill('Two\nlines');
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), recorder.click('Add pictures')]);
    await chooser.setFiles([
      { name: 'large.png', mimeType: 'image/png', buffer: Buffer.from(noisePng(1600, 1200)) },
      { name: 'fake.png', mimeType: 'image/png', buffer: Buffer.from('words') },
    ]);
    await recorder.shows('fake.png is not a picture');
    const small = [...noisePng(8, 8)];
    await page.evaluate(
      (bytes) =>
        navigator.clipboard.write([
          new ClipboardItem({ 'image/png': new Blob([new Uint8Array(bytes)], { type: 'image/png' }) }),
        ]),
      small,
    );
    await page.keyboard.press('ControlOrMeta+v');
    await page.getByAltText('Picture 2').waitFor();
    const dataTransfer = await page.evaluateHandle((bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'dropped.png'));
      return transfer;
    }, small);
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await page.getByAltText('Picture 3').waitFor();
    await recorder.copy();
    await assertAccessible(page);
    await page.emulateMedia({ colorScheme: 'dark' });
    await assertAccessible(page);
    await wb.paste();

    const { marker, text, file } = await wb.savedNote();
    assert.equal(text, `# ${marker} ${HOSTILE_TEXT}\ncode = 1\n`);
    const { title, comment, images } = await independentTags(file);
    assert.deepEqual([title, comment], [HOSTILE_TEXT, 'Two\nlines']);
    assert.deepEqual(
      images.map(({ mimeType }) => mimeType),
      ['image/jpeg', 'image/png', 'image/png'],
    );
    assert.ok(images[0].data.length <= MAX_PICTURE_BYTES);
    assert.deepEqual([...images[2].data], small);
  });

  it('records, plays and finds by keyboard alone', async () => {
    await wb.open('keys.py', 'code = 1\n');
    wb.speak(tone(810, 5));
    const recorder = await wb.recorderTab(() => wb.palette('Record Voice Note'));
    const { keyboard } = recorder.page;
    const pressOn = async (name) => {
      await recorder.button(name).and(recorder.page.locator(':focus')).waitFor();
      await keyboard.press('Enter');
    };
    await recorder.untilSeconds(3);
    await pressOn('Stop');
    await recorder.shows('Go back to the editor');
    await wb.paste();
    await wb.savedNote();

    await wb.palette('Search Voice Notes');
    await wb.quickPickRows.first().waitFor();
    await wb.page.keyboard.type('keys.py');
    await wb.page.keyboard.press('Enter');
    await wb.ears.hear(810);
    await wb.palette('Focus on Player View');
    await eventually(async () => {
      await wb.page.keyboard.press('Tab');
      return (await wb.view.locator(':focus').getAttribute('aria-label', { timeout: 500 })) === 'Stop playback';
    });
    await wb.page.keyboard.press('Space');
    await wb.view.getByText('0:00 / 0:03').waitFor();
  });

  describe('edit', () => {
    it('changes title, text and pictures, and the comment, but not the audio', async () => {
      const pictures = [4, 6].map((size) => ({ mimeType: 'image/png', bytes: noisePng(size, size) }));
      await openMarked(toneNote(440, { seconds: 2, title: 'Old', author: 'Ada', pictures }), ' Old');
      await wb.hover('voice_annotation_');
      await wb.clickInHover('Edit');
      assert.equal(await wb.view.getByLabel('Title').inputValue(), 'Old');
      await wb.view.getByLabel('Title').fill('New');
      await wb.view.getByLabel('Text').fill('Words');
      await wb.clickInView('Remove picture 1');
      await assertAccessible(wb.view);
      await wb.screenshot('edit');
      await wb.clickInView('Save changes');
      await eventually(async () =>
        assert.equal(await onDisk(`code${id}.py`), `# voice_annotation_${id} New\ncode = 1\n`),
      );

      const file = await wb.workspace.read(notePath());
      assert.deepEqual(file.subarray(-AUDIO.length), AUDIO);
      const { title, comment, artist, images } = await independentTags(file);
      assert.deepEqual([title, comment, artist], ['New', 'Words', 'Ada']);
      assert.deepEqual(
        images.map(({ data }) => new Uint8Array(data)),
        [pictures[1].bytes],
      );
      assert.match(await wb.hover('voice_annotation_'), /^New[^]*Words/);
    });

    it('unwraps a note of the original extension', async () => {
      await openMarked(fixture('original-upload.mp3'));
      await retitle('Unwrapped');
      await eventually(async () =>
        assert.equal((await independentTags(await wb.workspace.read(notePath()))).title, 'Unwrapped'),
      );
      assert.equal(Math.floor((await decode(await wb.workspace.read(notePath()))).seconds), 9);
    });

    it('offers to import another container as a new note, and leaves its file alone', async () => {
      await openMarked(fixture('tone-opus.ogg'));
      await wb.palette('Edit Voice Note');
      await wb.answer('Only an MP3 can hold a title', 'Import as a new note');
      const { marker, text } = await wb.savedNote();
      assert.equal(text, `# ${marker}\ncode = 1\n`);
      assert.notEqual(marker, `voice_annotation_${id}`);
      assert.deepEqual(await wb.workspace.read(notePath()), fixture('tone-opus.ogg'));
    });

    for (const operation of ['writeFile', 'rename']) {
      it(`leaves the old file whole, and the form open, when ${operation} fails`, async () => {
        const note = toneNote(440, { seconds: 2, title: 'Old' });
        await openMarked(note);
        const names = await wb.workspace.list();
        await wb.workspace.setRepository({ faults: [{ operation, pattern: '\\.tmp$' }] });
        await retitle('New');
        await wb.notification('the note is as it was');
        assert.deepEqual(await wb.workspace.read(notePath()), note);
        assert.deepEqual(await wb.workspace.list(), names);
        await wb.workspace.execute('notifications.clearAll');
        assert.equal(await wb.view.getByLabel('Title').inputValue(), 'New');
        await wb.clickInView('Cancel');
      });
    }

    it('leaves a note that plays even when it can neither finish nor go back', async () => {
      await openMarked(toneNote(650));
      await wb.workspace.setRepository({ faults: [{ operation: 'rename', pattern: '\\.tmp$|/voice_annotation_' }] });
      await retitle('New');
      await wb.notification('The changes were not saved');
      await wb.workspace.execute('notifications.clearAll');
      await wb.clickInView('Cancel');
      await wb.hoverAndHear('voice_annotation_', 650);
    });
  });

  it('recording again replaces the marker, keeps the title, and leaves the old file', async () => {
    await openMarked(toneNote(440, { seconds: 1, title: 'Kept' }), ' Kept');
    await wb.palette('Edit Voice Note');
    await wb.recorderTab(() => wb.clickInView('Record it again'));
    await wb.copyParcel('9000', toneNote(880, { seconds: 1 }));
    await wb.paste();
    const { text, file } = await wb.savedNote();
    assert.equal(text, '# voice_annotation_9000 Kept\ncode = 1\n');
    assert.equal((await independentTags(file)).title, 'Kept');
    assert.ok((await wb.workspace.list()).includes(`${id}.mp3`));
  });

  it('delete removes the note and all its markers after one confirmation, and leaves valid code', async () => {
    await openMarked(toneNote(440, { seconds: 1, title: HOSTILE_TEXT }), ` ${HOSTILE_TEXT}`);
    const marker = `voice_annotation_${id}`;
    const others = {
      'list.jsx': [`<ul>\r\n  {/* ${marker} */}\r\n</ul>;\r\n`, '<ul>\r\n</ul>;\r\n'],
      'tight.c': [`int/*${marker}*/a; // ${marker}\n`, 'int a;\n'],
      'words.sql': [`-- see ${marker} for why\nSELECT 1;\n-- ${marker}`, '-- see for why\nSELECT 1;'],
    };
    await wb.workspace.write(Object.fromEntries(Object.entries(others).map(([path, [before]]) => [path, before])));

    await wb.palette('Delete Voice Note');
    await wb.confirm('Cancel');
    assert.ok((await wb.workspace.list()).includes(`${id}.mp3`));

    await wb.hover('voice_annotation_');
    await wb.clickInHover('Delete');
    const question = await wb.confirm('Delete');
    assert.ok(question.includes(HOSTILE_TEXT), question);
    assert.match(question, /markers \(6\)[^]*permanent/);
    await eventually(async () => !(await wb.workspace.list()).includes(`${id}.mp3`));
    assert.equal(await onDisk(`code${id}.py`), 'code = 1\n');
    for (const [path, [, after]] of Object.entries(others)) assert.equal(await onDisk(path), after);
  });
});
