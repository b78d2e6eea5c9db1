// A level's plan. Plan coordinates are inches, y down, from a point of the building, and square to its framing.

function pairs(flat) {
  return Array.from({ length: flat.length / 2 }, (_, index) => flat.slice(2 * index, 2 * index + 2));
}

// The direction, within 45 degrees of x, in which the most length of framing runs.
function framingAngle() {
  const bins = new Map();
  for (const { place } of LISTED.filter((member) => member.place.length >= 4)) {
    const [dx, dy] = [place[2] - place[0], place[3] - place[1]];
    const degrees = (((Math.atan2(dy, dx) * 180) / Math.PI + 405.5) % 90) - 45.5;
    const bin = bins.get(Math.round(degrees)) ?? { length: 0, sum: 0 };
    bin.length += Math.hypot(dx, dy);
    bin.sum += Math.hypot(dx, dy) * degrees;
    bins.set(Math.round(degrees), bin);
  }
  const best = greatest([{ length: 0, sum: 0 }, ...bins.values()], (bin) => bin.length);
  return best.length && Math.abs(best.sum / best.length) > 0.1 ? best.sum / best.length : 0;
}

const TURN = framingAngle();
const ORIGIN = MEMBERS.find((member) => member.place.length)?.place ?? [0, 0];
const TURN_NOTE = TURN ? `plan turned ${Math.abs(TURN).toFixed(1)}° to square it` : "";

function toPlan(flat) {
  const [cos, sin] = [Math.cos((TURN * Math.PI) / 180), Math.sin((TURN * Math.PI) / 180)];
  return pairs(flat).map(([x, y]) => {
    const [dx, dy] = [x - ORIGIN[0], y - ORIGIN[1]];
    return [dx * cos + dy * sin, dx * sin - dy * cos];
  });
}

const GRIDS = DATA.grids.map(({ name, points }) => ({ name, points: toPlan(points) })).filter((grid) => grid.points[1]);
const distance = ([ax, ay], [bx, by]) => Math.hypot(bx - ax, by - ay);
const between = ([ax, ay], [bx, by], share) => [ax + (bx - ax) * share, ay + (by - ay) * share];
const pathThrough = (points) => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;
const ringsPath = (rings) => rings.map((ring) => `${pathThrough(ring)}Z`).join("");

function boundsOf(points) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return box;
}

function overlap(a, b, margin = 0) {
  return a.left - margin < b.right && b.left - margin < a.right && a.top - margin < b.bottom && b.top - margin < a.bottom;
}

function shapeOf(member) {
  if (!member.shape && member.place.length) {
    const points = toPlan(member.place);
    const type = points.length > 2 ? "panel" : distance(points[0], points.at(-1)) > 1 ? "beam" : "post";
    const box = boundsOf(points);
    const centre = member.centre && member.kind !== "strip" ? toPlan(member.centre)[0] : [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
    member.shape = { type, points, centre, box };
  }
  return member.shape;
}

function shapePath({ type, points }) {
  if (type === "panel") return ringsPath([points]);
  if (type === "post") return `${pathThrough([points[0]])}h0.1`;
  // Stopping short of each end shows where one beam ends and the next begins.
  const share = Math.min(5 / distance(...points), 0.1);
  return pathThrough([between(...points, share), between(...points, 1 - share)]);
}

function memberClass({ status, ratio }) {
  return status === "pass" ? `pass r${ratio > 0.9 ? 3 : ratio > 0.7 ? 2 : 1}` : status;
}

// An opening has the draughtsman's cross if it is a plain four-sided one.
function openingPath(ring) {
  const corners = distance(ring[0], ring.at(-1)) < 0.2 ? ring.slice(1) : ring;
  const cross = corners.length === 4 ? pathThrough([corners[0], corners[2]]) + pathThrough([corners[1], corners[3]]) : "";
  return ringsPath([ring]) + cross;
}

// A panel that was taken out is drawn as an opening.
const laidPath = ({ state, points }) => (state === "open" ? openingPath(points) : ringsPath([points]));

const LAID_STATES = { laid: "Laid floor", void: "Void, solved open and loaded", open: "Taken out" };

function laidText({ state, deck, loads }) {
  const each = Object.entries(loads).map(([name, load]) => `${name.replaceAll("_", " ")} ${measureText(load, "area_load")}`);
  return joined([LAID_STATES[state], deck, ...each]);
}

// A line with half an arrowhead at each end, the way that the deck spans, where the panel has room for it.
function deckArrow({ state, direction, points }) {
  if (state !== "laid" || !direction) return "";
  const [from, to] = toPlan([0, 0, ...direction]);
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const { left, top, right, bottom } = boundsOf(points);
  const at = (along, aside) => [(left + right) / 2 + along * dx - aside * dy, (top + bottom) / 2 + along * dy + aside * dx];
  // To one side if it can be, since the beams' labels are in the middle.
  const fits = (aside) => [at(-20, aside), at(20, aside)].every((end) => encloses(points, end));
  const aside = [0.33 * (Math.abs(dy) * (right - left) + Math.abs(dx) * (bottom - top)), 0].find(fits);
  return aside == null ? "" : pathThrough([at(-6, aside + 5), at(-14, aside), at(14, aside), at(6, aside - 5)]);
}

class Plan {
  constructor(level, { annotated = true, slabView = "" } = {}) {
    Object.assign(this, { level, annotated });
    this.members = level.members.filter(shapeOf);
    this.faded = new Set();
    this.elements = new Map(this.members.map((member) => [member, Plan.drawMember(member)]));
    const [slabs, openings, walls, columns] = ["slabs", "openings", "walls", "columns"].map((layer) =>
      level[layer].filter((ring) => ring.length).map(toPlan),
    );
    this.laid = level.laid.map((panel) => ({ ...panel, points: toPlan(panel.outline) }));
    this.bounds = boundsOf([...this.members.flatMap((member) => member.shape.points), ...slabs.flat()]);
    // The worst come first in the list, and are drawn last.
    const drawn = (type) => this.members.filter((m) => m.shape.type === type).sort((a, b) => !b.apart - !a.apart).map((m) => this.elements.get(m)).reverse();
    // A whole slab that is out of scope, such as a pitched roof, must not hide the panels under it.
    const isOutside = (member) => member.status === "out_of_scope";
    this.panels = this.members.filter(({ shape }) => shape.type === "panel").sort((a, b) => isOutside(a) - isOutside(b));
    const panels = svg("g", null, this.panels.map((member) => this.elements.get(member)).reverse());
    this.halo = svg("path", { class: "halo" });
    this.hover = svg("path", { class: "halo hover" });
    this.floor = svg("g", null,
      slabs.map((ring) => svg("path", { class: "slab", d: ringsPath([ring]) })),
      this.laid.map((panel) => svg("path", { class: `laid-panel ${panel.state}`, d: laidPath(panel), "data-panel": panel.id })),
      annotated && svg("path", { class: "deck-way", d: this.laid.map(deckArrow).join("") }),
    );
    this.slabLayer = svg("g");
    this.world = svg("g", null,
      this.slabLayer,
      openings.map((ring) => svg("path", { class: "opening", d: openingPath(ring) })),
      svg("path", { class: "wall", d: ringsPath(walls) }),
      annotated && svg("path", { class: "grid", d: GRIDS.map((grid) => pathThrough(grid.points)).join("") }),
      this.hover, this.halo, drawn("beam"), drawn("post"),
      svg("path", { class: "column", d: ringsPath(columns) }),
    );
    this.labels = svg("g");
    this.element = svg("svg", { class: "drawing", role: "img", "aria-label": `Plan of ${level.name}` },
      this.floor, panels, this.world, this.labels);
    this.showSlabs(slabView);
  }

  showSlabs(name) {
    if (this.slabs && name === this.slabView) return;
    [this.slabView, this.slabs] = [name, new SlabView(this.level, name)];
    this.slabLayer.replaceChildren(this.annotated ? this.slabs.element : "");
    this.element.classList.toggle("slab-view", Boolean(this.slabs.what));
  }

  static drawMember(member) {
    const { shape } = member;
    return svg("path", { class: joined([shape.type, memberClass(member), member.kind === "bay" && "bay", member.apart === "brace" && "brace"], " "), d: shapePath(shape), "data-id": member.id });
  }

  fitted(width, height) {
    const { left, top, right, bottom } = this.members.length ? this.bounds : { left: 0, top: 0, right: 1, bottom: 1 };
    const margin = this.annotated ? 52 : 8;
    const across = (room, size) => Math.max(room - 2 * margin, 20) / Math.max(size, 120);
    const scale = Math.min(across(width, right - left), across(height, bottom - top));
    return { width, height, scale, x: (width - scale * (left + right)) / 2, y: (height - scale * (top + bottom)) / 2 };
  }

  show(view) {
    this.view = view;
    const { width, height, scale, x, y } = view;
    build(this.element, { width, height, viewBox: `0 0 ${width} ${height}` }, []);
    this.element.style.setProperty("--w", `${Math.min(Math.max(scale * 6, 1), 4).toFixed(1)}px`);
    for (const layer of [this.floor, this.world]) layer.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
    // Panels are placed in pixels, so that their hatching keeps its size.
    for (const member of this.panels) {
      this.elements.get(member).setAttribute("d", ringsPath([member.shape.points.map((point) => this.toScreen(point))]));
    }
    this.labels.replaceChildren(svg("g", null, this.annotated && annotations(this)));
    return this;
  }

  toScreen([x, y]) {
    return [this.view.x + x * this.view.scale, this.view.y + y * this.view.scale];
  }

  fromScreen([x, y]) {
    return [(x - this.view.x) / this.view.scale, (y - this.view.y) / this.view.scale];
  }

  keepOnly(wanted) {
    this.faded = new Set(this.members.filter((member) => !wanted(member)));
    for (const [member, element] of this.elements) element.classList.toggle("faded", this.faded.has(member));
  }

  mark(halo, member) {
    halo.setAttribute("d", member && shapeOf(member) ? shapePath(member.shape) : "");
  }

  laidAt(pixel) {
    return this.laid.findLast(({ points }) => encloses(points, this.fromScreen(pixel)));
  }

  // The beam or column within a finger's reach of a pixel, or else the panel under it.
  memberAt(pixel) {
    const point = this.fromScreen(pixel);
    let [nearest, reach] = [null, 9 / this.view.scale];
    for (const member of this.members) {
      const { type, points } = member.shape;
      if (type === "panel") continue;
      // A brace often lies under a beam, which comes first.
      const behind = member.apart === "brace" ? 3 / this.view.scale : 0;
      const gap = type === "post" ? distance(point, points[0]) - 8 / this.view.scale : gapToSegment(point, ...points);
      if (gap + behind < reach) [nearest, reach] = [member, gap + behind];
    }
    return nearest ?? this.slabs.columnAt(point) ?? [...this.slabs.strips, ...this.panels].find(({ shape }) => encloses(shape.points, point));
  }
}

function gapToSegment(point, a, b) {
  const along = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / distance(a, b) ** 2;
  return distance(point, between(a, b, Math.min(Math.max(along, 0), 1)));
}

function encloses(ring, [x, y]) {
  const crossings = ring.filter(([ax, ay], index) => {
    const [bx, by] = ring.at(index - 1);
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  });
  return crossings.length % 2 === 1;
}
