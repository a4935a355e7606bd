import * as v from 'valibot';
import * as vscode from 'vscode';
import { markerText } from '../../core/markers/marker';
import type { TourStatus } from '../../core/protocol/messages';
import { type Step, tourOf } from '../../core/workspace/contents';
import { readNote } from '../../core/workspace/readNote';
import { contextKey } from '../host/contextKey';
import { notify, showBriefly } from '../host/notifications';
import type { PanelChannel } from '../host/panelChannel';
import { displayPath } from '../host/uris';
import type { Notes } from '../notes/noteIndex';
import { tourTitleOf } from '../notes/noteLabels';
import { revealMarker } from '../notes/revealMarker';
import { playForUser } from '../playback/outcome';
import type { Playback } from '../playback/playback';
import type { Follower } from './follower';

const { l10n } = vscode;
const POSITION_KEY = 'tourPosition';
const PositionSchema = v.object({ uri: v.string(), index: v.number(), id: v.string() });

interface Run {
  uri: vscode.Uri;
  steps: Step[];
  index: number;
  isLeft: boolean;
}

/** Plays a tour's steps in order. Stopping, or playing another note, leaves it where it can be resumed. */
export class TourPlayer {
  private run?: Run;
  private readonly setState = contextKey('tour');

  constructor(
    private readonly notes: Notes,
    private readonly playback: Playback,
    private readonly follower: Follower,
    private readonly view: PanelChannel,
    private readonly workspaceState: vscode.Memento,
  ) {
    view.on('ready', () => this.report());
    this.setState(workspaceState.get(POSITION_KEY) ? 'left' : 'none');
  }

  /** The file is read anew each time, so `from` is looked for by its note first. */
  async play(uri: vscode.Uri, from = { index: 0, id: '' }): Promise<void> {
    const document = await vscode.workspace.openTextDocument(uri).then(undefined, () => undefined);
    const markers = document ? this.notes.tracker.markersIn(document) : [];
    if (markers.length === 0)
      return notify(
        'info',
        document
          ? l10n.t('{0} has no markers, so the tour has no steps.', displayPath(uri))
          : l10n.t('{0} could not be opened.', displayPath(uri)),
      );
    const { index, store } = this.notes;
    const early = (await index.soFar()).contents.notes;
    const hasHomes = markers.every(({ id }) => early.some(({ site }) => site.id === id));
    const { steps } = await tourOf(
      store.look(),
      { uri, markers },
      hasHomes ? early : ((await index.contents())?.notes ?? early),
    );
    const moved = markers[from.index]?.id === from.id ? from.index : markers.findIndex(({ id }) => id === from.id);
    void this.view.show();
    void this.playFrom(
      { uri, steps, index: moved >= 0 ? moved : Math.min(from.index, steps.length - 1), isLeft: false },
      1,
    );
  }

  async resume(): Promise<void> {
    const position = this.workspaceState.get(POSITION_KEY);
    if (v.is(PositionSchema, position)) await this.play(vscode.Uri.parse(position.uri), position);
    else notify('info', l10n.t('No tour has been left unfinished.'));
  }

  step(direction: 1 | -1): void {
    if (this.run)
      void this.playFrom({ ...this.run, index: Math.max(0, this.run.index + direction), isLeft: false }, direction);
  }

  /** Leaving a second time takes the tour out of the player. It can still be resumed. */
  leave(): void {
    if (!this.run) return;
    if (this.run.isLeft) this.run = undefined;
    else {
      this.run.isLeft = true;
      this.playback.stop();
    }
    this.report();
  }

  private async playFrom(run: Run, firstDirection: 1 | -1): Promise<void> {
    this.run = run;
    const isOver = (): boolean => this.run !== run || run.isLeft;
    for (let direction = firstDirection; run.index < run.steps.length; run.index += direction) {
      const step = run.steps[run.index];
      const stored = step && 'summary' in step ? await readNote(this.notes.store.look(), step.summary) : undefined;
      if (!step || isOver()) return;
      if (!('summary' in step) || stored?.kind !== 'note') {
        notify(
          'warning',
          l10n.t(
            'Step {0} of the tour is passed over: the note of {1} is missing or cannot be played.',
            run.index + 1,
            markerText(step.site.id),
          ),
        );
        if (run.index === 0) direction = 1;
        continue;
      }
      direction = 1;
      this.playback.stop();
      this.report();
      void this.workspaceState.update(POSITION_KEY, { uri: run.uri.toString(), index: run.index, id: stored.id });
      const site = step.home && (await revealMarker(step.home, { preview: true })) ? step.home : step.site;
      if (site === step.site) await revealMarker(site, { preview: true });
      if (isOver()) return;
      await playForUser(this.playback, stored, site);
      if (isOver()) return;
      this.follower.follow();
      run.isLeft ||= !(await this.playback.playsToItsEnd());
      if (isOver()) return this.report();
    }
    this.run = undefined;
    this.setState('none');
    this.playback.stop();
    this.report();
    showBriefly(l10n.t('The tour is over.'));
    await this.workspaceState.update(POSITION_KEY, undefined);
  }

  private report(): void {
    const { run } = this;
    const tour: TourStatus | undefined = run && {
      title: tourTitleOf(run.uri),
      step: run.index + 1,
      stepCount: run.steps.length,
      isLeft: run.isLeft,
    };
    this.view.post({ type: 'tour', tour });
    if (run) this.setState(run.isLeft ? 'left' : 'playing');
  }
}
