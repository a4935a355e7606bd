import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { MAX_PICTURES } from '../../core/basics/limits';
import type { Details } from '../../core/protocol/messages';
import { FileButton } from './FileButton';
import { PictureList } from './PictureList';
import { toPicture } from './pictures';

interface Props {
  /** A function, since a picture is added only after it has been scaled. */
  details: () => Details;
  onChange: (changes: Partial<Details>) => void;
  takesFocus?: boolean;
}

/** A note's title, text and pictures. A picture can be pasted or dropped anywhere on the page. */
export function DetailsFields({ details, onChange, takesFocus = false }: Props): JSX.Element {
  const [problem, setProblem] = useState('');
  const titleInput = useRef<HTMLInputElement>(null);

  const addPictures = async (files: File[]): Promise<void> => {
    setProblem('');
    for (const file of files) {
      const picture = await toPicture(file).catch(() => undefined);
      const { pictures } = details();
      if (!picture) setProblem(l10n.t('{0} is not a picture that this browser can read.', file.name));
      else if (pictures.length >= MAX_PICTURES) setProblem(l10n.t('A note holds at most {0} pictures.', MAX_PICTURES));
      else onChange({ pictures: [...pictures, picture] });
    }
  };

  useEffect(() => {
    const stop = new AbortController();
    const take = (event: Event, transfer: DataTransfer | null): void => {
      if (!transfer?.types.includes('Files')) return;
      event.preventDefault();
      if (transfer.files.length > 0) void addPictures([...transfer.files]);
    };
    document.addEventListener('paste', (event) => take(event, event.clipboardData), stop);
    for (const type of ['dragenter', 'dragover', 'drop'] as const)
      document.addEventListener(type, (event) => take(event, event.dataTransfer), stop);
    if (takesFocus) titleInput.current?.focus();
    return () => stop.abort();
  }, []);

  const { title, text, pictures } = details();
  return (
    <>
      <label>
        {l10n.t('Title')}
        <input
          ref={titleInput}
          type="text"
          value={title}
          placeholder={l10n.t('Optional. It also follows the marker.')}
          onInput={(event) => onChange({ title: event.currentTarget.value })}
        />
      </label>
      <label>
        {l10n.t('Text')}
        <textarea
          rows={2}
          value={text}
          placeholder={l10n.t('Optional. It can be read and searched.')}
          onInput={(event) => onChange({ text: event.currentTarget.value })}
        />
      </label>
      <div class="row">
        <FileButton icon="add" label={l10n.t('Add pictures')} accept="image/*" multiple onFiles={addPictures} />
        <span class="muted">{l10n.t('or paste or drop them here')}</span>
      </div>
      <PictureList
        pictures={pictures}
        onRemove={(removed) => onChange({ pictures: pictures.filter((each) => each !== removed) })}
      />
      <div role="alert">{problem && <p class="notice warning">{problem}</p>}</div>
    </>
  );
}
