import { openAssign } from "../dialogs/assign.js";

/** @import { Desk } from "./desk.js" */

const SLACK_PIXELS = 6;
const EDGE_PIXELS = 36;
const SCROLL_PIXELS = 10;

/**
 * Lets whatever has `data-ticket` be dragged onto whatever has `data-crew`, and perhaps `data-place`.
 * A finger scrolls instead; it has the Assign button.
 * @param {Desk} desk
 * @param {PointerEvent} press
 */
export function watchForDrag(desk, press) {
  const source = press.target instanceof Element ? press.target.closest("[data-ticket]") : null;
  const ticket = source?.getAttribute("data-ticket");
  if (ticket && desk.mayOperate && press.button === 0 && press.pointerType !== "touch") {
    new Drag(desk, ticket, press).listen();
  }
}

/** One press of the button, which becomes a drag once the pointer has moved. */
class Drag {
  #ghost = document.createElement("div");
  #listening = new AbortController();
  /** @type {Element | null} */
  #target = null;
  #desk;
  #ticket;
  #press;
  #pointer;

  /**
   * @param {Desk} desk
   * @param {string} ticket
   * @param {PointerEvent} press
   */
  constructor(desk, ticket, press) {
    this.#desk = desk;
    this.#ticket = ticket;
    this.#press = this.#pointer = press;
    this.#ghost.className = "ghost";
  }

  listen() {
    const { signal } = this.#listening;
    addEventListener("pointermove", (event) => this.#move(event), { signal });
    addEventListener("pointerup", () => this.#drop(), { signal });
    addEventListener("pointercancel", () => this.#end(), { signal });
    addEventListener("keydown", (event) => event.key === "Escape" && this.#end(), { signal });
  }

  /** @param {PointerEvent} event */
  #move(event) {
    this.#pointer = event;
    const { x, y } = event;
    if (!this.#ghost.isConnected && Math.hypot(x - this.#press.x, y - this.#press.y) > SLACK_PIXELS) {
      document.body.append(this.#ghost);
      document.body.classList.add("dragging");
      this.#scroll();
    }
    if (this.#ghost.isConnected) {
      this.#aim(document.elementFromPoint(x, y)?.closest("[data-crew]") ?? null);
      this.#ghost.style.translate = `${x + 12}px ${y + 12}px`;
    }
  }

  /** @param {Element | null} target */
  #aim(target) {
    this.#target?.removeAttribute("data-aimed");
    target?.setAttribute("data-aimed", "");
    this.#target = target;
    const crew = target?.getAttribute("data-crew");
    const place = target?.getAttribute("data-place");
    this.#ghost.textContent = `${this.#ticket}${crew ? ` → ${crew}` : ""}${place ? `, stop ${place}` : ""}`;
  }

  /** Sixty crews do not fit the screen, so their list scrolls while the pointer rests at its edge. */
  #scroll() {
    const { x, y } = this.#pointer;
    const list = document.elementFromPoint(x, y)?.closest(".crew-list, .lanes");
    if (list) {
      const { top, bottom } = list.getBoundingClientRect();
      list.scrollTop += y < top + EDGE_PIXELS ? -SCROLL_PIXELS : y > bottom - EDGE_PIXELS ? SCROLL_PIXELS : 0;
    }
    requestAnimationFrame(() => this.#ghost.isConnected && this.#scroll());
  }

  #drop() {
    const crew = this.#target?.getAttribute("data-crew");
    const place = Number(this.#target?.getAttribute("data-place")) || undefined;
    const booking = this.#desk.picture.value?.bookingOf(this.#ticket);
    this.#end();
    if (crew && (crew !== booking?.crew || (place && place !== booking.place))) {
      openAssign(this.#desk, { ticket: this.#ticket, crew, place });
    }
  }

  #end() {
    this.#aim(null);
    this.#listening.abort();
    this.#ghost.remove();
    document.body.classList.remove("dragging");
  }
}
