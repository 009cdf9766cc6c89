// The 3D view. Each connection has a marker with the sign of its verdict, so that it can be found from any distance.

import * as THREE from "./vendor/three.min.js";

/**
 * A connection or an unresolved item in the view. The view adds the optional properties.
 * @typedef {object} Item
 * @property {{origin: number[], axes: number[], meshes: object[]}} place `Place` in meshes.py.
 * @property {string} colour
 * @property {import("./elements.js").Status} status
 * @property {{hidden?: boolean}} row
 * @property {boolean} [chosen]
 * @property {THREE.Group} [body]
 * @property {THREE.Box3} [box]
 * @property {number} [size]
 * @property {{x: number, y: number, lift: number}} [marker]
 */

export const SIGNS = { pass: "✓", fail: "✕", incomplete: "?" };
export const MARKER_RADIUS = 8;
const CROWD = 300; // With more markers in view, only failures keep their full size.
export const LEAST_PIXELS = 5;
export const CRITICAL = ["area", "breakout"];

export const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

// `make` as a function that makes each value once, for its first argument.
export function remembered(make) {
  const known = new Map();
  return (key, ...rest) => known.get(key) ?? known.set(key, make(key, ...rest)).get(key);
}

const geometryOf = remembered((mesh) =>
  new THREE.BufferGeometry()
    .setAttribute("position", new THREE.BufferAttribute(new Float32Array(bytesOf(mesh.vertices).buffer), 3))
    .setIndex(new THREE.BufferAttribute(new Uint32Array(bytesOf(mesh.triangles).buffer), 1)),
);
const edgesOf = remembered((mesh) => new THREE.EdgesGeometry(geometryOf(mesh), 25));
export const lineOf = remembered((color) => new THREE.LineBasicMaterial({ color }));
const surfaceOf = remembered(
  (_key, color, opacity) =>
    new THREE.MeshLambertMaterial({
      color,
      opacity,
      transparent: opacity < 1,
      depthWrite: opacity === 1,
      flatShading: true,
      side: THREE.DoubleSide,
    }),
);

const markerOf = remembered((_key, { colour, status }, chosen) => {
  const canvas = Object.assign(document.createElement("canvas"), { width: 48, height: 48 });
  const pen = canvas.getContext("2d");
  pen.setTransform(2, 0, 0, 2, 24, 24);
  Object.assign(pen, { fillStyle: colour, strokeStyle: "#1c2530", lineWidth: chosen ? 2.5 : 0.6 });
  pen.arc(0, 0, MARKER_RADIUS + 2 * chosen, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
  Object.assign(pen, { fillStyle: "#fff", font: "bold 11px sans-serif", textAlign: "center", textBaseline: "middle" });
  pen.fillText(SIGNS[status], 0, 0.5);
  return canvas;
});

export function bodyOf(item, concrete) {
  const group = new THREE.Group();
  const [x, y, z] = [0, 3, 6].map((start) => new THREE.Vector3().fromArray(item.place.axes, start));
  group.quaternion.setFromRotationMatrix(group.matrix.makeBasis(x, y, z));
  group.position.fromArray(item.place.origin);
  for (const mesh of item.place.meshes) {
    const colour = mesh.kind === "concrete" ? concrete : CRITICAL.includes(mesh.kind) ? "#5b9bdc" : item.colour;
    const opacity = mesh.kind === "area" ? 0.2 : mesh.opacity;
    const solid = new THREE.Mesh(geometryOf(mesh), surfaceOf(colour + opacity, colour, opacity));
    solid.userData = { item, mesh };
    solid.visible = !CRITICAL.includes(mesh.kind);
    group.add(solid);
  }
  return group;
}

// Outlines cost time, so a connection gets them when it is first seen close.
export function outline(body) {
  for (const solid of body.children) {
    const { mesh } = solid.userData;
    if (solid.children.length === 0 && mesh.kind !== "anchor") {
      solid.add(new THREE.LineSegments(edgesOf(mesh), lineOf(CRITICAL.includes(mesh.kind) ? "#0b5cad" : "#6b7480")));
    }
  }
}

// Null where the browser has no WebGL.
export function newRenderer() {
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("webgl2", { antialias: true, alpha: true });
  return context && new THREE.WebGLRenderer({ canvas, context, alpha: true });
}

/** @template {Item} T */
export class Viewer {
  /** @type {T | undefined} */
  selected;
  width = 1;
  height = 1;

  /**
   * @param {HTMLElement} host
   * @param {THREE.WebGLRenderer} renderer
   * @param {T[]} items
   * @param {string} concrete Its colour.
   * @param {(item: T) => unknown} choose Called by a click on an item.
   */
  constructor(host, renderer, items, concrete, choose) {
    this.host = host;
    this.renderer = renderer;
    this.items = items;
    this.concrete = concrete;
    this.markers = document.createElement("canvas");
    host.append(renderer.domElement, this.markers);
    this.camera = new THREE.PerspectiveCamera(35);
    this.camera.up.set(0, 0, 1);
    const lamp = new THREE.DirectionalLight("#fff", 1.6);
    lamp.position.set(1, -2, 3);
    this.scene = new THREE.Scene().add(new THREE.AmbientLight("#fff", 1.7), lamp);
    for (const item of items) this.build(item);
    this.controls = new THREE.OrbitControls(this.camera, renderer.domElement);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener("change", () => this.redraw());
    let pressed;
    renderer.domElement.addEventListener("pointerdown", (event) => {
      pressed = event;
    });
    renderer.domElement.addEventListener("click", (event) => {
      const dragged = pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > 4;
      const item = !dragged && this.itemAt(event.offsetX, event.offsetY);
      if (item) choose(item);
    });
    this.resize();
    new ResizeObserver(() => this.resize()).observe(host);
  }

  /** @param {T} item */
  build(item) {
    item.body = bodyOf(item, this.concrete);
    item.box = new THREE.Box3().setFromObject(item.body).expandByPoint(item.body.position);
    item.size = item.box.min.distanceTo(item.box.max);
    this.scene.add(item.body);
  }

  listed() {
    return this.items.filter((item) => !item.row.hidden);
  }

  resize() {
    [this.width, this.height] = [this.host.clientWidth || 1, this.host.clientHeight || 1];
    this.renderer.setPixelRatio(devicePixelRatio);
    this.renderer.setSize(this.width, this.height, false);
    this.markers.width = this.width * devicePixelRatio;
    this.markers.height = this.height * devicePixelRatio;
    this.camera.aspect = this.width / this.height;
    this.redraw();
  }

  /** @param {T} [item] */
  select(item) {
    for (const each of [this.selected, item].filter(Boolean)) {
      for (const solid of each.body.children)
        solid.visible = each === item || !CRITICAL.includes(solid.userData.mesh.kind);
    }
    this.selected = item;
    this.redraw();
  }

  // Looks from above, and from the open side of the concrete.
  fit(items) {
    if (items.length === 0) return this.redraw();
    const { center, radius } = items
      .reduce((box, item) => box.union(item.box), new THREE.Box3())
      .getBoundingSphere(new THREE.Sphere());
    const out = new THREE.Vector3().fromArray(items[0].place.axes, 6);
    const way = new THREE.Vector3(0.45, -0.8, 0.75);
    if (items.length === 1 && out.z < 0.9) way.multiplyScalar(0.5).add(out);
    const distance = (3.3 * Math.max(radius, 100)) / Math.min(1, this.camera.aspect);
    this.controls.target.copy(center);
    this.camera.position.copy(center).addScaledVector(way.normalize(), distance);
    this.controls.update();
    this.redraw();
  }

  itemAt(x, y) {
    const gap = (item) => Math.hypot(item.marker.x - x, item.marker.y - y);
    const topmost = this.listed().find((item) => item.marker && gap(item) <= MARKER_RADIUS + 1);
    if (topmost) return topmost;
    const ray = new THREE.Raycaster();
    ray.setFromCamera(new THREE.Vector2((2 * x) / this.width - 1, 1 - (2 * y) / this.height), this.camera);
    const hits = ray.intersectObjects(
      this.listed().flatMap((item) => (item.body?.visible ? item.body.children.filter((solid) => solid.visible) : [])),
      false,
    );
    return (hits.find((hit) => hit.object.userData.mesh.opacity === 1) ?? hits[0])?.object.userData.item;
  }

  redraw() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      const distance = this.camera.position.distanceTo(this.controls.target);
      Object.assign(this.camera, { near: distance / 100, far: distance * 200 }).updateProjectionMatrix();
      this.camera.updateMatrixWorld();
      for (const item of this.items) this.project(item);
      this.renderer.render(this.scene, this.camera);
      this.drawMarkers();
    });
  }

  /** @param {T} item */
  project(item) {
    const point = item.body.position.clone().project(this.camera);
    const pixels = (1.6 * this.height * item.size) / this.camera.position.distanceTo(item.body.position);
    const inView = !item.row.hidden && Math.max(Math.abs(point.x), Math.abs(point.y), Math.abs(point.z)) <= 1;
    item.body.visible = !item.row.hidden && pixels > LEAST_PIXELS;
    if (item.body.visible && pixels > 8 * LEAST_PIXELS) outline(item.body);
    const lift = pixels > 8 * LEAST_PIXELS ? Math.min(pixels / 6 + MARKER_RADIUS, 70) : 0;
    item.marker = inView && { x: ((point.x + 1) * this.width) / 2, y: ((1 - point.y) * this.height) / 2 - lift, lift };
  }

  // The worst are drawn last, so that a failure is never hidden behind a pass. One that a worse would cover is left out.
  drawMarkers() {
    const pen = this.markers.getContext("2d");
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, this.width, this.height);
    const [cells, marked] = [new Map(), this.items.filter((each) => each.marker)];
    for (const item of marked) {
      const cell = Math.round(item.marker.x / MARKER_RADIUS) * 4096 + Math.round(item.marker.y / MARKER_RADIUS);
      if (!cells.has(cell)) cells.set(cell, item);
    }
    for (const item of [...cells.values()].reverse().concat(this.selected?.marker ? this.selected : [])) {
      const { x, y, lift } = item.marker;
      const chosen = item === this.selected || Boolean(item.chosen);
      pen.fillStyle = item.colour;
      if (lift) pen.fillRect(x - 0.5, y, 1, lift);
      const half = marked.length > CROWD && item.status !== "fail" && item !== this.selected ? 5 : 12;
      pen.drawImage(markerOf(item.colour + item.status + chosen, item, chosen), x - half, y - half, 2 * half, 2 * half);
    }
  }
}
