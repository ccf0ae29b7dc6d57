// A curve's page: pointing at a vertex or an edge, and the code to paste.
import { addCopyButton, element, load, snippet } from "./dom.js";

function light(quotient, target) {
  const key = target?.dataset.key;
  for (const part of quotient.querySelectorAll(".lit")) part.classList.remove("lit");
  quotient.classList.toggle("pointing", Boolean(key));
  if (!key) return;
  // The sketches of the special fibre number their own vertices and edges.
  const parts = quotient.querySelectorAll(`:is([data-key="${key}"], [data-also="${key}"]):not(.sketch *)`);
  for (const part of parts) part.classList.add("lit");
  for (const ledger of quotient.querySelectorAll(".ledger")) {
    if (!ledger.contains(target)) reveal(ledger);
  }
}

// Scroll the box alone: the page must not move under the pointer.
function reveal(ledger) {
  const row = ledger.querySelector(".lit");
  if (!row) return;
  const top = row.offsetTop - ledger.querySelector("thead").offsetHeight;
  const bottom = row.offsetTop + row.offsetHeight;
  if (top < ledger.scrollTop || bottom > ledger.scrollTop + ledger.clientHeight) ledger.scrollTop = top;
}

for (const quotient of document.querySelectorAll(".quotient")) {
  quotient.addEventListener("pointerover", (event) => {
    light(quotient, event.target.closest("[data-key]:not(.sketch *)"));
  });
  // A finger leaves as soon as it lifts, so its choice stays lit.
  quotient.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && light(quotient, null));
}

document.querySelectorAll(".snippet").forEach(addCopyButton);

for (const fold of document.querySelectorAll("details[data-source]")) {
  const show = async () => {
    try {
      fold.append(snippet(await (await load(new URL(fold.dataset.source, location.href))).text()));
    } catch (error) {
      fold.append(element("p", { className: "bad" }, error.message));
    }
  };
  fold.addEventListener("toggle", show, { once: true });
}
