// Shows a curtain beside its form, as it is being designed.
"use strict";

const fields = document.getElementById("designer").elements;
const curtain = document.getElementById("designed");
const picture = curtain.querySelector("img");
const savedLogo = picture.getAttribute("src");

// As WCAG defines it, for a colour such as #1c2128.
function luminance(colour) {
  const [red, green, blue] = [1, 3, 5]
    .map((at) => parseInt(colour.slice(at, at + 2), 16) / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function showColours() {
  const coloured = fields.coloured.checked;
  curtain.style.background = coloured ? fields.background.value : "";
  curtain.style.color = coloured ? fields.ink.value : "";
  const both = [fields.background.value, fields.ink.value].map((colour) => luminance(colour) + 0.05);
  document.getElementById("faint").hidden = !coloured || Math.max(...both) / Math.min(...both) >= 4.5;
}

let edits = 0;

// The server words them, with the code that nodes use. It has none for a design that is only half typed.
async function showTexts() {
  const form = document.getElementById("designer");
  const edit = ++edits;
  await new Promise((later) => setTimeout(later, 150));
  if (edit !== edits || fields.title.disabled) {
    return;
  }
  const typed = Array.from(new FormData(form)).filter(([name, value]) => name !== "drawn" && typeof value === "string");
  const answer = await fetchQuietly(form.dataset.words, { method: "POST", body: new URLSearchParams(typed) }).catch(() => null);
  if (answer?.status === 200 && !answer.redirected) {
    const words = await answer.json();
    if (edit === edits) {
      all("[data-shows]", curtain).forEach((part) => (part.textContent = words[part.dataset.shows]));
    }
  }
}

function showLogo() {
  const chosen = fields.logo?.files[0];
  const source = chosen ? URL.createObjectURL(chosen) : fields.noLogo?.checked ? null : savedLogo;
  picture.hidden = !source;
  if (source) {
    picture.src = source;
  }
}

document.getElementById("designer").addEventListener("input", (event) => {
  if (event.target.type === "color") {
    fields.coloured.checked = true;
    fields.coloured.dispatchEvent(new Event("input", { bubbles: true }));
  } else if (["logo", "noLogo"].includes(event.target.name)) {
    showLogo();
  }
  showColours();
  showTexts();
});
showColours();
showTexts();
showLogo();
