// Comforts only: every page works without this script.
"use strict";

function all(selector, root = document) {
  return Array.from(root.querySelectorAll(selector));
}

// The header keeps the server from giving this answer the message that is meant for the next page.
function fetchQuietly(url, options = {}) {
  return fetch(url, { ...options, headers: { "X-Sitegate-Background": "true" } });
}

function showTimesInOwnZone(root = document) {
  const format = new Intl.DateTimeFormat("en-GB", {
    day: "numeric",
    month: "short",
    year: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    timeZoneName: "short",
  });
  for (const time of all("time", root)) {
    time.title = time.dateTime;
    time.textContent = format.format(new Date(time.dateTime));
  }
  for (const title of all("title[data-at]", root)) {
    title.textContent = title.textContent.replace(/^.*UTC/, format.format(new Date(title.dataset.at)));
  }
  const own = format.resolvedOptions().timeZone;
  for (const zone of all("#zone, #curtainZone", root)) {
    if (!zone.value && all("option", zone).some((option) => option.value === own)) {
      zone.value = own;
    }
  }
  all("[data-own-zone]", root).forEach((field) => (field.value = own));
}

// Asks how far a change has spread, less and less often, until every node has it.
async function followSpread(link, pause = 150) {
  const answer = await fetchQuietly(link.dataset.live);
  if (answer.ok && !answer.redirected) {
    const spread = await answer.json();
    link.textContent = spread.text;
    if (!spread.complete && pause < 20000) {
      setTimeout(() => followSpread(link, pause * 1.5), pause);
    }
  }
}

// After a click on the board, the page comes back scrolled and focused as it was.
function keepPlace() {
  const place = JSON.parse(sessionStorage.getItem("place"));
  sessionStorage.removeItem("place");
  const forms = all("[data-keep-place]");
  if (place && place.url === location.href && forms.length > 0) {
    document.getElementById(place.control)?.querySelector("button").focus({ preventScroll: true });
    forms[0].scrollLeft = place.left;
    scrollTo(0, place.top);
  }
  for (const form of forms) {
    form.addEventListener("submit", (event) => {
      const control = event.submitter?.closest(".status")?.id;
      const now = { url: location.href, control, top: scrollY, left: form.scrollLeft };
      sessionStorage.setItem("place", JSON.stringify(now));
    });
  }
}

function tickAll(box) {
  box.addEventListener("change", () => {
    all("input[form=bulk]").forEach((site) => (site.checked = box.checked));
  });
  // Enter would press the form's first button, which changes a status.
  box.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
}

// Posts in the background, so that a file which has been checked is still chosen for the import.
function answerInPlace(form) {
  let edits = 0;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const outcome = document.getElementById(form.dataset.answerIn);
    const body = new FormData(form, event.submitter);
    const sentAfter = edits;
    if (outcome.textContent === "Working…") {
      return;
    }
    outcome.textContent = "Working…";
    try {
      const answer = await fetchQuietly(form.action, { method: "POST", body });
      if (answer.redirected) {
        location.assign(answer.url);
        return;
      }
      const page = new DOMParser().parseFromString(await answer.text(), "text/html");
      const content = page.getElementById(outcome.id) ?? page.querySelector("main");
      outcome.replaceChildren(...content.childNodes);
      showTimesInOwnZone(outcome);
      if (edits !== sentAfter) {
        all("button", outcome).forEach((button) => button.remove());
      }
    } catch {
      outcome.textContent = "The upload failed. If the file has changed, choose it again.";
    }
    outcome.focus();
  });
  // What was checked no longer holds for another file or other options.
  form.addEventListener("change", (event) => {
    if (event.target.name !== "reason") {
      edits++;
      document.getElementById(form.dataset.answerIn).replaceChildren();
    }
  });
}

// Draws a part of the page anew every few seconds, while somebody may be looking at it.
async function keepFresh(part) {
  try {
    if (!document.hidden && !part.contains(document.activeElement)) {
      const answer = await fetchQuietly(part.dataset.refresh);
      if (answer.redirected) {
        const link = Object.assign(document.createElement("a"), { href: location.pathname + location.search, textContent: "Sign in again" });
        sayOfPart(part, "Your sign-in has ended, so this no longer updates. ", link);
        return;
      }
      const page = new DOMParser().parseFromString(await answer.text(), "text/html");
      const fresh = page.getElementById(part.id);
      showTimesInOwnZone(fresh);
      // Replacing what has not changed would cost a reader their place and their selection.
      if (fresh.innerHTML !== part.innerHTML) {
        part.replaceChildren(...fresh.childNodes);
      }
    }
  } catch {
    sayOfPart(part, "The admin or its database does not answer, so this is not up to date.");
  }
  setTimeout(() => keepFresh(part), 5000);
}

function sayOfPart(part, ...words) {
  const notice = part.querySelector(".stale") ?? Object.assign(document.createElement("p"), { className: "notice warn stale", role: "status" });
  notice.replaceChildren(...words);
  part.prepend(notice);
}

// A second post would take the place of the first one's answer, which may hold a secret that is shown once.
function postOnce() {
  let sent = null;
  addEventListener("pageshow", () => (sent = null));
  document.addEventListener("submit", (event) => {
    if (event.defaultPrevented || !event.target.matches("[method=post]") || event.submitter?.formTarget) {
      return;
    } else if (sent?.form === event.target && event.timeStamp - sent.at < 10000) {
      event.preventDefault();
    } else {
      sent = { form: event.target, at: event.timeStamp };
    }
  });
}

showTimesInOwnZone();
all("[data-refresh]").forEach((part) => setTimeout(() => keepFresh(part), 5000));
keepPlace();
postOnce();
all("[data-live]").forEach((link) => followSpread(link));
all("[data-tick-all]").forEach(tickAll);
all("[data-answer-in]").forEach(answerInPlace);
all("[data-select]").forEach((input) => input.select());
document.querySelector("[aria-invalid]")?.focus();
for (const button of all("[data-dismiss]")) {
  button.addEventListener("click", () => button.parentElement.remove());
}
for (const mirror of all("[data-mirror]")) {
  const source = document.getElementById(mirror.dataset.mirror);
  mirror.textContent = source.value;
  source.addEventListener("input", () => (mirror.textContent = source.value));
}
for (const form of all("[data-mark-changes]")) {
  form.addEventListener("input", (event) => event.target.closest(".setting")?.classList.add("typed"));
}
