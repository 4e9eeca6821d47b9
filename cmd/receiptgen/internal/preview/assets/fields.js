// The list of fields: a tree, or the matches of a search.
import { $, element, say } from "./dom.js";

let fields = [];
let isMustache = false;
const opened = new Set(["statement"]);

const isList = (field) => field.type.startsWith("list");
const parentOf = (path) => path.slice(0, Math.max(0, path.lastIndexOf("."))).replace(/\[\]$/, "");
const childrenOf = (path) => fields.filter((field) => parentOf(field.path) === path);

// A field of a list's item is copied as it is written inside the loop.
function snippet(field) {
  const name = field.path.split("[].").pop();
  if (!isList(field)) return isMustache ? `{{${name}}}` : `{{.${name}}}`;
  const texts = childrenOf(field.path).filter((child) => child.type === "text");
  const example = texts.find((child) => /\.(name|label)$/.test(child.path)) ?? texts[0];
  const body = example ? snippet(example) : "{{.}}";
  return isMustache ? `{{#${name}}}${body}{{/${name}}}` : `{{range .${name}}}${body}{{end}}`;
}

async function copy(field) {
  try {
    await navigator.clipboard.writeText(snippet(field));
    say(`Copied ${snippet(field)}`);
  } catch {
    say(`Cannot copy ${snippet(field)}`, true);
  }
}

function button(field, name, value) {
  return element("button", { type: "button", title: field.description, onclick: () => copy(field) }, element("code", {}, name), value);
}

function leaf(field, name) {
  return element("li", {}, button(field, name, field.example || (isList(field) ? "a list" : "–")));
}

function branch(field) {
  const name = field.path.split(".").pop();
  const children = childrenOf(field.path);
  if (children.length === 0) return leaf(field, name);
  const loop = isList(field) ? [element("li", {}, button(field, "", "Copy the loop"))] : [];
  const summary = element("summary", { title: field.description }, element("code", {}, isList(field) ? `${name}[]` : name));
  const details = element("details", { open: opened.has(field.path) }, summary, element("ul", {}, ...loop, ...children.map(branch)));
  details.ontoggle = () => (details.open ? opened.add(field.path) : opened.delete(field.path));
  return element("li", {}, details);
}

function draw() {
  const words = $("search").value.toLowerCase().split(" ").filter(Boolean);
  if (words.length === 0) return $("fields").replaceChildren(...childrenOf("").map(branch));
  const matches = fields.filter(({ path, type, example }) =>
    type !== "object" && words.every((word) => `${path} ${example}`.toLowerCase().includes(word)));
  $("fields").replaceChildren(...matches.map((field) => leaf(field, field.path)));
}

export function showFields(next, template) {
  isMustache = /\.(xml|html?)$/i.test(template);
  if (!next || JSON.stringify(next) === JSON.stringify(fields)) return;
  fields = next;
  draw();
}

export function openFields(isOpen) {
  $("toggle").ariaExpanded = isOpen;
  $("side").classList.toggle("open", isOpen);
}

$("search").addEventListener("input", draw);
$("toggle").addEventListener("click", () => openFields($("toggle").ariaExpanded !== "true"));
$("side").addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const stops = [...$("side").querySelectorAll("input, summary, button")].filter((stop) => stop.checkVisibility());
  stops[stops.indexOf(event.target) + step]?.focus();
});
