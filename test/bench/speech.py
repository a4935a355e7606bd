"""The speech benchmark's voice and its baseline. Each line of input is a request in JSON, and gets one line back."""

import json
import sys
import time

import numpy
from huggingface_hub import hf_hub_download, snapshot_download

FOLDER = sys.argv[1]
VOICE = "en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx"
RATE_HZ = 16000


def download():
    for name in (VOICE, f"{VOICE}.json"):
        hf_hub_download("rhasspy/piper-voices", name, local_dir=f"{FOLDER}/voice")
    snapshot_download(
        "openai/whisper-tiny", local_dir=f"{FOLDER}/model", allow_patterns=["*.json", "*.txt", "*.safetensors"]
    )


def speak():
    from piper import PiperVoice, SynthesisConfig

    voice = PiperVoice.load(f"{FOLDER}/voice/{VOICE}")
    # With no randomness, every run hears the same audio.
    config = SynthesisConfig(noise_scale=0, noise_w_scale=0)
    for request in map(json.loads, sys.stdin):
        pause = numpy.zeros(int(0.6 * voice.config.sample_rate), numpy.float32)
        chunks = [chunk for sentence in request["sentences"] for chunk in voice.synthesize(sentence, config)]
        numpy.concatenate([part for chunk in chunks for part in (0.8 * chunk.audio_float_array, pause)]).astype(
            numpy.float32
        ).tofile(request["file"])
        print("{}", flush=True)


def hear():
    from transformers import pipeline

    recognize = pipeline("automatic-speech-recognition", model=f"{FOLDER}/model", device="cpu")
    for request in map(json.loads, sys.stdin):
        audio = {"raw": numpy.fromfile(request["file"], numpy.float32), "sampling_rate": RATE_HZ}
        start = time.perf_counter()
        heard = recognize(audio, return_timestamps=True, generate_kwargs={"num_beams": 1, "task": "transcribe"})
        print(json.dumps({"text": heard["text"], "seconds": time.perf_counter() - start}), flush=True)


{"download": download, "speak": speak, "hear": hear}[sys.argv[2]]()
