// What a plan can show of its two-way slabs: critical sections with their ratios, design strips, and lines of moment.

const SLAB_VIEWS = {
  "moments-x": "Moments, bars along x",
  "moments-y": "Moments, bars along y",
  "strips-x": "Strips along x",
  "strips-y": "Strips along y",
};

function slabViewsOf({ strips, contours }) {
  const stored = { strips, moments: DATA.contours[contours] };
  return Object.keys(SLAB_VIEWS).filter((name) => stored[name.split("-")[0]][name.at(-1)]);
}

// Hogging is purple and sagging green, neither of which means a status. They darken away from zero.
function contourStyle(moment, moments) {
  if (!moment) return { stroke: "#6b7684", "stroke-width": 0.9, "stroke-dasharray": "3 3" };
  const like = moments.filter((other) => other * moment > 0);
  const share = like.filter((other) => Math.abs(other) <= Math.abs(moment)).length / like.length;
  return { stroke: `hsl(${moment < 0 ? 290 : 150} 62% ${(moment < 0 ? 80 : 62) - 46 * share}%)`, "stroke-width": 0.9 + 1.1 * share };
}

class SlabView {
  constructor(level, name) {
    const [what, axis] = slabViewsOf(level).includes(name) ? name.split("-") : [];
    Object.assign(this, { what, axis });
    const strips = (level.strips[axis] ?? []).map((index) => MEMBERS[index]).filter(shapeOf);
    this.strips = what === "strips" ? strips.sort((a, b) => a.rank - b.rank) : [];
    this.contours = (what === "moments" ? DATA.contours[level.contours][axis] : []).map(([moment, lines]) => ({ moment, lines: lines.map(toPlan) }));
    this.moments = this.contours.map(({ moment }) => moment);
    this.perimeters = level.perimeters.map(([index, status, ratio, lines]) => {
      const drawn = lines.map(toPlan);
      return { member: MEMBERS[index], status, ratio, lines: drawn, box: boundsOf(drawn.flat()) };
    });
    this.element = svg("g", null,
      this.strips.map((strip) => svg("path", { class: `strip ${memberClass(strip)}`, d: ringsPath([strip.shape.points]), "data-id": strip.id })).reverse(),
      this.contours.map(({ moment, lines }) => svg("path", { class: "contour", d: lines.map(pathThrough).join(""), ...contourStyle(moment, this.moments) })),
      what && svg("path", { class: "strip-line", d: (level.stripLines[axis] ?? []).map((line) => pathThrough(toPlan(line))).join("") }),
      this.perimeters.map((each) => svg("path", { class: `perimeter ${memberClass(each)}`, d: each.lines.map(pathThrough).join("") })));
  }

  // A column that holds up this floor may be listed under another level.
  columnAt([x, y]) {
    return this.perimeters.find(({ box }) => overlap(box, { left: x, right: x, top: y, bottom: y }))?.member;
  }

  legend() {
    const item = (text, ...marks) => html("li", null, svg("svg", { class: "drawing", width: 28, height: 18 }, marks), text);
    const line = (style) => svg("line", { x1: 1, x2: 27, y1: 9, y2: 9, ...style });
    const items = [
      this.contours.length > 0 && html("li", null, `Moment under the full factored load, ${unitOf("moment_per_length")[0]}, sagging positive:`),
      this.moments.map((moment) => item(contourText(moment), line(contourStyle(moment, this.moments)))),
      this.what && item(`Strips' lines, along ${this.axis}`, line({ class: "strip-line" })),
      this.perimeters.length > 0 && item("Critical section, with its punching ratio", svg("path", { class: "perimeter pass r2", d: "M8 3h12v12h-12z" })),
    ];
    return html("ul", { class: "legend slab-legend" }, items);
  }
}

const contourText = (moment) => numberText(Number((moment / unitOf("moment_per_length")[1]).toPrecision(3)));

// The worst section of each column, beside it. A ratio that is no verdict is not written.
function punchingTags(plan, room, wanted) {
  const seen = new Set();
  return plan.slabs.perimeters.map(({ member, status, ratio, box }) => {
    if (seen.has(member) || plan.faded.has(member)) return null;
    seen.add(member);
    if (status !== wanted || ratio == null) return null;
    const [[left, top], [right, bottom]] = [plan.toScreen([box.left, box.top]), plan.toScreen([box.right, box.bottom])];
    if (status !== "fail" && right - left < 3) return null;
    const text = ratioText(ratio);
    const width = text.length * 6.5 + 7;
    const spots = [top - 8, bottom + 8].flatMap((y) => [[right + width / 2 + 2, y], [left - width / 2 - 2, y]]);
    const [x, y] = spots.find((spot) => room.claim(spot, width, 12)) ?? [];
    return x != null && svg("g", { class: `boxed punching ${status}` },
      svg("rect", { x: x - width / 2, y: y - 7, width, height: 14, rx: 2 }), svg("text", { x, y: y + 0.5 }, text));
  });
}

function contourTags(plan, room) {
  const lines = plan.slabs.contours.flatMap(({ moment, lines }) => lines.map((points) => ({ moment, points })));
  const size = ({ points }) => points.slice(1).reduce((sum, point, index) => sum + distance(point, points[index]), 0) * plan.view.scale;
  return lines.filter((line) => line.moment && size(line) > 70).map(({ moment, points }) => {
    const middle = points.length >> 1;
    const [x, y] = plan.toScreen(between(points[middle - 1], points[middle], 0.5));
    const text = contourText(moment);
    return room.claim([x, y], text.length * CHARACTER_WIDTH + 14, 20) && svg("text", { class: "tag contour-tag", x, y }, text);
  });
}

// The choice beside the level's name, and the key under the plan.
function showSlabControls(plan, level, name, onChoose) {
  const views = slabViewsOf(level);
  const select = html("select", { id: "slab-view", "aria-label": "What to show of the slabs", change: () => onChoose(select.value) },
    html("option", { value: "" }, "Verdicts"), views.map((view) => html("option", { value: view, selected: view === name }, SLAB_VIEWS[view])));
  if (byId("slab-view")?.textContent === select.textContent) byId("slab-view").value = select.value;
  else {
    byId("slab-view")?.remove();
    if (views.length) byId("level-note").before(select);
  }
  document.querySelector("#plan-pane .slab-legend")?.remove();
  document.querySelector("#plan-pane .legend").after(plan.slabs.legend());
}
