import { toBase64, utf8 } from '../../core/basics/bytes';
import type { Block, Device, Microphone, MicrophoneRequest, SampleSource } from './sampleSource';
import workletSource from './capture.worklet?script';

/** The last word is still on its way through the device and the audio thread when Stop is clicked. */
const TAIL_MS = 200;

export const browserMicrophones: SampleSource = {
  open,
  listDevices,
  onDevicesChanged(listener) {
    if ('mediaDevices' in navigator) navigator.mediaDevices.addEventListener('devicechange', listener);
  },
};

/** Whether this frame may ask for the microphone, found out without asking the user or starting it. */
export async function mayUseMicrophone(): Promise<boolean> {
  const { featurePolicy } = document as { featurePolicy?: { allowsFeature(name: string): boolean } };
  if (featurePolicy) return featurePolicy.allowsFeature('microphone');
  const permission = await navigator.permissions.query({ name: 'microphone' }).catch(() => undefined);
  return permission?.state === 'granted';
}

async function listDevices(): Promise<Device[]> {
  const devices = 'mediaDevices' in navigator ? await navigator.mediaDevices.enumerateDevices() : [];
  // Until the user has given permission, devices have no names to choose by.
  return devices.filter(({ kind, label, deviceId }) => kind === 'audioinput' && label !== '' && deviceId !== 'default');
}

async function open({ deviceId, sampleRateHz, onBlock, onUnplugged }: MicrophoneRequest): Promise<Microphone> {
  if (!isSecureContext) throw new DOMException('', 'InsecureContextError');
  const stream = await openStream(deviceId);
  const [track] = stream.getAudioTracks();
  // The context resamples, so the encoder never sees the device's own rate.
  const context = new AudioContext({ sampleRate: sampleRateHz });
  const close = (): void => {
    track?.stop();
    void context.close();
  };
  try {
    await context.audioWorklet.addModule(`data:text/javascript;base64,${toBase64(utf8(workletSource))}`);
    const capture = new AudioWorkletNode(context, 'capture', {
      numberOfOutputs: 0,
      channelCount: 1,
      channelCountMode: 'explicit',
    });
    capture.port.onmessage = ({ data }: MessageEvent<Block>) => onBlock(data);
    context.createMediaStreamSource(stream).connect(capture);
    track?.addEventListener('ended', onUnplugged);
    void context.resume();
    return { finish: () => new Promise((resolve) => setTimeout(resolve, TAIL_MS)), close };
  } catch (error) {
    close();
    throw error;
  }
}

async function openStream(deviceId: string): Promise<MediaStream> {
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
