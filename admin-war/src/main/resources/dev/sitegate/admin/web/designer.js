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

function timeInWords(language) {
  const back = new Date(fields.back.value);
  const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "long" }).format(back);
  const usual = `${day}, ${fields.back.value.slice(11, 16)}`;
  try {
    const own = language && new Intl.DateTimeFormat(language, { dateStyle: "long", timeStyle: "short" }).format(back);
    return `${own || usual} ${fields.zone.value}`;
  } catch {
    // The language has only half been typed.
    return usual;
  }
}

// As on the node, the page's own words are only for a passing closure, in English.
function showTexts() {
  const part = (name) => curtain.querySelector(`[data-shows=${name}]`);
  const language = fields.language.value.trim();
  const english = /^(en(-.*)?)?$/i.test(language);
  const temporary = /^(429|50[234])?$/.test(fields.status.value.trim());
  for (const name of ["title", "text"]) {
    part(name).textContent = fields[name].value.trim() || (english && temporary ? part(name).dataset.usual : "");
  }
  part("button").textContent = fields.button.value.trim() || fields.link.value.trim();
  part("button").hidden = !fields.link.value.trim();
  const words = fields.backText.value.trim() || (english ? "Expected back on" : "");
  part("back").textContent =
    fields.back.value && (temporary || fields.backText.value.trim())
      ? (words.includes("{time}") ? words : `${words} {time}`).replace("{time}", timeInWords(language))
      : "";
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
  } else if (["logo", "noLogo"].includes(event.target.name)) {
    showLogo();
  }
  showColours();
  showTexts();
});
showColours();
showTexts();
showLogo();
