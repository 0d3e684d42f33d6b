const PITCH_HZ = 2300;
const VOLUME = 0.04;

/** Silent until a user switches it on. */
export class Buzzer {
  #audio: AudioContext | undefined;
  #gain: GainNode | undefined;

  set enabled(enabled: boolean) {
    void this.#audio?.close();
    this.#audio = this.#gain = undefined;
    if (!enabled) return;
    this.#audio = new AudioContext();
    this.#gain = new GainNode(this.#audio, { gain: 0 });
    const tone = new OscillatorNode(this.#audio, { type: "square", frequency: PITCH_HZ });
    tone.connect(this.#gain).connect(this.#audio.destination);
    tone.start();
  }

  set sounding(sounding: boolean) {
    if (this.#gain) this.#gain.gain.value = sounding ? VOLUME : 0;
  }
}
