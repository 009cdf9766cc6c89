// The report's 3D view, within the outline of the building. An item's solids are fetched when it comes close.

import { element } from "../../outputs/html/elements.js";
import * as THREE from "../../outputs/html/vendor/three.min.js";
import {
  bodyOf,
  bytesOf,
  CRITICAL,
  LEAST_PIXELS,
  lineOf,
  MARKER_RADIUS,
  newRenderer,
  outline,
  Viewer,
} from "../../outputs/html/viewer.js";
import { button } from "./parts.js";
import { ask } from "./request.js";

const NEAR_PIXELS = 14;
const MOST_AT_ONCE = 16;
const MOST_SOLID = 120;
const SCRATCH = new THREE.Vector3();
const STEP = Math.PI / 12;

/**
 * An item whose solids come later. `reach` is its size until then.
 * @typedef {import("../../outputs/html/viewer.js").Item & {reach: number, centre?: THREE.Vector3, pixels?: number, asked?: boolean}} FarItem
 */

/** @extends {Viewer<FarItem>} */
class BuildingView extends Viewer {
  onlySelected = false;

  // `fetchMeshes(items)` gives the meshes of each.
  async show(items, models, fetchMeshes) {
    if (this.models !== models) await this.drawBuilding();
    for (const { body } of this.items) {
      this.scene.remove(body);
      body?.traverse((/** @type {THREE.Mesh} */ part) => part.geometry?.dispose());
    }
    const isNew = this.models !== models;
    this.items = items;
    this.models = models;
    this.fetchMeshes = fetchMeshes;
    this.selected = undefined;
    for (const item of items) {
      item.centre = new THREE.Vector3().fromArray(item.place.origin);
      item.box = new THREE.Box3().expandByPoint(item.centre).expandByScalar(item.reach);
    }
    if (isNew) this.fit(items);
    this.redraw();
  }

  async drawBuilding() {
    const { lines, concrete } = await ask("connections/building");
    const geometry = new THREE.BufferGeometry().setAttribute(
      "position",
      new THREE.BufferAttribute(new Float32Array(bytesOf(lines).buffer), 3),
    );
    this.building?.geometry.dispose();
    this.scene.remove(this.building);
    this.building = new THREE.LineSegments(geometry, lineOf("#c9d1da"));
    this.scene.add(this.building);
    this.concrete = concrete;
  }

  /** @override */
  select(item) {
    this.selected = item;
    for (const each of this.items) {
      for (const solid of each.body?.children ?? [])
        solid.visible = each === item || !CRITICAL.includes(solid.userData.mesh.kind);
    }
    this.redraw();
  }

  /** @override */
  project(item) {
    const point = SCRATCH.copy(item.centre).project(this.camera);
    const inView = !item.row.hidden && Math.max(Math.abs(point.x), Math.abs(point.y)) <= 1.2 && Math.abs(point.z) <= 1;
    item.pixels = inView ? (1.6 * this.height * 4.5 * item.reach) / this.camera.position.distanceTo(item.centre) : 0;
    const lift = item.pixels > 8 * LEAST_PIXELS ? Math.min(item.pixels / 6 + MARKER_RADIUS, 70) : 0;
    item.marker = inView && { x: ((point.x + 1) * this.width) / 2, y: ((1 - point.y) * this.height) / 2 - lift, lift };
    if (item.body) item.body.visible = item === this.selected || (!this.onlySelected && item.pixels > NEAR_PIXELS);
    if (item.body?.visible && lift) outline(item.body);
  }

  /** @override */
  drawMarkers() {
    super.drawMarkers();
    clearTimeout(this.resting);
    this.resting = setTimeout(() => this.fetchNear(), 120);
  }

  async fetchNear() {
    const near = this.onlySelected
      ? []
      : this.items.filter((item) => item.pixels > NEAR_PIXELS).sort((a, b) => b.pixels - a.pixels);
    const wanted = [...new Set([this.selected ?? [], near.slice(0, MOST_SOLID)].flat())]
      .filter((item) => !item.asked)
      .slice(0, MOST_AT_ONCE);
    if (this.fetching || wanted.length === 0) return;
    const { items } = this;
    for (const item of wanted) item.asked = true;
    this.fetching = true;
    const meshes = await this.fetchMeshes(wanted).catch(() => []); // the marker still shows where it is
    this.fetching = false;
    for (const [index, own] of items === this.items ? meshes.entries() : []) {
      wanted[index].place.meshes = own;
      wanted[index].body = bodyOf(wanted[index], this.concrete);
      this.scene.add(wanted[index].body);
    }
    this.select(this.selected);
  }

  // A rigid turn about the vertical through the target, a tilt, and a zoom.
  steer(turn, tilt, zoom) {
    const arm = this.camera.position.clone().sub(this.controls.target).applyAxisAngle(this.camera.up, turn);
    const tilted = arm.clone().applyAxisAngle(arm.clone().cross(this.camera.up).normalize(), tilt);
    this.camera.position
      .copy(this.controls.target)
      .addScaledVector(Math.abs(tilted.z) < 0.97 * arm.length() ? tilted : arm, zoom);
    this.controls.update();
  }
}

/** @type {Record<string, [number, number, number]>} */
const KEYS = {
  ArrowLeft: [-STEP, 0, 1],
  ArrowRight: [STEP, 0, 1],
  ArrowUp: [0, STEP, 1],
  ArrowDown: [0, -STEP, 1],
  "+": [0, 0, 0.8],
  "=": [0, 0, 0.8],
  "-": [0, 0, 1.25],
};

// Fills `host`. Gives null where the browser has no WebGL.
export function openView(host, choose) {
  host.classList.add("view");
  const renderer = newRenderer();
  if (!renderer) {
    host.classList.add("absent");
    host.append("This browser has no WebGL, so there is no 3D view.");
    return null;
  }
  const view = new BuildingView(host, renderer, [], "", choose);
  const canvas = Object.assign(view.renderer.domElement, {
    tabIndex: 0,
    role: "img",
    ariaLabel: "3D view. Arrow keys turn it; plus and minus zoom.",
  });
  canvas.addEventListener("keydown", (event) => {
    if (!KEYS[event.key] || event.ctrlKey) return;
    event.preventDefault();
    view.steer(...KEYS[event.key]);
  });
  host.append(
    element(
      "div",
      { class: "buttons" },
      button("Show all", () => view.fit(view.listed())),
      button("Show chosen", () => view.fit(view.selected ? [view.selected] : view.items.filter((item) => item.chosen))),
    ),
  );
  return view;
}

// It changes when other models are open, or the same are read again.
export const modelsOf = (state) =>
  JSON.stringify([state.files.filter((file) => file.role === "model"), state.readings]);
