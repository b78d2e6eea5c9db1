// The drawings on a sheet: loads, force diagrams, the elevation of a castellated or cellular beam, and a slab frame's moments.

const FIGURE = { width: 720, left: 30, right: 30 };

function figure(height, label, ...children) {
  return svg("svg", { class: "figure-box", viewBox: `0 0 ${FIGURE.width} ${height}`, role: "img", "aria-label": label }, children);
}

// One of those that Python draws, in which users' text is escaped.
function sketch(markup, kind) {
  return markup && html("div", { class: joined(["sketch", kind], " ") }, new DOMParser().parseFromString(markup, "image/svg+xml").documentElement);
}

const alongFigure = (length) => (x) => FIGURE.left + (x / (length || 1)) * (FIGURE.width - FIGURE.left - FIGURE.right);
const stationsOf = (spans) => spans.reduce((stations, span) => [...stations, stations.at(-1) + span], [0]);

// Those that the shears of the governing case imply, to the scale of its diagrams.
function loadsFigure({ loads, reactions, diagrams: [diagram], spans }) {
  if (!loads) return diagram && reactions.length > 0 && html("p", { class: "muted" }, `The forces of case ${diagram.loadCase} do not show its loads.`);
  const stations = spans.length ? stationsOf(spans) : [0, diagram.x.at(-1)];
  const length = Math.max(stations.at(-1), diagram.x.at(-1));
  const [toX, level] = [alongFigure(length), loads.points.length ? 72 : 52];
  const room = new Room({ width: FIGURE.width, height: level });
  const label = (x, y, text) => room.claim([x, y], text.length * CHARACTER_WIDTH, 8) && svg("text", { x, y }, text);
  const heaviest = Math.max(...loads.lines.map(([, , load]) => Math.abs(load)));
  const spread = ([start, end, load]) => {
    const stops = [start, ...loads.points.map(([x]) => x).filter((x) => x > start && x < end), end];
    const [from, to] = greatest(stops.slice(1).map((stop, index) => [stops[index], stop]), ([a, b]) => Math.round(b - a));
    return [
      svg("path", { class: "curve", d: `M${toX(start)} ${level - 2}v${-4 - (10 * Math.abs(load)) / heaviest}H${toX(end)}V${level - 2}` }),
      label(toX((from + to) / 2), level - 21, joined([measureText(Math.abs(load), "line_load"), load < 0 && "up"], " ")),
    ];
  };
  const arrow = ([x, load]) => [
    svg("path", { class: "axis", d: `M${toX(x)} ${level - 38}v36${load > 0 ? "m-3 -7l3 7l3 -7" : "m-3 -29l3 -7l3 7"}` }),
    label(toX(x), level - 42, measureText(Math.abs(load), "force")),
  ];
  return figure(level + 20, "Loads",
    svg("text", { class: "title", y: 11 }, `Loads of case ${diagram.loadCase}, from its shears`),
    loads.lines.map(spread), loads.points.map(arrow),
    svg("path", { class: "axis", "stroke-width": 3, d: `M${toX(0)} ${level}H${toX(length)}` }),
    svg("path", { class: "axis", d: reactions.map(({ x }) => `M${toX(x)} ${level + 2}l6 10h-12z`).join("") }),
    spans.map((span, index) => toX(span) - toX(0) > 60 && svg("text", { x: toX(stations[index] + span / 2), y: level + 15 }, measureText(span, "span"))));
}

// Moments are drawn on the tension side, and the other forces with positive up.
function forceFigures({ loadCase, x, compression, moment, shear }, spans) {
  const series = [
    ["Moment, sagging down", moment, "moment", 1],
    ["Shear", shear, "force", -1],
    ["Axial force, compression up", compression, "force", -1],
  ];
  const drawn = series.filter(([, values]) => values.some((value) => Math.abs(value) > 1e-6));
  const stations = spans.length ? stationsOf(spans) : [0, x.at(-1)];
  return drawn.length > 0 && [html("h3", null, `Case ${loadCase}`), drawn.map(([title, values, quantity, sense], index) => {
    const points = x.map((station, at) => [station, values[at]]).filter(([, value]) => value != null);
    return diagramFigure(title, points, quantity, sense, stations, index === drawn.length - 1);
  })];
}

function diagramFigure(title, points, quantity, sense, stations, withStations) {
  const toX = alongFigure(Math.max(stations.at(-1), points.at(-1)[0]));
  const [low, high] = [-1, 1].map((side) => greatest(points, ([, value]) => side * sense * value));
  const [above, below] = [Math.max(0, -sense * low[1]), Math.max(0, sense * high[1])];
  const depth = above && below ? 56 : 38;
  const top = above ? 32 : 20;
  const toY = (value) => top + ((above + sense * value) / (above + below)) * depth;
  const outline = [[points[0][0], 0], ...points, [points.at(-1)[0], 0]].map(([x, value]) => [toX(x), toY(value)]);
  const peak = ([x, value], shift) => svg("text", { x: toX(x), y: toY(value) + shift }, scaledText(value, quantity));
  const foot = top + depth + (below ? 18 : 6);
  return figure(foot + (withStations ? 14 : 0), title,
    svg("text", { class: "title", y: 11 }, `${title} (${unitOf(quantity)[0]})`),
    svg("path", { class: "curve", d: pathThrough(outline) }),
    svg("path", { class: "axis", d: `M${toX(0)} ${toY(0)}H${toX(stations.at(-1))}${stations.map((x) => `M${toX(x)} ${toY(0) - 4}v8`).join("")}` }),
    above > 0.005 * below && peak(low, -5), below > 0.005 * above && peak(high, 14),
    withStations && stations.map((x) => svg("text", { class: "support", x: toX(x), y: foot + 10 }, measureText(x, "span"))));
}

// The largest ratio at each station, over the rows of the named checks.
function ratiosAlong(checks, names) {
  const ratios = new Map();
  for (const row of checks.filter((check) => names.includes(check.name)).flatMap((check) => check.rows)) {
    const found = [ratios.get(row.x), row.ratio, row.ratio_top, row.ratio_bottom].filter((ratio) => ratio != null);
    if (row.x != null) ratios.set(row.x, found.length ? Math.max(...found) : null);
  }
  return [...ratios].sort((a, b) => a[0] - b[0]);
}

function elevationFigure({ checks, properties, spans }) {
  const openings = ratiosAlong(checks, ["vierendeel", "vierendeel_torsional"]);
  const { dg, dt_top: top, dt_bottom: bottom, e, b, Do } = properties;
  if (!openings.length || !dg || !(Do || (e && b))) return null;
  const length = Math.max(stationsOf(spans).at(-1), openings.at(-1)[0] + dg / 2);
  const toX = alongFigure(length);
  const scale = toX(1) - toX(0);
  const [beamTop, beamBottom] = [96, 96 + dg * scale];
  const [holeTop, holeBottom] = [beamTop + top * scale, beamBottom - bottom * scale];
  const middle = (holeTop + holeBottom) / 2;
  const hole = ([x]) => Do
    ? svg("circle", { class: "hole", cx: toX(x), cy: middle, r: (Do * scale) / 2 })
    : svg("path", { class: "hole", d: ringsPath([[
        [toX(x - e / 2 - b), middle], [toX(x - e / 2), holeTop], [toX(x + e / 2), holeTop],
        [toX(x + e / 2 + b), middle], [toX(x + e / 2), holeBottom], [toX(x - e / 2), holeBottom]]]) });
  const posts = ratiosAlong(checks, ["web_post", "horizontal_shear"]);
  return figure(beamBottom + (posts.length ? 98 : 6), "Elevation",
    svg("text", { class: "title", y: 11 }, "Vierendeel bending at each opening, in the worse tee (dashed: ratio 1.0)"),
    ratioBars(openings, toX, beamTop - 4, -1),
    svg("rect", { class: "steel", x: toX(0), y: beamTop, width: length * scale, height: dg * scale }),
    openings.map(hole),
    posts.length > 0 && [ratioBars(posts, toX, beamBottom + 4, 1),
      svg("text", { class: "title", y: beamBottom + 94 }, "Buckling or horizontal shear at each web post, whichever is worse")]);
}

// Bars that grow away from the beam, with their ratios written along them.
function ratioBars(ratios, toX, base, sense) {
  const unit = 44 / Math.max(1, ...ratios.map(([, ratio]) => ratio ?? 0));
  const width = Math.min(12, 330 / ratios.length);
  return [
    svg("path", { class: "limit", d: `M${FIGURE.left} ${base + sense * unit}H${FIGURE.width - FIGURE.right}` }),
    ratios.filter(([, ratio]) => ratio != null).map(([x, ratio]) => [
      svg("rect", { class: `column-bar ${ratio > 1 ? "fail" : "pass"}`, x: toX(x) - width / 2, width,
        y: sense < 0 ? base - ratio * unit : base, height: ratio * unit }),
      svg("text", { class: ratio > 1 && "over", transform: `translate(${toX(x) + 4} ${base + sense * 61}) rotate(-90)` }, ratioText(ratio)),
    ]),
  ];
}

// The design moments are known at the faces and at midspan, and a parabola through them shows their run.
function frameFigure(spans) {
  const totals = spans.map((span) => span.moments[0]);
  if (totals.flat().includes(null)) return null;
  const toX = alongFigure(spans.length);
  const [low, high] = [Math.min(0, ...totals.flat()), Math.max(0, ...totals.flat())];
  const toY = (value) => 20 + ((value - low) / (high - low || 1)) * 64;
  return figure(104, "Total moments along the frame", totals.map(([start, mid, end], index) => {
    const [left, right] = [toX(index) + 3, toX(index + 1) - 3];
    const curve = `M${left} ${toY(0)}V${toY(start)}Q${toX(index + 0.5)} ${toY(2 * mid - (start + end) / 2)} ${right} ${toY(end)}V${toY(0)}`;
    const label = (value, x, shift) => spans.length <= 8 && svg("text", { x, y: toY(value) + shift }, scaledText(value, "moment"));
    return [svg("path", { class: "curve", d: curve }), label(start, left + 19, -5), label(mid, toX(index + 0.5), 15), label(end, right - 19, -5)];
  }), svg("path", { class: "axis", d: `M${toX(0)} ${toY(0)}H${toX(spans.length)}` }));
}
