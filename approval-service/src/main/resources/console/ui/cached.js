import { Component } from "./libraries.js";

/** @import { ComponentChildren, ComponentConstructor } from "preact" */
/** @typedef {{ inputs: unknown[], view: () => ComponentChildren }} Props */

const Base = /** @type {ComponentConstructor<Props>} */ (/** @type {unknown} */ (Component));

/** Renders again only when one of its inputs has changed. With sixty crews, a key press should cost two of them. */
export class Cached extends Base {
  /** @param {Props} next */
  shouldComponentUpdate({ inputs }) {
    return inputs.length !== this.props.inputs.length || inputs.some((input, at) => input !== this.props.inputs[at]);
  }

  render() {
    return this.props.view();
  }
}
