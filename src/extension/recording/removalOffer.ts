import * as vscode from 'vscode';
import { pathsOf } from '../../core/cues/cue';
import { messageOf } from '../../core/basics/format';
import { notify, showBriefly } from '../host/notifications';
import type { Saved } from './noteSaver';
import { writeTags } from '../notes/writeTags';
import type { NoteStore } from '../notes/noteStore';
import { pathBelow, rootOf } from '../host/uris';

const { l10n } = vscode;

/** No diff will show that the note holds code, so its author is told which files it came from. */
export function offerToRemoveCues(store: NoteStore, { file, tags, source }: Saved): void {
  const root = source && rootOf(source);
  const others = pathsOf(tags.cues).filter((path) => !root || path !== pathBelow(root, source));
  if (others.length === 0) return;
  notify(
    'info',
    l10n.t('So that listeners can follow along, this note holds a few lines of: {0}.', others.join(', ')),
    {
      [l10n.t('Remove the cues')]: () =>
        writeTags(store, file, { cues: undefined }).then(
          () => showBriefly(l10n.t('Cues removed.')),
          (error) =>
            notify('error', l10n.t('The changes were not saved, and the note is as it was: {0}', messageOf(error))),
        ),
    },
  );
}
