const $ = (id) => document.getElementById(id);
const controls = $("controls");
const locales = ["en_US", "en_GB", "de_DE", "fr_FR", "es_ES", "it_IT", "nl_NL", "pt_BR", "pl_PL", "sv_SE", "ru_RU", "tr_TR", "ja", "zh_CN", "zh_TW", "ko_KR", "ar"];

let view = { fields: [], template: "" };
let shown = ""; // the output on the stage, which is left alone while it stays the same
let latest = 0;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function say(text, trouble = false) {
  $("status").textContent = text;
  $("status").classList.toggle("trouble", trouble);
}

function fillMenu(menu, names, chosen) {
  if ([...menu.options].map((option) => option.value).join("\n") !== names.join("\n")) {
    menu.replaceChildren(...names.map((name) => new Option(name, name)));
  }
  menu.value = chosen;
}

function showMessage({ text, isError, line, column, source }) {
  const item = element("li", { className: isError ? "error" : "" }, text);
  if (line) {
    const characters = [...(source ?? "")];
    const rest = characters.slice(column - 1).join("");
    const [culprit] = rest.match(/^.?[\w.#/{}-]*/u);
    item.append(element("pre", {}, `${line} │ `, characters.slice(0, column - 1).join(""), element("mark", {}, culprit), rest.slice(culprit.length)));
  }
  return item;
}

function showPicture(picture) {
  if (!picture || shown === picture.format + picture.output) return;
  shown = picture.format + picture.output;
  const bytes = Uint8Array.from(atob(picture.output ?? ""), (character) => character.charCodeAt(0));
  const text = () => new TextDecoder().decode(bytes);
  // HTML is only ever downloaded from this address: opened, it would run as this page.
  const type = picture.format === "html" ? "application/octet-stream" : picture.mediaType;
  URL.revokeObjectURL($("download").href);
  const href = URL.createObjectURL(new Blob([bytes], { type }));
  Object.assign($("download"), { href, download: picture.fileName });
  const stages = {
    html: () => element("iframe", { title: "The receipt", sandbox: "", srcdoc: text() }),
    pdf: () => element("iframe", { title: "The receipt", src: `${href}#navpanes=0` }),
    png: () => element("img", { alt: "The receipt", src: href }),
  };
  $("stage").replaceChildren(stages[picture.format]?.() ?? element("pre", {}, picture.listing ?? text()));
}

// A field of a list's item is copied as it is written inside the loop.
function snippet(path) {
  const isMustache = /\.(xml|html?)$/i.test(view.template);
  const name = path.split("[].").pop();
  return isMustache ? `{{${name}}}` : `{{.${name}}}`;
}

async function copy(path) {
  try {
    await navigator.clipboard.writeText(snippet(path));
    say(`Copied ${snippet(path)}`);
  } catch {
    say(`Cannot copy ${snippet(path)}`, true);
  }
}

function showFields() {
  const words = $("search").value.toLowerCase().split(" ");
  const matches = view.fields.filter(({ path, type, example }) =>
    type !== "object" && type !== "list" && words.every((word) => `${path} ${example}`.toLowerCase().includes(word)));
  $("fields").replaceChildren(...matches.map(({ path, example, description }, i) => element("li", {},
    element("button", { type: "button", title: description, tabIndex: i ? -1 : 0, onclick: () => copy(path) }, element("code", {}, path), example || "–"))));
}

function show(next) {
  const fieldsChanged = next.fields && JSON.stringify(next.fields) !== JSON.stringify(view.fields);
  view = { ...next, fields: next.fields ?? view.fields };
  fillMenu(controls.template, view.templates, view.template);
  fillMenu(controls.order, view.orders, view.order);
  $("coupons").replaceChildren(...(view.coupons ?? []).map((code) => new Option(code)));
  if (!view.failed) {
    for (const choice of controls.format) choice.disabled = !view.formats.includes(choice.value);
    controls.format.value = view.picture.format;
  }
  $("messages").replaceChildren(...(view.messages ?? []).map(showMessage));
  showPicture(view.picture);
  if (fieldsChanged) showFields();
  say(view.failed ? "Last good receipt" : "Live", view.failed);
}

async function refresh() {
  const turn = ++latest;
  try {
    const next = await (await fetch(`view${location.search}`)).json();
    if (turn === latest) show(next);
  } catch {
    say("Disconnected", true);
  }
}

// The address holds the choices, so that a reload keeps them.
function choose(event) {
  event.preventDefault();
  const chosen = [...new FormData(controls)].filter(([, value]) => value);
  history.replaceState(null, "", `?${new URLSearchParams(chosen)}`);
  refresh();
}

const languageNames = new Intl.DisplayNames("en", { type: "language" });
controls.locale.append(...locales.map((locale) => new Option(languageNames.of(locale.replace("_", "-")), locale)));
for (const [name, value] of new URLSearchParams(location.search)) {
  if (controls.elements[name]) controls.elements[name].value = value;
}
controls.addEventListener("change", choose);
controls.addEventListener("submit", choose);
$("search").addEventListener("input", showFields);

document.querySelector("aside").addEventListener("keydown", (event) => {
  const item = event.target.closest("li");
  const target = { ArrowDown: item ? item.nextSibling : $("fields").firstChild, ArrowUp: item?.previousSibling }[event.key];
  if (!target) return;
  event.preventDefault();
  target.firstChild.focus();
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") return event.target.blur();
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("select, input:not([type=radio])")) return;
  const target = [...document.querySelectorAll("[aria-keyshortcuts]")].find((control) => control.ariaKeyShortcuts === event.key);
  if (!target) return;
  event.preventDefault();
  if (target === $("download")) target.click();
  else target.focus();
});

const events = new EventSource("events");
events.onmessage = refresh;
events.onerror = () => say("Disconnected", true);
show(JSON.parse($("first").textContent));
