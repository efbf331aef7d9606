import { chosen, newerProposal, stoppedLines } from "../board/review.js";
import { causes } from "../board/words.js";
import { usePulse } from "../ui/answer.js";
import { capitalised, count, countdown, listed } from "../ui/format.js";
import { classes, html } from "../ui/html.js";
import { icon } from "../ui/icons.js";
import { useStore } from "../ui/store.js";
import { Outcome } from "./outcome.js";

/** @import { ProposedChanges } from "../api/types.js" */
/** @import { Picture } from "../board/picture.js" */
/** @import { Desk } from "../desk/desk.js" */

const SOON_MILLIS = 30_000;

const AT_REST = {
  proposing: ["The plan is up to date", "A proposal appears here when a run finds something to change."],
  manual: ["No proposals in manual mode", "Below is what the OMS holds."],
  fail_safe: ["No proposals in fail-safe", "Below is the last published plan."],
};

/**
 * The proposal in three lines and a button. It keeps its height, so that the list below never jumps.
 * @param {{ desk: Desk, picture: Picture }} props
 */
export function ProposalHead({ desk, picture }) {
  usePulse(500);
  const phase = useStore(desk.publisher.phase);
  const { board, review } = picture;
  const { shown } = review;
  const left = shown ? Date.parse(shown.expires_at) - desk.live.wall() : 0;
  const expired = shown !== undefined && left <= 0;
  const crews = chosen(review, board).length;
  const obstacle = desk.publisher.obstacle();

  return html`<section class=${classes("proposal", shown && "open", expired && "expired")} aria-label="Proposal">
    ${shown ? summary(shown, picture, left) : atRest(desk, picture)}
    <div class="proposal-actions">
      <button
        class="primary publish"
        aria-keyshortcuts="p"
        aria-disabled=${obstacle !== undefined}
        title=${obstacle && capitalised(obstacle)}
        onClick=${() => desk.publisher.publish()}
      >
        ${phase === "publishing" ? "Publishing…" : crews > 0 ? `Publish ${count(crews, "crew")}` : "Publish"}<kbd
          aria-hidden="true"
          >P</kbd
        >
      </button>
      <div role="status">${newerButton(desk, picture, expired)}</div>
    </div>
    <${Outcome} desk=${desk} />
  </section>`;
}

/**
 * @param {ProposedChanges} shown
 * @param {Picture} picture
 * @param {number} left milliseconds in which to publish
 */
function summary(shown, { rows: all, review, board }, left) {
  const rows = all.filter((row) => !row.difference?.withheld);
  const stopped = stoppedLines(review, board).filter(({ crew }) =>
    all.some((row) => row.crew.id === crew && row.difference?.state === "stopped"),
  );
  const life = Date.parse(shown.expires_at) - Date.parse(shown.raised_at);
  const visits = rows.flatMap((row) => row.visits).filter((visit) => visit.mark === "new");
  const moved = visits.filter((visit) => visit.takenFrom).length;
  const dropped = rows.flatMap((row) => row.difference?.dropped ?? []).filter((drop) => !drop.givenTo).length;
  const customers = visits.reduce((sum, visit) => sum + (visit.takenFrom ? 0 : visit.stop.customers), 0);
  const parts = [
    visits.length > moved && `${count(visits.length - moved, "new stop")} for ${count(customers, "customer")}`,
    moved > 0 && `${moved} moved`,
    dropped > 0 && `${dropped} dropped`,
  ].filter(Boolean);
  const ticked = rows.filter((row) => row.difference).length;
  const kept = `${listed(stopped.map(({ crew }) => crew))} left out: needed for ${listed(stopped.map(({ ticket }) => ticket))}`;
  const why = capitalised(causes(shown.triggers));
  return html`<div class="proposal-title">
      <h2 aria-live="polite">Proposal ${shown.id}</h2>
      ${
        left > 0
          ? html`<span class=${classes("time-left", left < SOON_MILLIS && "soon")} role="timer"
              >${icon("clock")}${countdown(left)} left</span
            >`
          : html`<span class="tag warn" role="alert">${icon("alert")}Expired</span>`
      }
    </div>
    <p>${parts.join(" · ") || (ticked > 0 ? `${count(ticked, "line")} in a new order` : "No crew is ticked")}</p>
    ${stopped.length > 0 ? html`<p class="urgent" role="alert" title=${kept}>${kept}</p>` : html`<p class="muted" title=${why}>${why}</p>`}
    <i class="fuse" style=${{ width: `${(100 * Math.max(0, left)) / life}%` }}></i>`;
}

/**
 * @param {Desk} desk
 * @param {Picture} picture
 */
function atRest(desk, { board }) {
  const { status } = board;
  const others = status.mode === "proposing" && desk.publisher.othersWhoPublished(board);
  const awaited = status.mode === "proposing" && (!status.last_run_at || status.progress?.stage === "open");
  const [title, text] = awaited ? ["Waiting for a run", "Below is what the OMS holds."] : AT_REST[status.mode];
  return html`<div class="proposal-title"><h2 aria-live="polite">${title}</h2></div>
    <p class="muted wraps">${others ? `${board.proposal?.id} was published by ${others}.` : text}</p>`;
}

/**
 * @param {Desk} desk
 * @param {Picture} picture
 * @param {boolean} expired
 */
function newerButton(desk, { review, board }, expired) {
  const newer = newerProposal(review, board);
  if (newer) {
    return html`<button class="newer" aria-keyshortcuts="n" onClick=${() => desk.showNewer()}>
      Show newer ${newer.id}<kbd aria-hidden="true">N</kbd>
    </button>`;
  }
  return (
    expired &&
    desk.mayOperate &&
    html`<button class="newer" onClick=${() => desk.controls.runNow()}>
      Plan again<kbd aria-hidden="true">R</kbd>
    </button>`
  );
}
