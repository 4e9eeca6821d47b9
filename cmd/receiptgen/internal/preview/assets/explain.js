import { $, element } from "./dom.js";

let asking;

// showExplanation fetches what "receiptgen explain" says of the chosen order. A newer call ends an older one.
export async function showExplanation() {
  asking?.abort();
  asking = new AbortController();
  let explanation;
  try {
    explanation = await (await fetch(`explain${location.search}`, { signal: asking.signal })).json();
  } catch {
    return; // the status says so where the server has gone
  }
  $("explain").hidden = !explanation;
  if (!explanation) return;
  const unprinted = explanation.unprinted ?? [];
  $("explain-title").textContent = `In the order, but not printed: ${unprinted.length || "nothing"}`;
  $("unprinted").replaceChildren(...unprinted.flatMap(({ path, values }) => [element("dt", {}, path), element("dd", {}, values)]));
  $("notes").replaceChildren(...explanation.notes.map((note) => element("li", {}, note)));
  $("offer").textContent = explanation.offer;
}
