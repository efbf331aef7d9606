import { approvalOf } from "../board/decisions.js";
import { detailsOf, hazardOf } from "../board/details.js";
import { isOnShift } from "../board/rows.js";
import { shiftWords, statusOf } from "../board/words.js";
import { Cached } from "../ui/cached.js";
import { age, capitalised, whole } from "../ui/format.js";
import { classes, html } from "../ui/html.js";
import { icon } from "../ui/icons.js";
import { unseenFor } from "./calls.js";
import { detailLine } from "./details.js";
import { arrivalOf, classMark, unreadableNote } from "./marks.js";

/** @import { Crew } from "../api/types.js" */
/** @import { Board } from "../board/board.js" */
/** @import { Difference, Row, Visit } from "../board/rows.js" */
/** @import { Desk, Selection } from "../desk/desk.js" */
/** @import { IconName } from "../ui/icons.js" */
/** @typedef {{ desk: Desk, board: Board, selection: Selection, crewInView?: string }} Scene */

/**
 * @param {Row} row
 * @param {Scene} scene
 */
export function crewCard(row, scene) {
  const { crew } = row;
  const now = scene.desk.live.now.value;
  const positionAge = crew.stale_position && crew.confirmed_at && age(crew.confirmed_at, now);
  const atWorkFor = crew.long_day_since && age(crew.long_day_since, now);
  // Its hours are often why a crew stands still.
  const shift = row.visits.length === 0 || !isOnShift(crew, now) ? shiftWords(crew, now) : "";
  const inputs = [...inputsOf(row, scene), shift, positionAge, atWorkFor, unseenFor(crew, now)];
  return html`<${Cached} key=${`crew ${crew.id}`} inputs=${inputs} view=${() => card(row, scene, shift)} />`;
}

/**
 * Everything that the look of a crew's row depends on.
 * @param {Row} row
 * @param {Scene} scene
 */
export function inputsOf({ crew, visits, note, difference }, { board, selection, crewInView }) {
  const stops = visits.map((visit) => visit.stop);
  const selected = stops.find((stop) => stop.ticket === selection.ticket);
  const details = JSON.stringify(stops.map((stop) => detailsOf(stop, board)));
  return [crew, ...stops, details, note, JSON.stringify(difference), board.controls, selected, crewInView === crew.id];
}

/**
 * @param {Row} row
 * @param {Scene} scene
 * @param {string} shift
 */
function card({ crew, visits, note, difference }, scene, shift) {
  const { desk } = scene;
  const inFull = difference && difference.state !== "published";
  const why = !crew.unreadable && (inFull || visits.length === 0 ? (note ?? crew.note) : crew.note);
  return html`<div
    class=${classes("crew", inFull ? "in-full" : "in-brief", difference?.withheld && "withheld", scene.crewInView === crew.id && "in-view")}
    data-crew=${crew.id}
    data-ticked=${difference?.state === "pending" && !difference.withheld}
  >
    <div class="crew-head">
      ${
        inFull &&
        desk.mayOperate &&
        !approvalOf(scene.board) &&
        html`<input
          type="checkbox"
          tabindex="-1"
          aria-label=${`Publish ${crew.id}`}
          checked=${!difference.withheld}
          disabled=${difference.state !== "pending"}
          onChange=${() => desk.withhold(difference.group, !difference.withheld)}
        />`
      }
      <button class="crew-name" tabindex="-1" onClick=${() => desk.select({ crew: crew.id })}>
        <b class="name">${crew.id}</b><span class="muted">${statusOf(crew)}${shift && `, ${shift}`}</span>
      </button>
      ${tags(crew, difference, scene)}
    </div>
    ${
      inFull
        ? html`${visits.map((visit) => stopInFull(visit, crew, scene))}${difference.dropped.map((drop) => droppedStop(drop, scene))}`
        : visits.length > 0 && html`<div class="chips">${visits.map((visit) => stopInBrief(visit, crew, scene))}</div>`
    }
    ${unreadableNote(crew)} ${why && crew.status !== "off_shift" && html`<p class="crew-note">${capitalised(why)}</p>`}
  </div>`;
}

/**
 * @param {Crew} crew
 * @param {Difference | undefined} difference
 * @param {Scene} scene
 */
function tags(crew, difference, { board, desk }) {
  const tied = difference?.state === "pending" ? difference.group.filter((other) => other !== crew.id) : [];
  return html`<span class="tags">
    ${!!crew.skills?.length && html`<span class="tag skills" title=${`Skills: ${crew.skills.join(", ")}`}>${crew.skills.join(", ")}</span>`}
    ${
      crew.stale_position &&
      crew.confirmed_at &&
      html`<span class="tag warn">${icon("clock")}Position ${age(crew.confirmed_at, desk.live.now.value)} old</span>`
    }
    ${crew.long_day_since && html`<span class="tag warn">${icon("clock")}At work for ${age(crew.long_day_since, desk.live.now.value)}</span>`}
    ${unseenFor(crew, desk.live.now.value) && html`<span class="tag warn">${icon("clock")}Not seen</span>`}
    ${board.controls.has(`freeze:${crew.id}`) && html`<span class="tag accent">${icon("hand")}Paused</span>`}
    ${board.controls.has(`release:${crew.id}`) && html`<span class="tag accent">${icon("unlock")}Divert allowed</span>`}
    ${
      tied.length > 0 &&
      html`<span class="tag" title=${`A ticket moves, so this is published together with ${tied.join(", ")}`}>
        ${icon("link")}With ${tied.length === 1 ? tied[0] : `${tied.length} others`}
      </span>`
    }
    ${crew.writing && html`<span class="tag accent">Writing to the OMS…</span>`}
    ${difference && stateTag(crew, difference, { board, desk })}
  </span>`;
}

/**
 * What has become of a proposed line, and by whose doing.
 * @param {Crew} crew
 * @param {Difference} difference
 * @param {Pick<Scene, "desk" | "board">} scene
 */
function stateTag(crew, { state }, { desk, board }) {
  const other = crew.author && !desk.publisher.wrote(crew) && desk.nameOf(crew.author.by);
  /** @type {(look: string, symbol: IconName, text: string, title?: string) => unknown} */
  const tag = (look, symbol, text, title = text) =>
    html`<span class=${`tag ${look}`} title=${title}>${icon(symbol)}<span class="name">${text}</span></span>`;
  switch (state) {
    case "published":
      return tag("good", "check", other ? `Published by ${other}` : "Published");
    case "replaced":
      return crew.author?.proposal
        ? tag("", "reorder", other ? `Replaced by ${other}` : "Your last publish replaced this")
        : tag("", "minus", "A stop was withdrawn since");
    case "outdated":
      return tag("warn", "alert", "Out of date", "Its line, a ticket or a control has changed since this proposal");
    case "stopped":
      return tag(
        "bad",
        "alert",
        `Needed for ${board.status.stopped.findLast((line) => line.crew === crew.id)?.ticket}`,
      );
    case "tied":
      return tag("", "link", "Tied to a line that no longer holds");
    default:
      return null;
  }
}

/**
 * @param {Visit} visit
 * @param {Crew} crew
 * @param {Scene} scene
 */
function stopInFull(visit, crew, scene) {
  const { stop, mark, takenFrom } = visit;
  const settled = mark === "kept" && isFrozen(visit, crew);
  const origin = takenFrom ? `From ${takenFrom}. ` : mark === "reordered" ? "New place. " : "";
  return html`<button ...${stopAttributes("stop", visit, crew, scene)}>
    <span class="sign"
      >${mark === "kept" ? visit.place : icon(mark === "new" ? "plus" : "reorder", capitalised(mark))}</span
    >
    <span class="what">
      ${classMark(stop.type)}<span class="name">${stop.ticket}</span>
      ${stop.merged.length > 0 && html`<span class="muted" title=${`Also serves ${stop.merged.join(", ")}`}>+${stop.merged.length}</span>`}
      ${hold(visit, crew, scene.board)}
    </span>
    <span class="customers">${whole(stop.customers)} cust.</span>
    ${arrivalOf(crew, visit.stop)} ${detailLine({ details: detailsOf(stop, scene.board), needs: stop.needs })}
    ${!settled && html`<span class="why">${origin && html`<b>${origin}</b>`}${capitalised(stop.why)}</span>`}
  </button>`;
}

/**
 * @param {Visit} visit
 * @param {Crew} crew
 * @param {Scene} scene
 */
function stopInBrief(visit, crew, scene) {
  const { type, ticket } = visit.stop;
  const details = detailsOf(visit.stop, scene.board);
  const hazard = hazardOf(details);
  const title = [ticket, hazard, details.address, details.town].filter(Boolean).join(" · ");
  return html`<button ...${stopAttributes("chip", visit, crew, scene)} title=${title}>
    ${type !== "Single" && classMark(type)}<span class="name"><bdi>${ticket}</bdi></span
    >${hazard && html`<span class="hazard">${icon("alert", "Hazard")}</span>`}${hold(visit, crew, scene.board)}${arrivalOf(crew, visit.stop)}
  </button>`;
}

/**
 * @param {Difference["dropped"][number]} drop
 * @param {Scene} scene
 */
function droppedStop({ ticket, givenTo }, { desk, board }) {
  const type = board.tickets.get(ticket)?.type;
  return html`<button
    key=${ticket}
    class="stop dropped"
    tabindex="-1"
    data-ticket=${ticket}
    onClick=${() => desk.select({ ticket })}
  >
    <span class="sign">${icon("minus", "Removed")}</span>
    <span class="what">${type && classMark(type)}<s class="name">${ticket}</s></span>
    <span class="fate">${givenTo ? `to ${givenTo}` : "back to the backlog"}</span>
  </button>`;
}

/**
 * What makes a stop selectable, draggable, and a place to drop another.
 * @param {string} look
 * @param {Visit} visit
 * @param {Crew} crew
 * @param {Pick<Scene, "desk" | "selection">} scene
 */
export function stopAttributes(look, { stop: { ticket }, place, mark }, crew, { desk, selection }) {
  return {
    key: ticket,
    class: classes(look, mark, selection.ticket === ticket && "selected"),
    tabindex: -1,
    "data-ticket": ticket,
    "data-crew": crew.id,
    "data-place": place,
    onClick: () => desk.select({ ticket }),
    onFocus: (/** @type {{ currentTarget: Element }} */ event) =>
      event.currentTarget.matches(":focus-visible") && desk.select({ ticket }),
  };
}

/**
 * Why a stop cannot move, if so.
 * @param {Visit} visit
 * @param {Crew} crew
 * @param {Board} board
 */
export function hold(visit, crew, { controls }) {
  const next = controls.get(`next:${crew.id}`)?.control;
  if (isFrozen(visit, crew)) {
    return icon("pushpin", "Current stop");
  }
  if (next?.kind === "freeze_next" && next.ticket === visit.stop.ticket) {
    return icon("pushpin", "Kept as next stop");
  }
  return controls.has(`lock:${visit.stop.ticket}`) && icon("lock", "Locked");
}

/**
 * A proposed first stop is frozen only once it is published.
 * @param {Visit} visit
 * @param {Crew} crew
 */
function isFrozen({ stop }, { stops: [first] }) {
  return first?.frozen === true && first.ticket === stop.ticket;
}
