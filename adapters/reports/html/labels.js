// What is written on a plan. It is placed in pixels for each view, the worst members first, wherever there is room.

const MOST_LABELS = 700; // of each kind
const CHARACTER_WIDTH = 6.4;

// Which small squares of the view are written on.
class Room {
  constructor({ width, height }) {
    Object.assign(this, { width, height, taken: new Set() });
  }

  claim([x, y], length, thickness, degrees = 0) {
    if (x < 0 || y < 0 || x > this.width || y > this.height) return false;
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const cells = [];
    for (let along = -length / 2; along <= length / 2; along += 3) {
      for (let across = -thickness / 2; across <= thickness / 2; across += 3) {
        cells.push(((x + along * cos - across * sin) >> 2) * 4096 + ((y + along * sin + across * cos) >> 2));
        if (this.taken.has(cells.at(-1))) return false;
      }
    }
    for (const cell of cells) this.taken.add(cell);
    return true;
  }
}

function annotations(plan) {
  if (!plan.members.length) {
    return svg("text", { x: plan.view.width / 2, y: plan.view.height / 2 }, "These members have no position to draw.");
  }
  const room = new Room(plan.view);
  const marks = [scaleBar(plan.view, room), ...GRIDS.map((grid) => gridBubble(grid, plan, room))];
  const inView = boundsOf([plan.fromScreen([0, 0]), plan.fromScreen([room.width, room.height])]);
  const { what, strips, perimeters } = plan.slabs;
  const members = what ? [...strips, ...plan.members.filter(({ shape }) => shape.type !== "panel")] : plan.members;
  const punched = new Set(perimeters.filter(({ status }) => status === "fail").map(({ member }) => member));
  const shown = members.filter((member) => !plan.faded.has(member) && !punched.has(member) && overlap(member.shape.box, inView));
  const each = (label, applies) => shown.filter(applies).slice(0, MOST_LABELS).map((member) => label(member, plan, room));
  const labels = [
    punchingTags(plan, room, "fail"),
    each(failureBadge, ({ status, kind }) => status === "fail" && kind !== "bay"),
    each(bayTag, ({ kind }) => kind === "bay"),
    each(panelTag, ({ shape, kind }) => shape.type === "panel" && kind !== "bay"),
    !what && punchingTags(plan, room, "pass"),
    contourTags(plan, room),
    each(beamTag, ({ shape, apart }) => shape.type === "beam" && apart !== "brace"),
  ];
  return [labels, marks];
}

// The middle of a stretch that no other beam meets, since a badge at a crossing could belong to either.
function clearSpot({ shape }, plan) {
  if (shape.type !== "beam") return shape.centre;
  if (shape.spot) return shape.spot;
  const [[ax, ay], [bx, by]] = shape.points;
  const length = distance(...shape.points);
  const along = ([x, y]) => ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / length ** 2;
  const aside = ([x, y]) => ((y - ay) * (bx - ax) - (x - ax) * (by - ay)) / length;
  const cuts = [0, 1];
  for (const other of plan.members.filter((member) => member.shape.type === "beam" && overlap(member.shape.box, shape.box, 12))) {
    const [from, to] = other.shape.points.map(aside);
    const meets = Math.abs(from - to) > 12 && Math.min(from, to) < 12 && Math.max(from, to) > -12;
    const cut = meets ? along(between(...other.shape.points, from / (from - to))) : 0;
    if (cut > 0 && cut < 1) cuts.push(cut);
  }
  const stretches = cuts.sort((a, b) => a - b).slice(1).map((cut, index) => [cuts[index], cut]);
  const [start, end] = greatest(stretches, ([a, b]) => b - a - 0.1 * Math.abs(a + b - 1));
  return (shape.spot = between(...shape.points, (start + end) / 2));
}

function failureBadge(member, plan, room) {
  const text = ratioText(member.ratio) || "Fail";
  const [x, y] = plan.toScreen(clearSpot(member, plan));
  const width = text.length * 7 + 8;
  return room.claim([x, y], width, 16) && svg("g", { class: "badge" },
    svg("rect", { x: x - width / 2, y: y - 9, width, height: 18, rx: 9 }), svg("text", { x, y: y + 0.5 }, text));
}

function beamTag(member, plan, room) {
  const [start, end] = member.shape.points;
  const space = distance(start, end) * plan.view.scale - 14;
  const ratio = member.status === "pass" && ratioText(member.ratio);
  const text = [joined([member.section, ratio]), ratio].find((choice) => choice && choice.length * CHARACTER_WIDTH < space);
  if (!text) return null;
  const degrees = (((Math.atan2(end[1] - start[1], end[0] - start[0]) * 180) / Math.PI + 451) % 180) - 91;
  const offset = member.status !== "fail" ? 9 : Math.abs(degrees) > 30 ? 28 : 19;
  const [cx, cy] = plan.toScreen(member.shape.spot ?? member.shape.centre);
  const [x, y] = [cx + offset * Math.sin((degrees * Math.PI) / 180), cy - offset * Math.cos((degrees * Math.PI) / 180)];
  return room.claim([x, y], text.length * CHARACTER_WIDTH, 9, degrees) &&
    svg("text", { class: "tag", transform: `translate(${x} ${y}) rotate(${degrees})` }, text);
}

// Boxed, so that it is not read as a beam's, and off the middle, where the beams' own labels are.
function bayTag(member, plan, room) {
  const { status, figures, shape } = member;
  if (!figures) return null;
  const [[left, top], [right, bottom]] = [plan.toScreen([shape.box.left, shape.box.top]), plan.toScreen([shape.box.right, shape.box.bottom])];
  const verdict = joined(["Bay", status === "pass" || status === "fail" ? ratioText(member.ratio) : DATA.statuses[status].toLowerCase()], " ");
  const lines = right - left > 104 && bottom - top > 110 ? [verdict, figures] : [verdict];
  const [width, height] = [Math.max(...lines.map((line) => line.length)) * 5.4 + 8, lines.length * 12 + 3];
  if (width > right - left && status !== "fail") return null;
  const x = (left + right) / 2;
  const y = [top + height / 2 + 9, bottom - height / 2 - 18, (top + bottom) / 2].find((at) => room.claim([x, at], width, height));
  return y != null && svg("g", { class: `boxed ${status}` }, svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 2 }),
    lines.map((line, index) => svg("text", { x, y: y + 0.5 + 12 * (index - (lines.length - 1) / 2) }, line)));
}

function panelTag(member, plan, room) {
  const name = member.id.split("/").at(-1);
  const width = Math.max(name.length * CHARACTER_WIDTH, 34);
  const [x, y] = plan.toScreen(member.shape.centre);
  const fits = [-1, 1].every((side) => encloses(member.shape.points, plan.fromScreen([x + (side * width) / 2, y - 9])));
  return fits && room.claim([x, y - 19], width, 9) && svg("g", null,
    svg("text", { class: "panel-tag", x, y: y - 19 }, name),
    member.status === "pass" && room.claim([x, y], 34, 12) && svg("text", { class: "panel-tag large", x, y }, ratioText(member.ratio)));
}

// At the top or left end of the line, just clear of the building, and kept in sight as the plan moves.
function gridBubble({ name, points }, plan, room) {
  const ends = [points[0], points.at(-1)].map((point) => plan.toScreen(point));
  const axis = Math.abs(ends[1][0] - ends[0][0]) > Math.abs(ends[1][1] - ends[0][1]) ? 0 : 1;
  const [first, last] = ends.sort((a, b) => a[axis] - b[axis]);
  const edge = Math.max(plan.toScreen([plan.bounds.left, plan.bounds.top])[axis] - 32, 16);
  const share = points.length > 2 ? 0 : Math.max((edge - first[axis]) / (last[axis] - first[axis]), 0);
  const [x, y] = between(first, last, share);
  const width = Math.max(22, name.length * CHARACTER_WIDTH + 10);
  return share <= 1 && room.claim([x, y], width, 20) && svg("g", null,
    svg("rect", { class: "bubble", x: x - width / 2, y: y - 11, width, height: 22, rx: 11 }), svg("text", { x, y }, name));
}

function scaleBar({ width, height, scale }, room) {
  const [unit, size] = unitOf("span");
  const most = 110 / scale / size;
  const round = [5, 2, 1].map((step) => step * 10 ** Math.floor(Math.log10(most))).find((length) => length <= most);
  const [pixels, y] = [round * size * scale, height - 12];
  room.claim([width - 16 - pixels / 2, y - 8], pixels, 20);
  return svg("g", null,
    svg("path", { class: "scale", d: `M${width - 16} ${y - 4}v4h${-pixels}v-4` }),
    svg("text", { class: "tag", x: width - 16 - pixels / 2, y: y - 9 }, `${numberText(round)} ${unit}`));
}
