// Elements and words. Text enters the page only as text nodes, never as markup.

const byId = (id) => document.getElementById(id);

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value != null && value !== false) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child != null && child !== false) element.append(child);
  return element;
}

const html = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);
const plural = (count, noun) => `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
const joined = (parts, between = " · ") => parts.filter(Boolean).join(between);
const sentence = (text) => text && (/^[a-z]+ /.test(text) ? text[0].toUpperCase() + text.slice(1) : text);
const collator = new Intl.Collator("en", { numeric: true });
