import { chosen } from "../board/review.js";
import { count } from "../ui/format.js";
import { Store } from "../ui/store.js";
import { tell } from "../ui/toasts.js";
import { complain } from "./controls.js";

/** @import { Publication } from "../api/types.js" */
/** @import { Desk } from "./desk.js" */

/** A key on its way down was meant for the proposal before. */
const GLANCE_MILLIS = 800;

/** Publishes the shown proposal, and keeps what came of it. */
export class Publisher {
  phase = new Store(/** @type {"ready" | "paused" | "publishing"} */ ("ready"));
  /** The last publish, if the operator must read its outcome. */
  outcome = new Store(/** @type {Publication | undefined} */ (undefined));
  #pausedUntil = 0;
  #publishing = false;
  #desk;

  /** @param {Desk} desk */
  constructor(desk) {
    this.#desk = desk;
  }

  /** A proposal has appeared by itself. */
  pause() {
    const until = (this.#pausedUntil = performance.now() + GLANCE_MILLIS);
    setTimeout(() => {
      this.#pausedUntil = this.#pausedUntil === until ? 0 : this.#pausedUntil;
      this.#showPhase();
    }, GLANCE_MILLIS);
    this.#showPhase();
  }

  /** Why nothing can be published now, if so. */
  obstacle() {
    const { mayOperate, live, picture } = this.#desk;
    const { board, review } = picture.value ?? {};
    if (!mayOperate) {
      return "you may view this AWC, but not operate it";
    } else if (live.lost.value || !board || !review) {
      return "the connection is lost";
    } else if (board.status.mode !== "proposing") {
      return board.status.mode === "manual" ? "this AWC is in manual mode" : "this AWC is in fail-safe";
    } else if (!review.shown) {
      return "no proposal is waiting";
    } else if (live.wall() >= Date.parse(review.shown.expires_at)) {
      return `proposal ${review.shown.id} has expired`;
    } else if (this.phase.value !== "ready") {
      return this.#publishing ? "a publish is on its way" : `proposal ${review.shown.id} has only just appeared`;
    }
    return chosen(review, board).length === 0 ? "no crew is ticked" : undefined;
  }

  async publish() {
    const obstacle = this.obstacle();
    const { board, review } = this.#desk.picture.value ?? {};
    if (obstacle || !board || !review?.shown) {
      tell({ text: `Not published: ${obstacle}.`, bad: true, passing: true });
      return;
    }
    this.#publishing = true;
    this.#showPhase();
    this.outcome.set(undefined);
    await this.#desk.api.publish(review.shown.id, chosen(review, board)).then((done) => this.#report(done), complain);
    this.#publishing = false;
    this.#showPhase();
  }

  /** @param {Publication} publication */
  #report(publication) {
    const { proposal, crews, new_emergencies } = publication;
    const done = crews.filter(({ outcome }) => outcome === "published").map(({ crew }) => crew);
    this.#desk.revise((review) =>
      review.shown?.id === proposal ? { ...review, published: [...review.published, ...done] } : review,
    );
    if (done.length > 0) {
      tell({ text: `Published ${proposal} for ${count(done.length, "crew")}.` });
    }
    if (done.length < crews.length || new_emergencies.length > 0) {
      this.outcome.set(publication);
    }
  }

  #showPhase() {
    this.phase.set(this.#publishing ? "publishing" : this.#pausedUntil ? "paused" : "ready");
  }
}
