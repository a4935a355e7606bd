import * as l10n from '@vscode/l10n';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Picture } from '../../core/note/picture';
import { Button } from './Button';

interface Props {
  pictures: Picture[];
  onRemove?: (picture: Picture) => void;
}

export function PictureList({ pictures, onRemove }: Props): JSX.Element | null {
  if (pictures.length === 0) return null;
  return (
    <ul class="pictures row">
      {pictures.map((picture, index) => (
        <li key={picture}>
          <Thumbnail picture={picture} name={l10n.t('Picture {0}', index + 1)} />
          {onRemove && (
            <Button
              look="icon"
              icon="close"
              label={l10n.t('Remove picture {0}', index + 1)}
              onClick={() => onRemove(picture)}
            />
          )}
        </li>
      ))}
    </ul>
  );
}

function Thumbnail({ picture, name }: { picture: Picture; name: string }): JSX.Element {
  const url = useMemo(() => URL.createObjectURL(new Blob([picture.bytes], { type: picture.mimeType })), [picture]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  const [isLarge, setLarge] = useState(false);
  return (
    <button
      type="button"
      class="thumbnail"
      aria-pressed={isLarge}
      title={l10n.t('Enlarge or shrink')}
      onClick={() => setLarge(!isLarge)}
    >
      <img src={url} alt={name} />
    </button>
  );
}
