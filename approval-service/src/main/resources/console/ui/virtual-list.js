import { useLayoutEffect, useRef, useState } from "./libraries.js";
import { Cached } from "./cached.js";
import { classes, html } from "./html.js";

const SPARE_ROWS = 4;

/**
 * A list box that renders only the rows in view. The selection follows the arrow keys.
 * @template {{ id: string }} T
 * @param {object} props
 * @param {string} props.id
 * @param {string} props.label
 * @param {T[]} props.items
 * @param {number} props.rowHeight in pixels
 * @param {string | undefined} props.selected
 * @param {(item: T) => void} props.onSelect
 * @param {() => void} [props.onOpen] called for Enter
 * @param {(item: T) => import("preact").ComponentChildren} props.row rows are rendered again when this is another function
 */
export function VirtualList({ id, label, items, rowHeight, selected, onSelect, onOpen, row }) {
  const box = useRef(/** @type {HTMLElement | null} */ (null));
  const [top, setTop] = useState(0);
  const at = items.findIndex((item) => item.id === selected);
  const tallest = Math.ceil(window.innerHeight / rowHeight) + 2 * SPARE_ROWS;
  const first = Math.max(0, Math.min(top - SPARE_ROWS, items.length - tallest));
  const inView = items.slice(first, first + tallest);

  useLayoutEffect(() => {
    const list = box.current;
    if (list && at >= 0) {
      const lowest = (at + 1) * rowHeight - list.clientHeight;
      list.scrollTop = Math.min(Math.max(list.scrollTop, lowest), at * rowHeight);
    }
  }, [selected]);

  /** @param {KeyboardEvent} event */
  function move(event) {
    const page = Math.floor((box.current?.clientHeight ?? 0) / rowHeight);
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity }[
      event.key
    ];
    const next = step === undefined ? undefined : items[Math.min(Math.max(at + step, 0), items.length - 1)];
    if (next) {
      event.preventDefault();
      onSelect(next);
    } else if (event.key === "Enter") {
      event.preventDefault();
      onOpen?.();
    }
  }

  return html`<div
    id=${id}
    ref=${box}
    class="virtual-list"
    role="listbox"
    tabindex="0"
    aria-label=${label}
    aria-activedescendant=${at >= first && at < first + inView.length ? `${id}-${at}` : undefined}
    onScroll=${() => setTop(Math.floor((box.current?.scrollTop ?? 0) / rowHeight))}
    onKeyDown=${move}
  >
    <div style=${{ height: `${items.length * rowHeight}px`, paddingTop: `${first * rowHeight}px` }}>
      ${inView.map(
        (item, index) =>
          html`<div
            key=${item.id}
            id=${`${id}-${first + index}`}
            class=${classes("virtual-row", item.id === selected && "selected")}
            style=${{ height: `${rowHeight}px` }}
            role="option"
            aria-selected=${item.id === selected}
            aria-posinset=${first + index + 1}
            aria-setsize=${items.length}
            onClick=${() => onSelect(item)}
          >
            <${Cached} inputs=${[item, row]} view=${() => row(item)} />
          </div>`,
      )}
    </div>
  </div>`;
}
