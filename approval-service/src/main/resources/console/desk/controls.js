import { messageOf } from "../ui/answer.js";
import { sentence } from "../ui/format.js";
import { Store } from "../ui/store.js";
import { tell } from "../ui/toasts.js";

/** @import { ControlChange, ControlsChanged, Offer } from "../api/types.js" */
/** @import { Board } from "../board/board.js" */
/** @import { Desk } from "./desk.js" */

/** Changes controls and asks for runs. The operator then expects a new plan, so it is shown rather than offered. */
export class Controls {
  /** What would take back this operator's latest change. */
  undoable = new Store(/** @type {{ undo: ControlChange, done: string } | undefined} */ (undefined));
  #desk;

  /** @param {Desk} desk */
  constructor(desk) {
    this.#desk = desk;
  }

  /**
   * Rejects with the service's reason, for a dialog to show.
   * @param {ControlChange} change
   * @param {string} done what to say once it holds
   */
  change(change, done) {
    const revision = this.#desk.live.board.value?.status.controls_revision;
    return this.send(() => this.#desk.api.changeControls({ revision, ...change }), done);
  }

  /**
   * As `change`, but a refusal becomes a message.
   * @param {ControlChange} change
   * @param {string} done
   */
  attempt(change, done) {
    this.change(change, done).catch(complain);
  }

  /** @param {Offer} offer */
  take({ take, text }) {
    this.attempt(take, `${text} Publish to send it.`);
  }

  /**
   * @param {() => Promise<ControlsChanged>} request
   * @param {string} done
   */
  async send(request, done) {
    const { undo } = await this.#followed(request);
    this.undoable.set({ undo, done });
    tell({ text: done, undo: () => this.undo() });
  }

  undo() {
    const last = this.undoable.value;
    if (!last) {
      tell({ text: "There is nothing to undo." });
      return;
    }
    this.undoable.set(undefined);
    this.#followed(() => this.#desk.api.changeControls(last.undo)).then(
      () => tell({ text: `Undone: ${last.done}` }),
      (error) => {
        this.undoable.update((newer) => newer ?? last);
        complain(error);
      },
    );
  }

  runNow() {
    this.#desk.api.runNow().then(({ proposal }) => {
      if (proposal) {
        this.#follow((board) => numberOf(board.proposal?.id) >= numberOf(proposal));
      } else {
        this.#desk.revise((review) => ({ ...review, shown: undefined }));
      }
      tell({ text: proposal ? `The run gave proposal ${proposal}.` : "The run found nothing to change." });
    }, complain);
  }

  /** @param {() => Promise<ControlsChanged>} request */
  async #followed(request) {
    const sentAt = this.#desk.live.wall();
    const answer = await request();
    this.#follow(
      ({ status }) => status.controls_revision >= answer.revision && Date.parse(status.last_run_at ?? "") >= sentAt,
    );
    return answer;
  }

  /** @param {(board: Board) => boolean} followUntil */
  #follow(followUntil) {
    this.#desk.revise((review) => ({ ...review, followUntil }));
  }
}

/** @param {unknown} error */
export function complain(error) {
  tell({ text: sentence(messageOf(error)), bad: true });
}

/** @param {string | undefined} proposal such as P12 */
function numberOf(proposal) {
  return Number(proposal?.slice(1));
}
