// The page that the jump box leads to: it goes on to the curve, or says why there is none.
import { ROOT, element, loadJson, snippet } from "./dom.js";
import { lookup } from "./lookup.js";

const typed = new URLSearchParams(location.search).get("label");
const answer = document.querySelector("#answer");

if (typed) {
  document.querySelector(".jump input").value = typed;
  try {
    const [labels, coverage] = await Promise.all([loadJson("assets/labels.json"), loadJson("assets/coverage.json")]);
    const { page, reason, text, command } = lookup(labels, coverage, typed);
    if (page) {
      location.replace(new URL(page, ROOT));
    } else {
      document.querySelector("h1").replaceChildren(element("span", { className: "tag" }, typed));
      answer.append(element("p", { className: "lead" }, element("strong", {}, `${reason}.`), " ", text));
      if (command) answer.append(snippet(command));
    }
  } catch (error) {
    answer.append(element("p", { className: "bad" }, error.message));
  }
}
