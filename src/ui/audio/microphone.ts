import { toBase64, utf8 } from '../../core/basics/bytes';
import type { Block, Device, Microphone, MicrophoneRequest, SampleSource } from './sampleSource';
import workletSource from './capture.worklet?script';

/** The last word is still on its way through the device and the audio thread when Stop is clicked. */
const TAIL = { soundMs: 120, timeoutMs: 1000 };
/** The stages of an eighth-order Butterworth filter, in the decibels that Web Audio takes for a low-pass Q. */
const LOW_PASS_STAGES_DB = [-5.85, -4.42, -0.92, 8.17];

/** This page's own microphones. */
export function browserMicrophones(getStream = openStream): SampleSource {
  return {
    open: (request) => open(request, getStream),
    listDevices,
    onDevicesChanged(listener) {
      if ('mediaDevices' in navigator) navigator.mediaDevices.addEventListener('devicechange', listener);
    },
  };
}

/** Whether this frame may ask for the microphone, found out without asking the user or starting it. */
export async function mayUseMicrophone(): Promise<boolean> {
  const { featurePolicy } = document as { featurePolicy?: { allowsFeature(name: string): boolean } };
  if (featurePolicy) return featurePolicy.allowsFeature('microphone');
  return sharesOriginWithWorkbench() || (await permissionState()) === 'granted';
}

/** Such a frame may ask whenever the page may, as on code-server. */
function sharesOriginWithWorkbench(): boolean {
  try {
    return window.top !== window && window.top?.origin === window.origin;
  } catch {
    // Another origin cannot be read.
    return false;
  }
}

export async function permissionState(): Promise<PermissionState | undefined> {
  return (await navigator.permissions.query({ name: 'microphone' }).catch(() => undefined))?.state;
}

async function listDevices(): Promise<Device[]> {
  const devices = 'mediaDevices' in navigator ? await navigator.mediaDevices.enumerateDevices() : [];
  // Until the user has given permission, devices have no names to choose by.
  return devices.filter(({ kind, label, deviceId }) => kind === 'audioinput' && label !== '' && deviceId !== 'default');
}

async function open(
  { deviceId, sampleRateHz, onBlock, onLost }: MicrophoneRequest,
  getStream: typeof openStream,
): Promise<Microphone> {
  if (!isSecureContext) throw new DOMException('', 'InsecureContextError');
  const stream = await getStream(deviceId);
  const [track] = stream.getAudioTracks();
  let context: AudioContext | undefined;
  const close = (): void => {
    track?.stop();
    void context?.close();
  };
  try {
    const input = inputAt(sampleRateHz, stream);
    context = input.context as AudioContext;
    await context.audioWorklet.addModule(`data:text/javascript;base64,${toBase64(utf8(workletSource))}`);
    const capture = new AudioWorkletNode(context, 'capture', {
      numberOfOutputs: 0,
      channelCount: 1,
      channelCountMode: 'explicit',
      processorOptions: { step: context.sampleRate / sampleRateHz },
    });
    let tail: { endMs: number; resolve(): void } | undefined;
    capture.port.onmessage = ({ data }: MessageEvent<Block>) => {
      onBlock(data);
      if (tail && data.endedAtMs >= tail.endMs) tail.resolve();
    };
    input.connect(capture);
    track?.addEventListener('ended', () => onLost('unplugged'));
    void context.resume();
    // The blocks tell the time, since a hidden tab's timers run late.
    const finish = (): Promise<void> =>
      new Promise((resolve) => {
        tail = { endMs: Date.now() + TAIL.soundMs, resolve };
        setTimeout(resolve, TAIL.timeoutMs);
      });
    return { finish, close };
  } catch (error) {
    close();
    throw error;
  }
}

/** The context resamples where it can, so that the encoder never sees the device's own rate. */
function inputAt(sampleRateHz: number, stream: MediaStream): AudioNode {
  const context = new AudioContext({ sampleRate: sampleRateHz });
  try {
    return context.createMediaStreamSource(stream);
  } catch {
    // Firefox before about 148 refuses a stream of another rate (Bugzilla 1674892), so the worklet resamples.
    void context.close();
    const source = new AudioContext().createMediaStreamSource(stream);
    const frequency = 0.42 * Math.min(sampleRateHz, source.context.sampleRate);
    return LOW_PASS_STAGES_DB.reduce<AudioNode>(
      (node, Q) => node.connect(new BiquadFilterNode(source.context, { frequency, Q })),
      source,
    );
  }
}

export async function openStream(deviceId: string): Promise<MediaStream> {
  // Nothing plays while recording, and call-style filtering swallows the ends of words.
  const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: true };
  try {
    return await navigator.mediaDevices.getUserMedia({
      audio: deviceId ? { ...audio, deviceId: { exact: deviceId } } : audio,
    });
  } catch (error) {
    // The remembered microphone is not plugged in today.
    if (deviceId && ['OverconstrainedError', 'NotFoundError'].includes((error as Error).name)) return openStream('');
    throw error;
  }
}
