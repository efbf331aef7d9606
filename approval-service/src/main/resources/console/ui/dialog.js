import { messageOf } from "./answer.js";
import { sentence } from "./format.js";
import { useId, useLayoutEffect, useRef, useState } from "./libraries.js";
import { html } from "./html.js";
import { icon } from "./icons.js";
import { Store, useStore } from "./store.js";

/** @import { ComponentChildren } from "preact" */

const shown = new Store(/** @type {ComponentChildren} */ (null));

/** @param {ComponentChildren} dialog takes the place of one that is open */
export function openDialog(dialog) {
  shown.set(dialog);
}

export function closeDialog() {
  shown.set(null);
}

/** Where the open dialog appears. */
export function DialogHost() {
  return useStore(shown);
}

/**
 * A modal form. The browser keeps the focus inside it, and gives the focus back when it closes.
 * @param {object} props
 * @param {string} props.title
 * @param {ComponentChildren} props.children
 * @param {string} [props.confirm] the label of the button that submits
 * @param {boolean} [props.ready] whether it may be pressed yet
 * @param {boolean} [props.focusConfirm] for a form that is already filled in, so that Enter confirms it
 * @param {(values: FormData) => Promise<unknown>} [props.onSubmit] if it fails, the form stays open and says why
 */
export function Dialog({ title, children, confirm, ready = true, focusConfirm, onSubmit }) {
  const element = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const [busy, setBusy] = useState(false);
  const [trouble, setTrouble] = useState("");
  const heading = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => dialog?.close();
  }, []);

  /** @param {SubmitEvent & { currentTarget: HTMLFormElement }} event */
  function submit(event) {
    event.preventDefault();
    if (onSubmit && ready && !busy) {
      setBusy(true);
      onSubmit(new FormData(event.currentTarget))
        .then(
          () => element.current?.open && closeDialog(),
          (error) => setTrouble(messageOf(error)),
        )
        .finally(() => setBusy(false));
    }
  }

  return html`<dialog ref=${element} aria-labelledby=${heading} onCancel=${closeDialog}>
    <form onSubmit=${submit}>
      <h2 id=${heading}>${title}</h2>
      <div class="dialog-body">${children}${troubleNote(trouble)}</div>
      <div class="dialog-actions">
        <button type="button" onClick=${closeDialog}>${confirm ? "Cancel" : "Close"}</button>
        ${confirm && html`<button class="primary" autofocus=${focusConfirm} aria-disabled=${!ready || busy}>${confirm}</button>`}
      </div>
    </form>
  </dialog>`;
}

/**
 * Why something did not work, said where it was tried.
 * @param {string | null | undefined} text
 */
export function troubleNote(text) {
  return text && html`<p class="trouble" role="alert">${icon("alert")}<span>${sentence(text)}</span></p>`;
}
