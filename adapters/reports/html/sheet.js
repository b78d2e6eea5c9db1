// A member's calculation sheet: inputs, then each check step by step, then the verdict.

const SPANS_TO_A_TABLE = 4;

function sheetOf(member, calculation) {
  const checks = calculation.checks.map((check) => checkSection(member, check, calculation.properties));
  const [cut, elevation, punching] = calculation.sketches;
  const section = (title, ...content) => content.flat(Infinity).some(Boolean) && html("section", null, html("h2", null, title), content);
  return html("article", { class: "sheet", "data-id": member.id },
    sheetHeader(member, calculation),
    calculation.gravityOnly && html("p", { class: "warning" }, DATA.gravityWarning),
    member.reason && html("p", { class: `note ${member.status}` }, sentence(member.reason)),
    reviewNote(member),
    overview(calculation.checks, checks),
    fixesNote(calculation),
    section("Section", sketch(cut, "cut")),
    section("Elevation", elevationFigure(calculation), sketch(elevation)),
    section("Critical section", sketch(punching)),
    section("Strip moments", calculation.frames.map(([frame, span]) => frameSection(DATA.frames[frame], span))),
    section("Inputs", inputFacts(calculation.inputs)),
    section("Properties", propertyFacts(calculation.properties)),
    section("Loads and reactions", loadsFigure(calculation), reactionsTable(calculation.reactions)),
    section("Forces", calculation.diagrams.map((diagram) => forceFigures(diagram, calculation.spans))),
    calculation.checks.some((check) => check.steps.length) && html("p", { class: "muted numbers-note" }, DATA.numbersNote),
    checks,
    section("Verdict", outcomeNote(member, member.title && `${member.title} governs`)),
    html("footer", null, joined([DATA.basis, DATA.notChecked], ". ")));
}

function sheetHeader(member, { model }) {
  const names = [["GlobalId", member.globalId], ["tag", member.tag], ["mark", member.mark !== member.id && member.mark], ["in", model]];
  return html("header", null,
    html("div", null,
      html("h1", null, joined([member.id, member.section])),
      html("p", null, joined([DATA.kinds[member.kind], member.level !== DATA.noLevel && member.level, DATA.basis])),
      html("p", { class: "muted names" }, joined(names.map(([label, name]) => name && `${label} ${name}`)))),
    html("div", { class: `stamp ${member.status}` }, html("b", null, ratioText(member.ratio)), DATA.statuses[member.status]));
}

function overview(checks, sections) {
  const row = (check, index) => html("tr", { class: check.status, click: () => sections[index].scrollIntoView() },
    html("td", null, html("button", { type: "button" }, checkTitle(check.name))),
    html("td", { class: "wide" }, check.ratio != null &&
      html("span", { class: "gauge" }, html("i", { style: `width: ${Math.min(check.ratio / 1.5, 1) * 100}%` }))),
    html("td", { class: "figure" }, ratioText(check.ratio)),
    html("td", { class: "figure" }, pill(check.status)));
  return html("table", { class: "overview" }, checks.map(row));
}

function fixesNote({ fixes, worth }) {
  return [
    fixes.length > 0 && html("div", { class: "note pass fixes" },
      html("b", null, fixes.length > 1 ? "Any one of these cures the failure" : "This cures the failure"),
      html("ul", null, fixes.map(([description, outcome]) => html("li", null, description, html("span", { class: "muted" }, ` (${outcome})`))))),
    worth && html("p", { class: "note pass" }, worth),
  ];
}

function inputFacts(inputs) {
  return inputs.length > 0 && html("div", { class: "facts inputs" }, inputs.map(([name, value, source, label]) =>
    html("div", { title: name, "data-input": name }, label, html("span", { class: "value" }, value), html("span", { class: `source ${source}` }, source))));
}

const propertyStep = (key) => DATA.properties[key] ?? { label: DATA.undescribed, quantity: "number" };

function propertyFacts(properties) {
  const entries = Object.entries(properties);
  return entries.length > 0 && html("div", { class: "facts" }, entries.map(([key, value]) => {
    const { label, quantity } = propertyStep(key);
    return html("div", null, html("span", { class: "math" }, symbol(key)), html("span", { class: "muted" }, label),
      html("span", { class: "value whole" }, resultTexts(value, quantity).join(" = ")));
  }));
}

function checkSection(member, check, properties) {
  const sheet = DATA.sheets[check.name];
  const numbers = { ...properties, ...check.values };
  const sides = check.sides.values();
  // A ratio with no capacity is not of the demand: the wet stage's demand is a deflection.
  const isOfDemand = check.ratio == null || check.capacity != null;
  const figures = (isOfDemand ? ["demand", "capacity"] : []).map((name) => check[name] != null && `${name} ${measureText(check[name], sheet.quantity)}`);
  return html("section", { class: "check", "data-check": check.name },
    html("header", null, html("h2", null, sheet.title), html("span", { class: "print-only muted" }, member.id), pill(check.status)),
    html("p", { class: "muted" }, joined([check.clause, check.loadCase && `case ${check.loadCase}`, check.span != null && `span ${check.span + 1}`])),
    check.steps.map((step) => stepRow(step, numbers, sides)),
    rowsTable(check.rows, sheet.columns),
    outcomeNote(check, joined(figures, ", ")));
}

// The branch was chosen, and its equation set, in Python. The page only puts the numbers in.
function stepRow({ key, label, quantity, clause, origin, comparisons, equation }, numbers, sides) {
  const set = (pieces) => typeset(pieces, numbers, sides);
  const texts = resultTexts(numbers[key], quantity);
  const result = texts.map((text, index) => [" ", html("span", { class: "amount" }, "= ", index === texts.length - 1 ? html("b", null, text) : text)]);
  const reasons = comparisons.map(([symbols, figures], index) => html("p", { class: "since" },
    html("small", null, index ? "and " : "since "), set(symbols), ": ", html("span", { class: "numbers" }, set(figures))));
  const [symbols, figures] = equation ?? [[], []];
  const lines = figures.length
    ? [["= ", set(symbols)], [html("span", { class: "numbers" }, "= ", set(figures)), result]]
    : [[symbols.length > 0 && ["= ", set(symbols)], result]];
  return html("div", { class: "step", "data-key": key },
    html("div", { class: "label" }, label),
    html("div", { class: "math" }, reasons, html("div", null, symbol(key)), lines.map((line) => html("span", null, line))),
    html("div", { class: "clause" }, joined([clause, origin], "; ")));
}

function rowsTable(rows, described) {
  const keys = [...new Set(rows.flatMap(Object.keys))];
  if (!keys.length) return null;
  const columns = [
    ...described.filter((column) => keys.includes(column.key)),
    ...keys.filter((key) => !described.some((column) => column.key === key)).map((key) => ({ key, label: key })),
  ];
  const isText = ({ key }) => rows.some((row) => typeof row[key] === "string");
  const largestRatio = (row) => Math.max(0, ...keys.filter((key) => key.startsWith("ratio")).map((key) => row[key] ?? 0));
  const governing = greatest(rows, largestRatio);
  const cell = (value, column) => {
    if (column.key === "result" && Object.hasOwn(DATA.statuses, value)) return html("td", null, pill(value));
    if (typeof value === "string") return html("td", null, column.key === "column" && findMember(value) ? memberLink(value) : value);
    const over = column.key.startsWith("ratio") && value > 1;
    return html("td", { class: joined([!isText(column) && "figure", over && "over"], " ") }, scaledText(value, column.quantity));
  };
  return html("div", { class: "scrolls" }, html("table", { class: "rows" },
    html("thead", null, html("tr", null, columns.map((column) =>
      html("th", { class: !isText(column) && "figure" }, column.label, html("small", null, unitOf(column.quantity)[0]))))),
    html("tbody", null, rows.map((row) => html("tr", { class: row === governing && largestRatio(row) > 0 && "governs" },
      columns.map((column) => cell(row[column.key], column)))))));
}

function reactionsTable(reactions) {
  if (reactions.every(({ shear }) => shear == null)) return null;
  const forces = [["shear", "Shear"], ["uplift", "Uplift"], ["compression", "Compression"], ["tension", "Tension"]];
  const columns = [{ key: "x", label: "Support at", quantity: "span" }, ...forces.map(([key, label]) => ({ key, label, quantity: "force" })), { key: "doubt", label: "May be more, since" }];
  return [
    rowsTable(reactions.map(({ doubt, ...row }) => (doubt ? { ...row, doubt } : row)), columns),
    html("p", { class: "muted" }, "Each reaction is the largest of all cases, so they need not act together."),
  ];
}

function outcomeNote({ status, ratio, reason }, detail) {
  return html("div", { class: `note ${status}` },
    html("div", { class: "outcome" }, html("b", null, joined([DATA.statuses[status], ratio != null && `ratio ${ratioText(ratio)}`], ", ")), html("span", null, detail)),
    reason && html("p", null, sentence(reason)));
}

// The frame's table, a few spans at a time. `own` is the span that this member lies on or beside.
function frameSection({ name, spans }, own) {
  const tables = [];
  const size = Math.ceil(spans.length / Math.ceil(spans.length / SPANS_TO_A_TABLE));
  for (let first = 0; first < spans.length; first += size) tables.push(frameTable(spans.slice(first, first + size), spans[own]));
  return html("div", { class: "frame" }, html("h3", null, name), frameFigure(spans), tables);
}

function frameTable(spans, own) {
  const cells = (tag, texts) => spans.map((span) => texts(span).map((text, index) =>
    html(tag, { class: joined(["figure", index === 0 && "group", span === own && "own"], " ") }, text)));
  return html("div", { class: "scrolls" }, html("table", { class: "rows" },
    html("tr", null, html("th", null, unitOf("moment")[0]), spans.map((span) =>
      html("th", { colspan: DATA.frameSections.length, class: span === own ? "group own" : "group" }, memberLink(span.id, span.name)))),
    html("tr", null, html("th"), cells("th", () => DATA.frameSections)),
    DATA.frameParts.map((part, index) => html("tr", null, html("td", null, part),
      cells("td", (span) => span.moments[index].map((value) => scaledText(value, "moment")))))));
}
