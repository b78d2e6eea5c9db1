// What is selected: members, or panels of a laid floor. It is kept by id, so that it outlives the results.

const idsOf = (things) => things.map(({ id }) => id);

const selection = {
  ids: new Set(),
  panelIds: new Set(),
  drag: "pan", // or "box"
  target: "members", // or "panels"

  get members() {
    return report?.MEMBERS.filter(({ id }) => this.ids.has(id)) ?? [];
  },
  get panels() {
    return report?.LEVELS.flatMap((level) => level.laid).filter(({ id }) => this.panelIds.has(id)) ?? [];
  },

  // The list's ticks use these three.
  label: (member) => `Select ${member.id}`,
  has(member) {
    return this.ids.has(member.id);
  },
  set(member, wanted) {
    this.ids[wanted ? "add" : "delete"](member.id);
    this.panelIds.clear();
    selectionChanged();
  },
};

function select(ids, panelIds = []) {
  Object.assign(selection, { ids: new Set(ids), panelIds: new Set(panelIds) });
  selectionChanged();
}

// A sheet of a member that is not selected would seem to be what is being edited.
function closeOtherSheet() {
  const { member } = report.state;
  if (member && !selection.has(member)) report.go({ member: null });
}

function selectAndShow(ids, { stay = false } = {}) {
  select(ids);
  selection.stay = stay;
  const { members } = selection;
  const hasSome = (level) => members.some((member) => member.level === level?.name);
  const level = [report.state.level, ...report.LEVELS].find(hasSome) ?? report.state.level;
  report.go({ level, member: members.length === 1 ? members[0] : null, issue: null, status: "", search: "" });
}

let isSelectionDrawn = true;

// Ticking a whole list calls this for each member, and it is drawn once.
function selectionChanged() {
  if (!isSelectionDrawn) return;
  isSelectionDrawn = false;
  queueMicrotask(() => {
    isSelectionDrawn = true;
    forget("selected");
    hideMessage();
    if (report) closeOtherSheet();
    markSelection();
    if (selection.ids.size + selection.panelIds.size && !selection.stay) openPanel("edit");
    else drawPanels();
    selection.stay = false;
  });
}

function markSelection() {
  report?.list.sync();
  const plan = report?.viewer.plan;
  if (!plan) return;
  const shapes = plan.members.filter((member) => selection.has(member)).map(({ shape }) => shape);
  const areas = [...shapes.filter(({ type }) => type === "panel"), ...plan.laid.filter(({ id }) => selection.panelIds.has(id))];
  for (const old of plan.element.querySelectorAll(".selected")) old.remove();
  plan.halo.before(
    report.svg("path", { class: "selected area", d: report.ringsPath(areas.map(({ points }) => points)) }),
    report.svg("path", { class: "selected halo", d: shapes.filter(({ type }) => type !== "panel").map(report.shapePath).join("") }));
  byId("pick-target").hidden = !plan.laid.length;
}

const isAdding = (event) => event.shiftKey || event.ctrlKey || event.metaKey;
const toggled = (ids, id) => (ids.has(id) ? [...ids].filter((other) => other !== id) : [...ids, id]);
const isPickingPanels = () => selection.target === "panels" && report.viewer.plan.laid.length > 0;

function clickMember(member, event) {
  if (isAdding(event)) return select(toggled(selection.ids, member.id));
  select([member.id]);
  report.go({ member });
}

function clickPlan(member, event) {
  if (member && !isPickingPanels()) return clickMember(member, event);
  const panel = report.viewer.plan.laidAt(report.viewer.pixel(event));
  if (panel && isAdding(event) && !selection.ids.size) select([], toggled(selection.panelIds, panel.id));
  else if (!isAdding(event)) select([], panel ? [panel.id] : []);
}

// Shift and a click take every row from the last one clicked.
let lastRow = null;

function clickRow(member, event) {
  const { members } = report.list;
  const ends = [members.findIndex(({ id }) => id === lastRow), members.indexOf(member)].sort((a, b) => a - b);
  lastRow = member.id;
  if (event.shiftKey && ends[0] >= 0) select([...selection.ids, ...idsOf(members.slice(ends[0], ends[1] + 1))]);
  else clickMember(member, event);
}

// Whether any part of a segment is in a box, by clipping it to each pair of sides.
function touches([from, to], { left, top, right, bottom }) {
  let [first, last] = [0, 1];
  for (const [axis, low, high] of [[0, left, right], [1, top, bottom]]) {
    const run = to[axis] - from[axis] || 1e-9;
    const cuts = [(low - from[axis]) / run, (high - from[axis]) / run];
    [first, last] = [Math.max(first, Math.min(...cuts)), Math.min(last, Math.max(...cuts))];
  }
  return first <= last;
}

// As in a drawing program: dragged to the right it takes what it encloses, and to the left what it touches.
// Bays are left out, since a box round some beams is meant for the beams.
function selectInBox(from, to, event) {
  const { plan } = report.viewer;
  const box = report.boundsOf([from, to].map((pixel) => plan.fromScreen(pixel)));
  const caught = (points) => (to[0] < from[0]
    ? points.some((point, index) => touches([points.at(index - 1), point], box))
    : points.every((point) => touches([point, point], box)));
  const kept = (ids) => (event.ctrlKey || event.metaKey ? [...ids] : []);
  if (isPickingPanels()) return select([], [...kept(selection.panelIds), ...idsOf(plan.laid.filter(({ points }) => caught(points)))]);
  const members = plan.members.filter((member) => !plan.faded.has(member) && member.kind !== "bay" && caught(member.shape.points));
  select([...kept(selection.ids), ...idsOf(members)]);
}

// It takes the press before the viewer, which would pan.
function startBox(press) {
  if (press.button || (selection.drag !== "box" && !press.shiftKey)) return;
  press.stopImmediatePropagation();
  const { viewer, closing } = report;
  const [from, outline, dragging] = [viewer.pixel(press), html("div", { id: "box" }), new AbortController()];
  const listen = (name, listener) => viewer.frame.addEventListener(name, listener, { signal: dragging.signal });
  function finish() {
    dragging.abort();
    outline.remove();
  }
  viewer.frame.setPointerCapture(press.pointerId);
  listen("pointermove", (event) => {
    const to = viewer.pixel(event);
    const { left, top, right, bottom } = report.boundsOf([from, to]);
    Object.assign(outline.style, { left: `${left}px`, top: `${top}px`, width: `${right - left}px`, height: `${bottom - top}px` });
    outline.classList.toggle("touching", to[0] < from[0]);
    viewer.frame.append(outline);
    viewer.describe(null);
  });
  listen("pointercancel", finish);
  listen("pointerup", (event) => {
    finish();
    const to = viewer.pixel(event);
    if (closing.signal.aborted) return;
    if (Math.hypot(to[0] - from[0], to[1] - from[1]) < 4) clickPlan(viewer.plan.memberAt(to), event);
    else selectInBox(from, to, event);
  });
}

function switchOf(property, options) {
  const mark = () => {
    options.forEach(([value], index) => (group.children[index].ariaPressed = String(selection[property] === value)));
    byId("plan").dataset[property] = selection[property];
  };
  const choose = (value) => {
    selection[property] = value;
    mark();
  };
  const group = html("span", { class: "switch", id: `pick-${property}` }, options.map(([value, label, title]) => button(label, () => choose(value), { title })));
  mark();
  return group;
}

function attachSelection(isFirst) {
  const { viewer, list, state } = report;
  Object.assign(list, { chosen: selection, onPick: clickRow });
  list.place = list.place; // makes the rows again, with ticks that select
  build(byId("choose-all"), { title: "Select all that are listed", "aria-label": "Select all that are listed" }, []);
  viewer.onPick = clickPlan;
  viewer.frame.addEventListener("pointerdown", startBox, { capture: true });
  viewer.frame.before(html("div", { class: "tools picking" },
    switchOf("drag", [["pan", "Pan", "Drag to move the plan"], ["box", "Box", "Drag to select, or hold Shift and drag"]]),
    switchOf("target", [["members", "Members", "Select members"], ["panels", "Floor panels", "Select panels of the laid floor"]])));
  if (isFirst) select(state.member ? [state.member.id] : []);
  markSelection();
}

addEventListener("viewchange", ({ detail: { state, before } }) => {
  if (!report) return;
  if (state.member && state.member !== before.member && !selection.has(state.member)) select([state.member.id]);
  if (state.level !== before.level || state.view !== before.view) markSelection();
  if (state.level !== before.level && !selection.ids.size) drawPanels();
});
