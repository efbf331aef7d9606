import { sound } from "../ui/preferences.js";
import { Store } from "../ui/store.js";

/** @import { Picture } from "../board/picture.js" */
/** @import { Desk } from "./desk.js" */

/** In hertz. A new emergency rises, and one that passes its target falls. */
const TUNES = { arrived: [660, 880], overdue: [880, 660, 440], call: [550, 550] };
const NOTE_SECONDS = 0.18;

/** A browser makes no sound until the page has been clicked or typed in. */
export const soundBlocked = new Store(false);

/**
 * Sounds when an emergency comes in or becomes overdue, or a crew reports trouble, but not for those that wait when the screen opens.
 * @param {Desk} desk
 * @returns {() => void} stops the listening
 */
export function soundAlarms(desk) {
  const audio = new AudioContext();
  const showState = () => soundBlocked.set(audio.state === "suspended");
  // It is refused if the operator leaves the screen at that moment.
  const wake = () => void audio.resume().catch(() => {});
  let quietAt = 0;
  /** @type {Picture | undefined} */
  let last;

  /** @param {number[]} tune */
  function play(tune) {
    // A burst of emergencies is one alarm.
    if (sound.value === "on" && audio.state === "running" && audio.currentTime >= quietAt) {
      quietAt = audio.currentTime + tune.length * NOTE_SECONDS;
      tune.forEach((pitch, at) => note(audio, pitch, audio.currentTime + at * NOTE_SECONDS));
    }
  }

  const stops = [
    desk.picture.follow((picture) => {
      const news = last && picture && newsBetween(last, picture);
      last = picture;
      if (news) {
        play(TUNES[news]);
      }
    }),
    sound.follow(() => play(TUNES.arrived)),
  ];
  const listening = new AbortController();
  ["pointerdown", "keydown"].forEach((gesture) =>
    addEventListener(gesture, wake, { capture: true, signal: listening.signal }),
  );
  audio.addEventListener("statechange", showState, { signal: listening.signal });
  showState();
  return () => {
    stops.forEach((stop) => stop());
    listening.abort();
    void audio.close();
  };
}

/**
 * @param {Picture} before
 * @param {Picture} now
 */
function newsBetween(before, now) {
  const known = new Map(before.emergencies.map((emergency) => [emergency.id, emergency]));
  if (now.emergencies.some(({ id, type }) => known.get(id)?.type !== type)) {
    return "arrived";
  }
  /** @param {Picture} picture */
  const callsOf = ({ board }) =>
    [...board.crews.values()].flatMap(({ phone }) => phone?.calls.map(({ id }) => id) ?? []);
  const called = callsOf(now).some((id) => !callsOf(before).includes(id));
  return now.emergencies.some(
    ({ id, timeliness }) => timeliness === "overdue" && known.get(id)?.timeliness !== "overdue",
  )
    ? "overdue"
    : called
      ? "call"
      : undefined;
}

/**
 * @param {AudioContext} audio
 * @param {number} pitch
 * @param {number} at
 */
function note(audio, pitch, at) {
  const tone = new OscillatorNode(audio, { frequency: pitch });
  const volume = new GainNode(audio, { gain: 0 });
  // A tone that starts or ends at full volume clicks.
  volume.gain
    .setValueAtTime(0, at)
    .linearRampToValueAtTime(0.25, at + 0.01)
    .linearRampToValueAtTime(0, at + NOTE_SECONDS);
  tone.connect(volume).connect(audio.destination);
  tone.start(at);
  tone.stop(at + NOTE_SECONDS);
}
