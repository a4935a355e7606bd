import assert from 'node:assert/strict';
import { encodeMp3 } from '../../scripts/lib/mp3.mjs';
import { createNoteFile, readNoteFile } from '../../src/core/note/noteFile.ts';
import { assertAccessible } from '../support/accessibility.mjs';
import { fixture, HOSTILE_TEXT, tone, toneNote } from '../support/audio.mjs';
import { hollowModel, serveModel, stoppingAt } from '../support/speechServer.mjs';
import { eventually } from '../support/wait.mjs';
import { useWorkbench } from '../support/workbench.mjs';

const SENTENCES = [
  { atMs: 0, text: 'Never call chargeTwice here.' },
  { atMs: 20_000, text: HOSTILE_TEXT },
  { atMs: 40_000, text: '我们重试三次。' },
];
// Each sentence has a pitch of its own.
const AUDIO = [500, 700, 900].flatMap((hz) => Array(4).fill(encodeMp3(tone(hz, 4.94))));
const noteWith = (transcriptState) =>
  createNoteFile(AUDIO, { transcript: { language: 'eng', isTimed: true, sentences: SENTENCES }, transcriptState });

describe('transcripts', () => {
  const wb = useWorkbench();
  let id = 300;
  let server;
  before(async () => (server = await serveModel(hollowModel())));
  after(() => server.close());
  beforeEach(async () => {
    Object.assign(server, { requests: [], intercept: undefined });
    await wb.workspace.configure('voiceAnnotation.speechModel', `${server.url}${++id}/whisper-tiny`);
  });
  afterEach(() => wb.workspace.remove(`code${id}.py`));

  async function openMarked(note) {
    await wb.workspace.write({ [`.voice-annotations/${id}.mp3`]: note });
    await wb.open(`code${id}.py`, `# voice_annotation_${id}\ncode = 1\n`);
    await wb.click('code = 1');
  }
  const tagsOnDisk = async () => readNoteFile(await wb.workspace.read(`.voice-annotations/${id}.mp3`)).tags;
  const currentSentence = () => wb.view.locator('.transcript [aria-current="true"]').innerText();

  it('show as plain text in the hover and the player, which marks the sentence and seeks on a click', async () => {
    await openMarked(noteWith('machine'));
    const hover = await wb.hoverAndHear(`voice_annotation_${id}`, 500);
    assert.ok(hover.includes(`Machine-made transcript\nNever call chargeTwice here. ${HOSTILE_TEXT}`), hover);
    await wb.view.getByRole('heading', { name: 'Never call chargeTwice here.' }).waitFor();
    assert.match(await currentSentence(), /Never call/);
    await wb.screenshot('transcript');
    await wb.view.getByRole('button', { name: `0:20 ${HOSTILE_TEXT}` }).click();
    await wb.ears.hear(700);
    assert.ok((await currentSentence()).includes(HOSTILE_TEXT));
    await assertAccessible(wb.view);
  });

  it('are searched, also in Chinese, and play from the sentence', async () => {
    await openMarked(noteWith('machine'));
    for (const [query, row, hz] of [
      ['重试', '我们重试三次', 900],
      ['charge twice here', '0:00', 500],
    ]) {
      await wb.palette('Search Voice Notes');
      await wb.page.getByPlaceholder('Search voice notes by').fill(query);
      await wb.quickPickRows.first().filter({ hasText: row }).waitFor();
      await wb.page.keyboard.press('Enter');
      await wb.ears.hear(hz);
    }
  });

  it('are corrected and removed in Edit, and a correction is not replaced unasked', async () => {
    await openMarked(noteWith('machine'));
    await wb.palette('Edit Voice Note');
    await wb.view.getByRole('textbox', { name: 'Transcript' }).fill(`Always call it.\n${SENTENCES[2].text}`);
    await wb.clickInView('Save changes');
    await eventually(async () => assert.equal((await tagsOnDisk()).transcriptState, 'corrected'));
    assert.deepEqual((await tagsOnDisk()).transcript.sentences, [{ atMs: 0, text: 'Always call it.' }, SENTENCES[2]]);

    await wb.click('code = 1');
    await wb.palette('Transcribe Voice Note');
    assert.match(await wb.confirm('Cancel'), /corrected by a person/);
    await wb.palette('Edit Voice Note');
    await wb.clickInView('Remove the transcript');
    await wb.clickInView('Save changes');
    await eventually(async () => assert.equal((await tagsOnDisk()).transcriptState, 'removed'));
    assert.equal((await tagsOnDisk()).transcript, undefined);
  });

  it("are offered for the MP3 notes that never had one, with the user's own ticked", async () => {
    await wb.workspace.configure('voiceAnnotation.author', 'Me');
    const notes = [
      toneNote(440, { seconds: 1, title: 'Mine', author: 'Me' }),
      toneNote(440, { seconds: 1, title: 'Theirs', author: 'Other' }),
      toneNote(440, { seconds: 1, transcriptState: 'removed' }),
      noteWith('machine'),
      fixture('tone-opus.ogg'),
    ];
    await wb.workspace.write(Object.fromEntries(notes.map((note, index) => [`.voice-annotations/${index}.mp3`, note])));
    await wb.open(`code${id}.py`, notes.map((_, index) => `# voice_annotation_${index}\n`).join(''));
    await wb.workspace.execute('voiceAnnotation.refresh');
    await wb.palette('Transcribe All Voice Notes…');
    await wb.quickPickRows.filter({ hasText: 'Theirs' }).waitFor();
    const rows = await wb.quickPickRows.evaluateAll((all) =>
      all.map((row) => [
        /Mine|Theirs/.exec(row.innerText)?.[0],
        row.querySelector('[aria-checked="true"], :checked') !== null,
      ]),
    );
    assert.deepEqual(rows, [
      ['Mine', true],
      ['Theirs', false],
    ]);
  });

  it('request nothing before consent, and ask about new notes only once', async () => {
    await wb.workspace.configure('voiceAnnotation.transcripts', 'ask');
    await wb.open(`code${id}.py`, 'code = 1\n');
    const save = async (noteId) => {
      await wb.copyParcel(noteId, toneNote(440, { seconds: 1 }));
      await wb.paste();
      await wb.savedNote();
    };
    await save(String(id));
    const question = await wb.notification('Give your notes a transcript');
    assert.match(await question.innerText(), /about 66 MB\) from http:\/\/localhost/);
    await wb.workspace.execute('notifications.clearAll');
    await save(`${id}0`);
    await wb.palette('Transcribe Voice Note');
    assert.match(await wb.confirm('Cancel'), /about 66 MB/);
    assert.deepEqual([await wb.notifications(), server.requests], [[], []]);
  });

  it("take neither consent nor a model's source from the workspace", async () => {
    await wb.workspace.configure('voiceAnnotation.transcripts', undefined);
    await wb.workspace.configure('voiceAnnotation.speechModel', undefined);
    await wb.workspace.write({
      '.vscode/settings.json': JSON.stringify({
        'voiceAnnotation.transcripts': 'always',
        'voiceAnnotation.speechModel': server.url,
        'editor.tabSize': 7,
      }),
    });
    await eventually(() =>
      wb.workspace.run(({ vscode }) => vscode.workspace.getConfiguration('editor').get('tabSize') === 7),
    );
    await openMarked(toneNote(440, { seconds: 1 }));
    await wb.palette('Transcribe Voice Note');
    assert.match(await wb.confirm('Cancel'), /about 139 MB\) from https:\/\/huggingface.co\/Xenova\/whisper-base/);
    await wb.workspace.remove('.vscode');
  });

  it('have a download that shows progress, is cancelled, goes on, is kept and is deleted', async () => {
    await wb.workspace.configure('voiceAnnotation.transcripts', 'always');
    await openMarked(fixture('format-1.mp3'));
    server.intercept = stoppingAt(7_000_000);
    await wb.palette('Transcribe Voice Note');
    await wb.answer(/Downloading the speech model: [56]/, 'Cancel');
    await wb.statusBar.getByText('Transcribing').waitFor({ state: 'hidden' });

    Object.assign(server, { requests: [], intercept: undefined });
    await wb.palette('Transcribe Voice Note');
    await wb.statusBar.getByText('Transcribing').waitFor();
    await wb.statusBar.getByText('Transcribing').waitFor({ state: 'hidden', timeout: 60_000 });
    await wb.notification('The speech model failed');
    assert.deepEqual(
      server.requests.map(({ start }) => start > 0),
      [true, false],
    );

    await wb.workspace.configure('voiceAnnotation.transcripts', 'never');
    await wb.palette('Delete the Downloaded Speech Model');
    await wb.statusBar.getByText('The speech model is deleted').waitFor();
    await wb.palette('Transcribe Voice Note');
    assert.match(await wb.confirm('Cancel'), /Download the speech model/);
  });

  it("name the cause: no network, a proxy's page, a folder that is no model", async () => {
    await wb.workspace.configure('voiceAnnotation.transcripts', 'always');
    await openMarked(toneNote(440, { seconds: 1 }));
    const root = await wb.workspace.run(({ uriOf }) => uriOf('.').toString());
    for (const [intercept, source, message] of [
      [(_, response) => response.destroy(), server.url, 'You may be offline'],
      [(_, response) => response.end('<html>Blocked</html>'), server.url, 'A proxy or a sign-in page'],
      [undefined, root, 'is not a folder with a speech model: it has no config.json'],
    ]) {
      server.intercept = intercept;
      await wb.workspace.configure('voiceAnnotation.speechModel', source);
      await wb.palette('Transcribe Voice Note');
      await wb.notification(message);
    }
  });
});
