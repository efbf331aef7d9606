import { updated } from "../board/board.js";
import { Store } from "../ui/store.js";
import { isDemo, noteClock } from "../ui/storm-clock.js";
import { Refusal } from "./request.js";
import { readClock } from "./session.js";

/** @import { Board } from "../board/board.js" */
/** @import { AwcApi } from "./awc.js" */
/** @import { BoardUpdate, Fix } from "./types.js" */

/** The service writes every two seconds. A cut cable raises no error, only silence. */
const SILENCE_MILLIS = 8000;
const RETRY_MILLIS = 1500;
const ATTEND_MILLIS = 30_000;
const FIXES_MILLIS = { none: 5000, live: 2000, demo: 500 };

/** One AWC's board, kept up to date. While the connection is lost the last board stays. */
export class Live {
  board = new Store(/** @type {Board | undefined} */ (undefined));
  /** By crew. They are asked for apart from the board, which would otherwise change with every one. */
  fixes = new Store(/** @type {ReadonlyMap<string, Fix>} */ (new Map()));
  /** Storm time. */
  now = new Store(0);
  /** Since when nothing has been heard, and why if the service says so. */
  lost = new Store(/** @type {{ since: number, why?: string } | undefined} */ (undefined));

  /** @type {EventSource | undefined} */
  #source;
  #timer = 0;
  #heardAt = Date.now();
  #attendedAt = 0;
  #fixesDueAt = 0;
  #skew = 0;
  #api;

  /** @param {AwcApi} api */
  constructor(api) {
    this.#api = api;
  }

  /** The service's wall time. A proposal expires by that clock, whatever this computer's says. */
  wall() {
    return Date.now() + this.#skew;
  }

  connect() {
    const source = new EventSource(this.#api.eventsUrl);
    source.addEventListener("snapshot", (event) => this.#hear(undefined, JSON.parse(event.data)));
    source.addEventListener("open", () => readClock().then(() => this.board.update((board) => board && { ...board })));
    source.addEventListener("update", (event) => this.#hear(this.board.value, JSON.parse(event.data)));
    source.addEventListener("error", () => this.#reconnect());
    this.#source = source;
    this.#after(SILENCE_MILLIS, () => this.#reconnect());
  }

  close() {
    this.#source?.close();
    clearTimeout(this.#timer);
  }

  /**
   * @param {Board | undefined} board
   * @param {BoardUpdate} event
   */
  #hear(board, event) {
    this.#heardAt = Date.now();
    this.#skew = Date.parse(event.clock.wall) - this.#heardAt;
    this.#after(SILENCE_MILLIS, () => this.#reconnect());
    noteClock({ wall: event.clock.wall, storm: event.clock.now });
    this.lost.set(undefined);
    this.now.set(Date.parse(event.clock.now));
    this.board.set(updated(board, event));
    if (this.#heardAt >= this.#fixesDueAt) {
      this.#fetchFixes();
    }
    if (this.#heardAt - this.#attendedAt >= ATTEND_MILLIS) {
      this.#attendedAt = this.#heardAt;
      // The banners tell of an outage, and the next turn tries again.
      this.#api.attend().catch(() => {});
    }
  }

  async #fetchFixes() {
    this.#fixesDueAt = Infinity;
    const { positions } = await this.#api.positions().catch(() => ({ positions: [] }));
    this.#fixesDueAt = Date.now() + FIXES_MILLIS[positions.length === 0 ? "none" : isDemo() ? "demo" : "live"];
    if (positions.length + this.fixes.value.size > 0) {
      this.fixes.set(new Map(positions.map((fix) => [fix.crew, fix])));
    }
  }

  #reconnect() {
    this.close();
    this.lost.update((lost) => lost ?? { since: this.#heardAt });
    this.#after(RETRY_MILLIS, () => this.connect());
    // An event source hides why it failed. A plain request finds an ended session or an unknown AWC.
    this.#api.settings().catch((error) => {
      this.lost.update((lost) => lost && { ...lost, why: error instanceof Refusal ? error.message : undefined });
    });
  }

  /**
   * @param {number} millis
   * @param {() => void} action takes the place of the one that waits
   */
  #after(millis, action) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, millis);
  }
}
