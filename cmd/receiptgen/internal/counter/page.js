// Keeps the page up to date, by asking for it again and taking over what has changed.
const EVERY = 2000;
const PATIENCE = 8000;
const ANSWER_STAYS = 6000;

const lost = document.getElementById("lost");
let isPressing = false; // a button must not move from under a finger

function takeOver(fresh) {
  for (const id of ["glance", "jobs"]) {
    const [shown, latest] = [document, fresh].map((page) => page.getElementById(id));
    if (shown.innerHTML !== latest.innerHTML) shown.replaceChildren(...latest.childNodes);
  }
  for (const field of fresh.querySelectorAll("body > form > [type=hidden]")) {
    document.getElementById(field.form.getAttribute("id")).elements[field.name].value = field.value;
  }
  document.title = fresh.title;
}

async function refresh() {
  const request = new AbortController();
  setTimeout(() => request.abort(), PATIENCE);
  try {
    const reply = await fetch(location.origin + "/", { signal: request.signal });
    const fresh = new DOMParser().parseFromString(await reply.text(), "text/html");
    if (!reply.ok) throw new Error(reply.statusText);
    if (!isPressing) takeOver(fresh);
    lost.hidden = true;
  } catch {
    lost.hidden = false;
    document.title = "⚠ " + lost.firstChild.textContent;
  }
  setTimeout(refresh, EVERY);
}

addEventListener("pointerdown", () => {
  isPressing = true;
  setTimeout(() => (isPressing = false), 1000);
});
setTimeout(() => document.getElementById("answer")?.remove(), ANSWER_STAYS);
setTimeout(refresh, EVERY);
if (location.search) history.replaceState(null, "", location.href.split("?")[0]);
