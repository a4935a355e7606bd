import type { Handshake } from '../../core/protocol/link';
import { packParcel, type Parcel } from '../../core/protocol/parcel';
import { focusedWindow } from './floatingControls';

type Flavours = ReturnType<typeof packParcel>;

/** Puts parcels on the clipboard. */
export class ParcelClipboard {
  private reserved?: { fill(flavours: Flavours): void; written: Promise<void> };

  constructor(private readonly answer: () => Promise<Handshake | undefined> | undefined) {}

  /**
   * Begins a write for the next `copy` to fill. A browser allows one only just after a key press, and while the page has
   * the focus, which the user may leave before the take is whole. Gives a function that abandons it if unused.
   */
  reserve(): () => void {
    let abandon = (): void => undefined;
    let fill: (flavours: Flavours) => void = () => undefined;
    const flavours = new Promise<Flavours>(
      (resolve, reject) => ([fill, abandon] = [resolve, () => reject(new Error('No take.'))]),
    );
    const reserved = (this.reserved = { fill, written: write(flavours) });
    reserved.written.catch(() => undefined);
    return () => {
      if (this.reserved === reserved) this.reserved = undefined;
      abandon();
    };
  }

  async copy(parcel: Parcel): Promise<'copied' | 'refused'> {
    if (!this.reserved) this.reserve();
    const { reserved } = this;
    this.reserved = undefined;
    reserved?.fill(packParcel({ ...parcel, answer: await this.answer() }));
    return (await reserved?.written.then(
      () => true,
      () => false,
    ))
      ? 'copied'
      : 'refused';
  }
}

async function write(flavours: Promise<Flavours>): Promise<void> {
  const blobs = (['text/plain', 'text/html'] as const).map(
    (type) => [type, flavours.then((texts) => new Blob([texts[type]], { type }))] as const,
  );
  await focusedWindow().navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
}
