// Numbers and symbols, in the units of the results.

const DATA = JSON.parse(document.getElementById("data").textContent);

const SVG = document.querySelector("svg.defs").namespaceURI;
const svg = (tag, attributes, ...children) => build(document.createElementNS(SVG, tag), attributes, children);

const unitOf = (quantity) => DATA.units[quantity] ?? DATA.units.number;
const greatest = (items, size) => items.reduce((best, item) => (size(item) > size(best) ? item : best));
const checkTitle = (name) => DATA.sheets[name]?.title ?? "";
const pill = (status) => html("span", { class: `pill ${status}` }, DATA.statuses[status]);
const memberLink = (id, text = id) => html("a", { href: `#${new URLSearchParams({ member: id })}` }, text);

function numberText(value) {
  if (value == null) return "–";
  const size = Math.abs(value);
  let text = size >= 1000 ? value.toFixed(0) : String(Number(value.toPrecision(4)));
  if (size >= 1e6 || (size > 0 && size < 1e-4)) {
    const [mantissa, exponent] = value.toExponential(3).split("e");
    const raised = [...String(Number(exponent))].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻").join("");
    text = `${Number(mantissa)}×10${raised}`;
  }
  return text.replace("-", "−");
}

// A ratio over one never reads as 1.00.
function ratioText(ratio) {
  if (ratio == null) return "";
  if (ratio >= 0.995 && ratio < 1) return Math.min(ratio, 0.999).toFixed(3);
  return ratio > 1 && ratio < 1.01 ? Math.max(ratio, 1.001).toFixed(3) : ratio.toFixed(2);
}

const scaledText = (value, quantity) => numberText(value == null ? null : value / unitOf(quantity)[1]);
const measureText = (value, quantity) => joined([scaledText(value, quantity), value != null && unitOf(quantity)[0]], " ");

// A value as later equations use it, and then as it is usually given, if that differs.
function resultTexts(value, quantity) {
  const [label, size] = DATA.consistentUnits[quantity] ?? DATA.units.number;
  const usual = measureText(value, quantity);
  return value && label !== unitOf(quantity)[0] ? [`${numberText(value / size)} ${label}`, usual] : [usual];
}

const GREEK = {
  alpha: "α", beta: "β", gamma: "γ", delta: "δ", Delta: "Δ", epsilon: "ε", eps: "ε", theta: "θ", lambda: "λ",
  mu: "μ", pi: "π", rho: "ρ", sigma: "σ", tau: "τ", phi: "φ", omega: "ω", Omega: "Ω",
};

const COMPOUNDS = { ro2: ["ro", "²"], h_tw: ["h", "/", "tw"], Mocr_Mp: ["Mocr", "/", "Mp"], Mallow_Me: ["M_allow", "/", "Me"] };

// beta_Tb is set as a Greek letter with a subscript, and Pny_star as P*ny. A name such as stud_tension stays words.
function symbol(key) {
  if (Object.hasOwn(COMPOUNDS, key)) return html("span", null, COMPOUNDS[key].map((part, index) => (index % 2 ? part : symbol(part))));
  const parts = key.split("_");
  const factor = parts[0] === "phi" && /^[A-Z]/.test(parts[1] ?? "") ? GREEK[parts.shift()] : "";
  const star = parts.at(-1) === "star" && parts.pop() ? "*" : "";
  const [head, ...tail] = parts;
  const isSymbol = Object.hasOwn(GREEK, head) || head.length <= 2 || head === "rts" || (/^[A-Z]/.test(head) && head.length <= 4);
  if (!isSymbol) return html("span", null, key.replaceAll("_", " "));
  const letter = Object.hasOwn(GREEK, head) ? GREEK[head] : head[0];
  const subscript = joined([Object.hasOwn(GREEK, head) ? "" : head.slice(1), ...tail], ",");
  return html("span", null, factor, html("i", null, letter), subscript && html("sub", null, subscript), star);
}

// The pieces of maths.py. `sides` gives, in turn, what each side of a comparison comes to.
function typeset(pieces, numbers, sides) {
  return pieces.map(([kind, text, size, isOperand, exponent]) => {
    if (kind === "text") return text.replaceAll("-", "−").replaceAll("·", " · ");
    if (kind === "symbol") return symbol(text);
    if (kind === "power") return html("sup", null, typeset(exponent, numbers, sides));
    const figure = numberText((kind === "side" ? sides.next().value : numbers[text]) / size);
    return html("span", { class: "amount" }, isOperand && /[−×]/.test(figure) ? `(${figure})` : figure);
  });
}
