// The Edit panel: the inputs of whatever is selected, holes to try, and comments on failures.

const STEEL_KINDS = ["rolled", "castellated", "cellular", "other"];
const BEAM_GROUPS = [
  [null, ["section", "fy", "studs", "camber"]],
  ["Deck and studs", ["deck", "deck_direction", "spacing_left", "spacing_right", "slab_overhang", "stud_spacing", "stud_diameter", "stud_height", "studs_per_rib", "stud_position", "shored"]],
  ["Loads and limits", ["dead", "wet", "live", "wall_load", "construction_load", "post_load", "compression", "diaphragm_shear", "live_limit", "total_limit"]],
  ["Supports and bracing", ["length", "supported_by", "cantilever", "bearing_length", "unbraced_length", "torsional_length", "braces"]],
  ["Castellated and cellular", ["opening", "section_bottom", "first_opening", "opening_diameter", "opening_pitch", "post_width", "cut_width", "tee_depth"]],
];
const FLOOR_LOADS = ["dead", "superimposed_dead", "live"];
const VIBRATION = ["occupancy", "damping", "vibration_load", "free_edges", "vibration_width", "vibration_length"];
const SLAB_GROUPS = [[null, [...FLOOR_LOADS, "fc", "fy", "cover"]], ["Vibration", VIBRATION]];
const HOLE_GROUPS = [[null, ["station", "shape", "height", "width", "offset"]], ["Reinforcing bars", ["bar_width", "bar_thickness", "bar_sides"]]];

const fieldsOf = (table) => (app.fields[table] ?? []).filter(({ name }) => !["id", "member", "level", "replaces"].includes(name));

// The app's saved rows that name any of these members or panels.
function savedRows(table, things) {
  const names = new Set(things.flatMap(({ id, globalId }) => [id, globalId]));
  return app.state.edits.filter((row) => row.table === table && (names.has(row.id) || row.members?.some((id) => names.has(id))));
}

// Each input's value if all the members share it.
function sharedInputs(members, calculations) {
  const each = members.map((member) => new Map([["section", member.section], ...calculations.get(member).inputs]));
  return (name) => {
    const values = new Set(each.map((inputs) => inputs.get(name)));
    return values.size > 1 ? "varies" : [...values][0] ?? undefined;
  };
}

function inputsForm(table, things, fields, presentOf, groups) {
  const send = (values) => edit({ action: "set", table, members: idsOf(things), values });
  const saved = savedRows(table, things);
  const about = ({ name }) => ({ present: presentOf(name), reset: saved.some((row) => row.values[name]) && (() => send({ [name]: "" })) });
  const submit = things.length > 1 ? `Apply to ${things.length.toLocaleString("en-US")}` : "Apply";
  return form(`selected:${table}`, fields.map((field) => ({ ...field, example: null })), send, { groups, about, submit });
}

function holeSection(beam) {
  const tried = savedRows("openings", [beam]);
  const send = (values) => edit({ action: "hole", member: beam.id, values });
  return html("section", { id: "hole" }, fold("hole", html("b", null, "Try a hole in the web"), [
    tried.length > 0 && html("ul", { class: "listing" }, tried.map((row) => html("li", null, valuesText(row)))),
    tried.length > 0 && action("selected:holes", tried.length > 1 ? "Remove these holes" : "Remove this hole", () => edit({ action: "remove_holes", member: beam.id })),
    form("selected:hole", fieldsOf("openings"), send, { groups: HOLE_GROUPS, submit: "Add the hole" }),
  ], tried.length > 0));
}

function reviewSection(members) {
  const failing = members.filter(({ status }) => status === "fail");
  const reviewed = members.filter(({ review }) => review);
  if (!failing.length && !reviewed.length) return null;
  const { comment, by } = (members.length === 1 && members[0].review) || {};
  const fields = [{ name: "comment", label: "Comment, or the reason for accepting", long: true, value: comment }, { name: "by", label: "Your initials", value: by }];
  const save = (some, values) => edit({ action: "review", members: idsOf(some), accepted: false, ...values });
  const send = (values, pressed) => (values.comment ? save(failing, { ...values, accepted: pressed === "accept" }) : new Refusal("Write a comment or a reason first.", "comment"));
  const accept = changeButton(failing.length > 1 ? `Accept ${failing.length} failures` : "Accept the failure", null, { type: "submit", value: "accept" });
  return html("section", { id: "review" }, fold("review", html("b", null, "Comment or accept"), [
    html("p", { class: "muted why" }, "It shows in every report. The member still fails, and an acceptance lapses if its inputs change or it gets worse."),
    failing.length > 0 && form("selected:review", fields, send, { submit: "Save comment", buttons: accept }),
    reviewed.length > 0 && action("selected:unreview", reviewed.length > 1 ? `Remove ${reviewed.length} comments` : "Remove the comment", () => save(reviewed, { comment: "" }), { class: "link" }),
  ], reviewed.length > 0));
}

function selectionHeading(title, detail, ...more) {
  return html("section", { class: "selection" },
    html("header", null, html("h2", null, title), button("Clear", () => select([]), { class: "link" })),
    html("p", { class: "muted" }, detail), more);
}

function membersHeading(members) {
  const distinct = (key) => [...new Set(members.map((member) => member[key]).filter(Boolean))];
  const [sections, levels] = [distinct("section"), distinct("level")];
  const widen = (label, isLike) => {
    const like = report.LISTED.filter(isLike);
    return like.length > members.length && button(`${label} (${like.length.toLocaleString("en-US")})`, () => select(idsOf(like)));
  };
  const [isOfSection, isOnLevel] = [(member) => sections.includes(member.section), (member) => levels.includes(member.level)];
  const isOne = members.length === 1;
  return selectionHeading(
    isOne ? [members[0].id, " ", report.pill(members[0].status)] : plural(members.length, "member"),
    joined([fewOf(sections, 3), levels.length > 2 ? plural(levels.length, "level") : levels.join(" and ")]),
    html("p", { class: "widen" },
      widen("Same section here", (member) => isOfSection(member) && isOnLevel(member)),
      report.LEVELS.length > levels.length && widen("On all levels", isOfSection)));
}

function membersPanel(members, calculations) {
  const steel = members.filter(({ kind }) => STEEL_KINDS.includes(kind));
  const floors = members.filter(({ kind }) => !STEEL_KINDS.includes(kind));
  const isMixed = steel.length > 0 && floors.length > 0;
  const part = (some, noun, table, groups) => some.length > 0 && html("section", { id: `${table}-inputs` },
    isMixed && html("h3", null, plural(some.length, noun)),
    table === "slabs" && html("p", { class: "muted why" }, "Dead load, live load and materials are set for the whole slab."),
    inputsForm(table, some, fieldsOf(table), sharedInputs(some, calculations), groups));
  return [
    membersHeading(members),
    part(steel, "steel beam", "beams", BEAM_GROUPS),
    part(floors, "floor member", "slabs", floors.every(({ kind }) => kind === "bay") ? [[null, VIBRATION]] : SLAB_GROUPS),
    members.length === 1 && steel.length === 1 && holeSection(steel[0]),
    reviewSection(members),
  ];
}

// A shaft is in the same place on every level.
function stackedWith(panels) {
  const SLACK = 6; // inches
  const boxOf = ({ outline }) => Object.values(report.boundsOf(report.pairs(outline)));
  const boxes = panels.map(boxOf);
  const isStacked = (own) => boxes.some((box) => box.every((side, index) => Math.abs(side - own[index]) < SLACK));
  return report.LEVELS.flatMap(({ laid }) => laid).filter((panel) => isStacked(boxOf(panel)));
}

function laidPanelsPanel(panels) {
  const stacked = stackedWith(panels);
  const inState = (...states) => panels.filter(({ state }) => states.includes(state));
  const move = (name, label, some, attributes) => some.length > 0 && action(`selected:${name}`, label, () => edit({ action: name, panels: idsOf(some) }), attributes);
  const floored = inState("laid", "void");
  const presentOf = (name) => {
    const values = new Set(floored.map((panel) => (name === "deck" ? panel.deck : panel.loads[name] != null ? report.measureText(panel.loads[name], "area_load") : null)));
    return values.size > 1 ? "varies" : [...values][0] ?? undefined;
  };
  const fields = fieldsOf("slabs").filter(({ name }) => ["deck", ...FLOOR_LOADS, "reduce_live"].includes(name));
  return [
    selectionHeading(panels.length > 1 ? plural(panels.length, "floor panel") : "Floor panel", panels.length > 1 ? fewOf(idsOf(panels), 2) : [panels[0].id, html("br"), report.laidText(panels[0])],
      html("div", { class: "widen" },
        move("take_out", "Take out", floored, { class: "primary", title: "As for a shaft, a stair or an atrium" }),
        move("put_back", inState("open").length ? "Put back" : "It is floored", inState("open", "void"), { class: "primary" }),
        stacked.length > panels.length && button(`On all levels (${stacked.length})`, () => select([], idsOf(stacked))))),
    floored.length > 0 && html("section", { id: "slabs-inputs" }, html("h3", null, "Give it other loads"), inputsForm("slabs", floored, fields, presentOf)),
  ];
}

function finder() {
  const ANY = "";
  const chooser = (name, label, any, values) => {
    const control = html("select", { id: `find-${name}`, change: count }, html("option", { value: ANY }, any), values.map((value) => html("option", { value }, value)));
    return [control, html("div", { class: "field" }, html("label", { for: control.id }, label), html("span", { class: "control" }, control))];
  };
  const sections = [...new Set(report.LISTED.map((member) => member.section).filter(Boolean))].sort(collator.compare);
  const [level, levelRow] = chooser("level", "On level", "Every level", report.LEVELS.map(({ name }) => name));
  const [section, sectionRow] = chooser("section", "Of section", "Any section", sections);
  const found = () => report.LISTED.filter((member) => [ANY, member.level].includes(level.value) && [ANY, member.section].includes(section.value));
  const submit = button("", () => selectAndShow(idsOf(found())), { class: "primary" });
  function count() {
    drafts.set("finder", { level: level.value, section: section.value });
    Object.assign(submit, { textContent: `Select ${plural(found().length, "member")}`, disabled: !found().length });
  }
  for (const [name, control] of Object.entries({ level, section })) {
    control.value = drafts.get("finder")?.[name] ?? ANY;
    if (control.selectedIndex < 0) control.value = ANY;
  }
  count();
  return html("section", null,
    html("h2", null, "Select what to change"),
    html("ul", { class: "muted hints" },
      html("li", null, "Click a member on the plan or in the list. Ctrl and a click adds another."),
      report.HAS_PLAN && html("li", null, "Hold Shift and drag a box on the plan."),
      report.LEVELS.some(({ laid }) => laid.length) && html("li", null, "Click inside a panel of the laid floor to take it out or to load it.")),
    levelRow, sectionRow, html("div", { class: "submit" }, submit));
}

async function editPanel() {
  if (!report) return html("section", { class: "muted" }, "There are no members yet.");
  const { members, panels } = selection;
  if (panels.length) return laidPanelsPanel(panels);
  if (!members.length) return [finder(), savedChanges()];
  const { calculationOf } = report;
  return membersPanel(members, new Map(await Promise.all(members.map(async (member) => [member, await calculationOf(member)]))));
}

function valuesText({ table, values }) {
  const labelOf = (name) => app.fields[table]?.find((field) => field.name === name)?.label ?? name;
  return joined(Object.entries(values).map(([name, text]) => text && `${labelOf(name)}: ${text}`), "; ");
}

function savedChanges() {
  const { edits } = app.state;
  const MOST = 100;
  const names = new Map(report.MEMBERS.map(({ id, globalId }) => [globalId, id]));
  const subject = ({ table, id, level }) => joined([
    id === "*" ? { beams: "All beams", slabs: "All floors" }[table] ?? "All" : joined([{ decks: "Deck", openings: "Hole in" }[table], names.get(id) ?? id], " "),
    level !== "*" && level,
  ]);
  return edits.length > 0 && html("section", { id: "saved" }, fold("saved", html("b", null, `Saved in the app (${edits.length.toLocaleString("en-US")})`), [
    html("ul", { class: "listing" }, edits.slice(0, MOST).map((row) => html("li", null, html("span", null, html("b", null, subject(row)), html("small", null, valuesText(row)))))),
    edits.length > MOST && html("p", { class: "muted" }, "The rest are in the folder's tables."),
  ]));
}
