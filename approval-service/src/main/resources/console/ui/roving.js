import { useLayoutEffect, useRef } from "./libraries.js";
import { html } from "./html.js";

/**
 * A group that is one stop for Tab, with arrow keys inside. Sixty crews would otherwise be 300 presses of Tab.
 * Its members carry `tabindex="-1"`. Page Up and Page Down jump between its children.
 * @param {{ class: string, label: string, children: import("preact").ComponentChildren }} props
 */
export function Roving({ class: name, label, children }) {
  const last = useRef(/** @type {HTMLElement | null} */ (null));
  const element = useRef(/** @type {HTMLElement | null} */ (null));

  // A member that a live update moves or removes loses the focus, and the keyboard would start from the top of the page.
  const hadFocus = element.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    if (hadFocus && document.activeElement === document.body) {
      (last.current?.isConnected ? last.current : element.current)?.focus({ preventScroll: true });
    }
  });

  /** @param {FocusEvent & { currentTarget: HTMLElement, target: HTMLElement }} event */
  function enter({ currentTarget: group, target }) {
    if (target !== group) {
      last.current = target;
      // Lets Shift+Tab leave, rather than land on the group and bounce back in.
      group.tabIndex = -1;
    } else if (group.matches(":focus-visible")) {
      (last.current?.isConnected ? last.current : membersOf(group)[0])?.focus();
    }
  }

  /** @param {FocusEvent & { currentTarget: HTMLElement }} event */
  function leave(event) {
    event.currentTarget.tabIndex = 0;
  }

  return html`<div
    ref=${element}
    class=${name}
    role="group"
    aria-label=${label}
    tabindex="0"
    onfocusin=${enter}
    onfocusout=${leave}
    onKeyDown=${move}
  >
    ${children}
  </div>`;
}

/** @param {KeyboardEvent & { currentTarget: HTMLElement, target: HTMLElement }} event */
function move(event) {
  const members = membersOf(event.currentTarget);
  const at = members.indexOf(event.target);
  const row = [...event.currentTarget.children].find((child) => child.contains(event.target));
  const next = {
    ArrowDown: members[at + 1],
    ArrowRight: members[at + 1],
    ArrowUp: members[at - 1],
    ArrowLeft: members[at - 1],
    Home: members[0],
    End: members.at(-1),
    PageDown: members.slice(at).find((member) => !row?.contains(member)),
    PageUp: members.slice(0, at).findLast((member) => !row?.contains(member)),
  }[event.key];
  if (next && !event.altKey) {
    event.preventDefault();
    next.focus();
  }
}

/** @param {HTMLElement} group */
function membersOf(group) {
  return [.../** @type {NodeListOf<HTMLElement>} */ (group.querySelectorAll('[tabindex="-1"]:not(:disabled)'))];
}
