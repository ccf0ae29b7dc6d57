// Small helpers. Text from a record or a user reaches the page only through `element`, never as HTML.

export const ROOT = new URL("../../", import.meta.url);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const link = (path, ...children) => element("a", { href: new URL(path, ROOT) }, ...children);

export async function load(path) {
  const response = await fetch(new URL(path, ROOT));
  if (!response.ok) throw new Error(`${path} could not be loaded (HTTP ${response.status})`);
  return response;
}

export const loadJson = async (path) => (await load(path)).json();

export function addCopyButton(block) {
  const button = element("button", { type: "button" }, "Copy");
  button.addEventListener("click", async () => {
    const code = block.querySelector("code");
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = "Copied";
    } catch {
      // There is no clipboard without HTTPS.
      getSelection().selectAllChildren(code);
      button.textContent = "Selected";
    }
    setTimeout(() => (button.textContent = "Copy"), 1500);
  });
  block.prepend(button);
  return block;
}

export const snippet = (text) => addCopyButton(element("pre", { className: "snippet" }, element("code", {}, text)));
