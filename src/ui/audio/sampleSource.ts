/** Where a recorder's samples come from. */
export interface SampleSource {
  /** Rejects with an error that is named as those of `getUserMedia` are. */
  open(request: MicrophoneRequest): Promise<Microphone>;
  listDevices(): Promise<Device[]>;
  onDevicesChanged(listener: () => void): void;
}

export interface Device {
  deviceId: string;
  label: string;
}

export interface MicrophoneRequest {
  /** Empty for the system's default. */
  deviceId: string;
  sampleRateHz: number;
  onBlock: (block: Block) => void;
  onLost: (cause: 'unplugged' | 'unlinked') => void;
}

export interface Microphone {
  /** Resolves once the last word has arrived, or can no longer arrive. */
  finish(): Promise<void>;
  close(): void;
}

export interface Block {
  samples: Float32Array<ArrayBuffer>;
  /** Wall-clock time, read on the audio thread because a busy page gets its blocks late. */
  endedAtMs: number;
}
