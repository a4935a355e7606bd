import assert from 'node:assert/strict';
import { encodeMp3 } from '../../scripts/lib/mp3.mjs';
import { TEST_MODEL } from '../../scripts/lib/speechModel.mjs';
import { createNoteFile, readNoteFile } from '../../src/core/note/noteFile.ts';
import { textOf } from '../../src/core/transcript/transcript.ts';
import { temporaryFolder } from '../support/browser.mjs';
import { decode, fixture, tone } from '../support/audio.mjs';
import { modelIn, serveModel } from '../support/speechServer.mjs';
import { useWorkbench } from '../support/workbench.mjs';

const ENGLISH = readNoteFile(fixture('speech-english.mp3'));
const CODE = 'function chargeTwice() {}\nconst here = 1;\n';

function useSpeech(host) {
  const wb = useWorkbench({ host: { folderPath: temporaryFolder(), ...host } });
  let lastId = 500;
  before(async () => {
    wb.model = await serveModel(modelIn(TEST_MODEL));
    await wb.workspace.configure('voiceAnnotation.speechModel', wb.model.url);
  });
  after(() => wb.model.close());
  wb.transcriptOf = async (id) => readNoteFile(await wb.workspace.read(`.voice-annotations/${id}.mp3`)).tags.transcript;
  wb.startTranscribing = async (note) => {
    await wb.workspace.configure('voiceAnnotation.transcripts', 'always');
    await wb.workspace.write({ [`.voice-annotations/${++lastId}.mp3`]: note });
    await wb.open(`code${lastId}.js`, `// voice_annotation_${lastId}\n${CODE}`);
    await wb.palette('Transcribe Voice Note');
    await wb.statusBar.getByText('Transcribing').waitFor();
    return lastId;
  };
  wb.untilTranscribed = async (id, timeout = 90_000) => {
    await wb.statusBar.getByText('Transcribing').waitFor({ state: 'hidden', timeout });
    assert.deepEqual(
      (await wb.notifications()).filter((text) => text.includes('no new transcript')),
      [],
    );
    return wb.transcriptOf(id);
  };
  wb.transcribe = async (note, timeout) => wb.untilTranscribed(await wb.startTranscribing(note), timeout);
  return wb;
}

describe('the real speech model', function () {
  this.timeout(180_000);
  const wb = useSpeech();

  it('goes from the microphone to a search hit, with the spelling of the code', async () => {
    await wb.workspace.configure('voiceAnnotation.transcripts', 'ask');
    await wb.open('pay.js', CODE);
    wb.speak(
      Float32Array.from([
        ...new Float32Array(20_000),
        ...(await decode(ENGLISH.audio)).samples,
        ...new Float32Array(300_000),
      ]),
    );
    const recorder = await wb.recorderTab();
    await recorder.record(Math.ceil(ENGLISH.durationMs / 1000) + 1);
    await recorder.copy();
    await wb.paste();
    const { id, file } = await wb.savedNote();
    assert.deepEqual([readNoteFile(file).tags.transcript, wb.model.requests], [undefined, []]);
    await wb.answer('Give your notes a transcript', 'Always');
    await wb.statusBar.getByText('Transcribing').waitFor();
    const transcript = await wb.untilTranscribed(id);
    assert.match(textOf(transcript), /server is busy[^]*chargeTwice[^]*platform team/);
    assert.equal(transcript.language, 'eng');

    await wb.workspace.execute('workbench.action.files.saveAll');
    await wb.palette('Search Voice Notes');
    await wb.page.getByPlaceholder('Search voice notes by').fill('platform team');
    await wb.quickPickRows
      .first()
      .filter({ hasText: /platform team/ })
      .waitFor();
    await wb.page.keyboard.press('Enter');
    await wb.view.locator('.transcript [aria-current="true"]', { hasText: 'platform team' }).waitFor();
    await wb.ears.hearSound();
  });

  it('writes Chinese speech in Chinese', async () => {
    const transcript = await wb.transcribe(fixture('speech-chinese.mp3'));
    assert.equal(transcript.language, 'zho');
    assert.match(textOf(transcript), /^[^a-z]*\p{Script=Han}{4}[^a-z]*$/iu);
  });

  it('finds no words in silence, a tone or noise', async () => {
    let seed = 1;
    const noise = Float32Array.from(
      { length: 66_000 },
      () => (seed = (seed * 16_807) % 2_147_483_647) / 2 ** 33 - 0.125,
    );
    const silence = new Float32Array(10_000);
    const samples = Float32Array.from([...silence, ...tone(440, 3), ...silence, ...noise, ...silence]);
    assert.equal(await wb.transcribe(createNoteFile([encodeMp3(samples)], {})), undefined);
    await wb.notification('No speech was found');
  });

  it('hears a note of several windows whole, while the user types', async () => {
    const copies = Math.floor((Number(process.env.SPEECH_MINUTES ?? 1.5) * 60_000) / ENGLISH.durationMs);
    const id = await wb.startTranscribing(createNoteFile(Array(copies).fill(ENGLISH.audio), {}));
    await wb.page.keyboard.type('123456', { delay: 50 });
    const { sentences } = await wb.untilTranscribed(id, copies * 20_000);
    assert.ok((await wb.workspace.text()).startsWith('123456//'));
    for (const words of [/server is busy/i, /platform team/i])
      assert.deepEqual(
        sentences
          .filter(({ text }) => words.test(text))
          .map(({ atMs }) => Math.floor((atMs + 1000) / ENGLISH.durationMs)),
        Array.from({ length: copies }, (_, index) => index),
      );
  }).timeout(0);

  it('leaves the note alone when cancelled, and has its model still in a new window', async () => {
    const id = await wb.startTranscribing(createNoteFile(Array(30).fill(ENGLISH.audio), {}));
    await wb.answer('Transcribing on this device', 'Cancel');
    assert.equal(await wb.untilTranscribed(id), undefined);
    wb.model.requests = [];
    await wb.page.reload();
    await wb.connect();
    assert.match(textOf(await wb.transcribe(fixture('speech-english.mp3'))), /platform team/);
    assert.deepEqual(wb.model.requests, []);
  });
});

describe('the real speech model with no threads, as on the desktop', function () {
  this.timeout(180_000);
  const wb = useSpeech({ coi: false });

  it('runs from a folder', async () => {
    assert.equal(await wb.page.evaluate(() => crossOriginIsolated), false);
    await wb.workspace.configure('voiceAnnotation.speechModel', 'repo://hub/model');
    await wb.workspace.run(
      async ({ repository }, [url, names]) => {
        for (const name of names)
          repository.put(`/model/${name}`, { bytes: new Uint8Array(await (await fetch(url + name)).arrayBuffer()) });
      },
      [wb.model.url, Object.keys(wb.model.files)],
    );
    assert.match(textOf(await wb.transcribe(fixture('speech-english.mp3'))), /chargeTwice/);
  });
});
