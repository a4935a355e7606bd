import { signal } from '@preact/signals';
import { messageOf } from '../../core/basics/format';
import { type FromTab, parseToTab, type ToTab } from '../../core/protocol/link';
import type { MessageOf } from '../../core/protocol/messages';
import type { Peer } from '../audio/peer';
import type { Microphone, SampleSource } from '../audio/sampleSource';

interface Dependencies {
  source: SampleSource;
  /** False if opening the device now would ask the user, who is not looking at this tab. */
  mayOpenUnseen(): Promise<boolean>;
  onSaved(id: string): void;
}

/** The tab's end of the link: it opens the device when the panel asks, and sends its samples on. */
export class Lender {
  readonly state = signal<'unlinked' | 'linked' | 'lending' | 'ended'>('unlinked');
  private current?: { openId: number; microphone?: Microphone };

  constructor(
    private readonly peer: Peer,
    private readonly dependencies: Dependencies,
  ) {
    peer.listen({
      onOpen: () => (this.state.value = 'linked'),
      onMessage: (data) => void this.receive(parseToTab(data)),
      onClose: () => {
        this.closeDevice();
        this.state.value = 'ended';
      },
    });
  }

  private async receive(message: ToTab | undefined): Promise<void> {
    if (!message) return;
    if (message.type === 'saved') return this.dependencies.onSaved(message.id);
    if (message.type === 'open') return this.openDevice(message);
    if (message.openId !== this.current?.openId) return;
    if (message.type === 'close') return this.closeDevice();
    await this.current.microphone?.finish();
    this.peer.send({ type: 'finished', openId: message.openId });
  }

  private async openDevice({ openId, deviceId, sampleRateHz }: MessageOf<ToTab, 'open'>): Promise<void> {
    const { peer, dependencies } = this;
    this.closeDevice();
    const opening: Lender['current'] = (this.current = { openId });
    const send = (message: FromTab): unknown => this.current === opening && peer.send(message);
    // A new tab can ask where the user will see it.
    if (!(await dependencies.mayOpenUnseen())) return peer.close();
    if (this.current !== opening) return;
    send({ type: 'opening', openId });
    this.state.value = 'lending';
    try {
      opening.microphone = await dependencies.source.open({
        deviceId,
        sampleRateHz,
        onBlock: (block) => send({ type: 'block', openId, ...block }),
        onLost: () => send({ type: 'unplugged', openId }),
      });
      send({ type: 'opened', openId });
      if (this.current !== opening) opening.microphone.close();
    } catch (error) {
      send({ type: 'failed', openId, name: (error as Error).name, message: messageOf(error).slice(0, 500) });
    }
  }

  private closeDevice(): void {
    this.current?.microphone?.close();
    this.current = undefined;
    if (this.state.value === 'lending') this.state.value = 'linked';
  }
}
