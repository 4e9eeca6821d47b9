import { $, element, say } from "./dom.js";
import { showExplanation } from "./explain.js";
import { openFields, showFields } from "./fields.js";
import { showAsPhone, showPictures } from "./stage.js";

const controls = $("controls");
const locales = ["en_US", "en_GB", "de_DE", "fr_FR", "es_ES", "it_IT", "nl_NL", "pt_BR", "pl_PL", "sv_SE", "ru_RU", "tr_TR", "ja", "zh_CN", "zh_TW", "ko_KR", "ar"];

let latest = 0;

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

function show(view) {
  fillMenu(controls.template, view.templates, view.template);
  fillMenu(controls.order, view.orders, view.order);
  $("coupons").replaceChildren(...(view.coupons ?? []).map((code) => new Option(code)));
  if (!view.failed) {
    for (const choice of controls.format) choice.disabled = !view.formats.includes(choice.value);
    controls.format.value = view.pictures[0].format;
  }
  $("messages").replaceChildren(...(view.messages ?? []).map(showMessage));
  showAsPhone(controls.screen.value === "phone");
  showPictures(view.pictures);
  showFields(view.fields, view.template);
  showExplanation();
  say(view.failed ? "Last good receipt" : "Live", view.failed);
}

async function refresh() {
  const turn = ++latest;
  try {
    const view = await (await fetch(`view${location.search}`)).json();
    if (turn === latest) show(view);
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

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") {
    openFields(false);
    return event.target.blur();
  }
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches("select, input:not([type=radio])")) return;
  const target = [...document.querySelectorAll("[aria-keyshortcuts]")].find((control) => control.ariaKeyShortcuts === event.key);
  if (!target) return;
  event.preventDefault();
  if (target === $("search")) openFields(true);
  if (target === $("download")) target.click();
  else target.focus();
});

const events = new EventSource("events");
events.onmessage = refresh;
events.onerror = () => say("Disconnected", true);
show(JSON.parse($("first").textContent));
