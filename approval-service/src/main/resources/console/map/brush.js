/** @import { Map as LeafletMap } from "leaflet" */
/** @import { Position } from "../api/types.js" */
/** @typedef {{ x: number, y: number }} Point */

const LINE_PIXELS = 13;

/** What one frame is painted with: a canvas that covers the map, and the theme's colours. */
export class Brush {
  /** @type {Record<string, string>} */
  #colours = {};
  /** @type {(Point & { width: number })[]} */
  #labels = [];

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {LeafletMap} map
   */
  constructor(context, map) {
    this.context = context;
    this.map = map;
    this.width = map.getSize().x;
    this.height = map.getSize().y;
    this.style = getComputedStyle(map.getContainer());
    this.family = this.style.fontFamily;
    context.textBaseline = "middle";
    context.lineJoin = "round";
  }

  /**
   * @param {Position} position
   * @returns {Point}
   */
  at({ lat, lon }) {
    const { x, y } = this.map.latLngToContainerPoint([lat, lon]);
    return { x, y };
  }

  /** @param {Point} point */
  sees({ x, y }) {
    return x > -20 && y > -20 && x < this.width + 20 && y < this.height + 20;
  }

  /** @param {string} name of a colour in theme.css */
  colour(name) {
    return (this.#colours[name] ??= this.style.getPropertyValue(`--${name}`));
  }

  /**
   * @param {number} pixels
   * @param {number} weight
   */
  font(pixels, weight) {
    return `${weight} ${pixels}px ${this.family}`;
  }

  /**
   * Adds a line through the points to the path.
   * @param {Point[]} points
   */
  trace(points) {
    points.forEach(({ x, y }, index) => (index === 0 ? this.context.moveTo(x, y) : this.context.lineTo(x, y)));
  }

  /**
   * @param {string} colour
   * @param {number} width
   * @param {number[]} [dashes]
   */
  stroke(colour, width, dashes = []) {
    this.context.strokeStyle = this.colour(colour);
    this.context.lineWidth = width;
    this.context.setLineDash(dashes);
    this.context.stroke();
  }

  /**
   * @param {string} colour
   * @param {number} [opacity]
   */
  fill(colour, opacity = 1) {
    this.context.fillStyle = this.colour(colour);
    this.context.globalAlpha = opacity;
    this.context.fill();
    this.context.globalAlpha = 1;
  }

  /**
   * Centred text with a halo, readable over whatever lies below. It steps down from a label that is in its way.
   * @param {string} text
   * @param {Point} point
   * @param {string} colour
   */
  label(text, { x, y }, colour) {
    const { context } = this;
    context.font = this.font(11, 600);
    const { width } = context.measureText(text);
    const beside = this.#labels.filter((other) => Math.abs(other.x - x) < (other.width + width) / 2);
    while (beside.some((other) => Math.abs(other.y - y) < LINE_PIXELS)) {
      y += LINE_PIXELS;
    }
    this.#labels.push({ x, y, width });
    context.textAlign = "center";
    context.setLineDash([]);
    context.lineWidth = 4;
    context.strokeStyle = this.colour("map");
    context.strokeText(text, x, y);
    context.fillStyle = this.colour(colour);
    context.fillText(text, x, y);
  }
}
