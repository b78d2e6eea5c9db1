// The index of members, and their calculations, which are unpacked only when a sheet is asked for.

const RANKS = Object.keys(DATA.statuses);

const MEMBERS = DATA.members.map(([[id, globalId, tag, mark], shared, ratio, issue, place, centre, figures], index) => {
  const [level, kind, section, status, governing, reason, apart] = shared.map((number) => DATA.texts[number]);
  const rank = RANKS.indexOf(status);
  const title = checkTitle(governing);
  const review = DATA.reviews[index];
  return { index, id, globalId, tag, mark, level, kind, section, status, rank, governing, title, reason, ratio, issue, place, centre, figures, apart, review };
});

// The rest are strips, which are reached from their panels.
const LISTED = MEMBERS.slice(0, DATA.listed);
const LEVELS = DATA.levels.map((level) => ({ ...level, members: [] }));
const LEVEL_NAMED = new Map(LEVELS.map((level) => [level.name, level]));
for (const member of LISTED) LEVEL_NAMED.get(member.level).members.push(member);

function findMember(name) {
  for (const field of name ? ["id", "globalId", "tag", "mark"] : []) {
    const found = MEMBERS.find((member) => member[field] === name);
    if (found) return found;
  }
  return null;
}

const reviewState = ({ lapsed, accepted }) => (lapsed ? "lapsed" : accepted ? "accepted" : "comment");
const reviewMark = ({ review }) => review && html("span", { class: `review-mark ${reviewState(review)}`, title: review.text }, reviewState(review));
const reviewNote = ({ review }) => review && html("p", { class: `note review ${reviewState(review)}` }, review.text);

const unpacking = new Map();

async function calculationOf(member) {
  const number = Math.floor(member.index / DATA.chunkSize);
  if (!unpacking.has(number)) unpacking.set(number, unpack(DATA.chunks[number]));
  return (await unpacking.get(number))[member.index % DATA.chunkSize];
}

// The mirror of packing.py: numbers are taken in the order in which it put them.
async function unpack(chunk) {
  const packed = Uint8Array.from(atob(chunk), (character) => character.charCodeAt(0));
  const reader = new Response(packed).body.pipeThrough(new DecompressionStream("deflate"));
  const view = new DataView(await new Response(reader).arrayBuffer());
  const length = view.getUint32(0, true);
  const [shapes, members] = JSON.parse(new TextDecoder().decode(new Uint8Array(view.buffer, 4, length)));
  let offset = length;

  function take() {
    const value = view.getFloat32((offset += 4), true);
    return Number.isFinite(value) ? Number(value.toPrecision(7)) : null;
  }
  const tuples = (count, length) => Array.from({ length: count }, () => Array.from({ length }, take));
  const record = (shape) => Object.fromEntries(shapes[shape].map((key) => [key, take()]));
  const row = ([shape, texts]) => ({ ...record(shape), ...texts });
  function check([name, status, loadCase, span, clause, reason, values, rows, steps, sides]) {
    const figures = { demand: take(), capacity: take(), ratio: take() };
    const stored = { values: record(values), rows: rows.map(row) };
    const worked = { steps: shapes[steps].map((place) => DATA.steps[place]), sides: Array.from({ length: sides }, take) };
    return { name, status, loadCase, span, clause, reason, ...figures, ...stored, ...worked };
  }
  function diagram([loadCase, counts]) {
    const [x, compression, moment, shear] = counts.map((count) => Array.from({ length: count }, take));
    return { loadCase, x, compression, moment, shear };
  }
  return members.map((member) => ({
    ...member,
    inputs: member.inputs.map((place) => shapes[place]),
    properties: record(member.properties),
    checks: member.checks.map(check),
    diagrams: member.diagrams.map(diagram),
    reactions: member.reactions.map((doubt) => ({ x: take(), shear: take(), uplift: take(), compression: take(), tension: take(), doubt })),
    loads: member.loads && { lines: tuples(member.loads[0], 3), points: tuples(member.loads[1], 2) },
    sketches: shapes[member.sketches],
  }));
}
