// Keeps what is typed into a form until it has been saved, so that a link, an error, an ended sign-in or another
// form's button does not lose it. It stays in this tab's session storage, and never includes a password or a secret.
"use strict";

(() => {
  const user = document.body.dataset.user;
  if (!user) {
    // The sign-in had ended, so the last post did nothing.
    sessionStorage.removeItem("sent");
    return;
  }
  const answersPost = "posted" in document.body.dataset;
  const read = (key) => JSON.parse(sessionStorage.getItem(key));

  function write(key, value) {
    try {
      sessionStorage.setItem(key, JSON.stringify(value));
    } catch {
      // The storage is full. The form works all the same.
    }
  }

  // A form that comes back with an error has another address than its page, but the same action.
  function keyOf(form) {
    const action = new URL(form.getAttribute("action") ?? location.href, location.href);
    const about = ["path", "app", "name"].map((name) => action.searchParams.get(name) ?? "");
    return ["draft", user, action.pathname, ...about].join(" ");
  }

  function fieldsOf(form) {
    return Array.from(form.elements).filter(
      (field) => field.name && field.matches("input, textarea, select") && !field.matches("[type=hidden], [type=password], :disabled")
        && !field.closest("[data-no-draft]"),
    );
  }

  const isTick = (field) => field.type === "checkbox" || field.type === "radio";
  const nameOf = (field) => (isTick(field) ? `${field.name}=${field.value}` : field.name);
  const valueOf = (field) => (isTick(field) ? field.checked : field.value);

  // They say what the typing began from, so that a colleague's change since then is still noticed.
  function versionsOf(form, names) {
    const wanted = ["version", ...names.map((name) => `version:${name.split("=")[0]}`)];
    return Array.from(form.querySelectorAll("[type=hidden]")).filter((field) => wanted.includes(field.name));
  }

  function keep(form, name, value) {
    const draft = read(keyOf(form)) ?? { values: {}, versions: {} };
    draft.values[name] = value;
    versionsOf(form, [name]).forEach((field) => (draft.versions[field.name] = field.value));
    write(keyOf(form), draft);
  }

  function keepFile(form, field) {
    const file = field.files[0];
    keep(form, field.name, "");
    if (file && file.size <= 2 * 1024 * 1024) {
      const reader = new FileReader();
      reader.onload = () => keep(form, field.name, { name: file.name, content: reader.result.replace(/^.*,/, "") });
      reader.readAsDataURL(file);
    }
  }

  function put(field, value) {
    if (field.type === "file") {
      const chosen = new DataTransfer();
      chosen.items.add(new File([Uint8Array.from(atob(value.content), (letter) => letter.charCodeAt(0))], value.name));
      field.files = chosen.files;
    } else {
      field[isTick(field) ? "checked" : "value"] = value;
    }
    field.closest(".setting")?.classList.add("typed");
  }

  function offerToDiscard(form) {
    const notice = Object.assign(document.createElement("p"), { className: "notice warn draft", role: "status" });
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Discard it" });
    button.addEventListener("click", () => {
      sessionStorage.removeItem(keyOf(form));
      location.reload();
    });
    notice.append("This is what you had typed. It is not saved yet.", button);
    const heading = form.querySelector("h2");
    heading ? heading.after(notice) : form.prepend(notice);
  }

  function restore(form) {
    const draft = read(keyOf(form));
    if (!draft) {
      return;
    }
    const typed = fieldsOf(form).filter((field) => nameOf(field) in draft.values && draft.values[nameOf(field)] !== valueOf(field));
    typed.forEach((field) => put(field, draft.values[nameOf(field)]));
    const versions = versionsOf(form, Object.keys(draft.values));
    if (answersPost) {
      versions.forEach((field) => (draft.versions[field.name] = field.value));
      write(keyOf(form), draft);
    } else if (typed.length === 0) {
      sessionStorage.removeItem(keyOf(form));
    } else {
      versions.forEach((field) => (field.value = draft.versions[field.name] ?? field.value));
      offerToDiscard(form);
    }
  }

  // A post has succeeded if it has led on to another page, or is answered with its secret.
  if (performance.getEntriesByType("navigation")[0]?.redirectCount > 0 || document.querySelector(".flash, #once")) {
    sessionStorage.removeItem(read("sent"));
  }
  if (!answersPost) {
    sessionStorage.removeItem("sent");
  }

  for (const form of document.querySelectorAll("main form[method=post]")) {
    restore(form);
    form.addEventListener("input", ({ target }) => {
      if (fieldsOf(form).includes(target) && target.type === "file") {
        keepFile(form, target);
      } else if (fieldsOf(form).includes(target)) {
        fieldsOf(form).filter((field) => field.name === target.name).forEach((field) => keep(form, nameOf(field), valueOf(field)));
      }
    });
    form.addEventListener("submit", ({ submitter }) => {
      if (!submitter?.formTarget && submitter?.name !== "confirmed") {
        write("sent", keyOf(form));
      }
    });
    form.querySelectorAll("[data-starts-anew]").forEach((link) => link.addEventListener("click", () => sessionStorage.removeItem(keyOf(form))));
  }
  document.querySelector("[data-signs-out]").addEventListener("submit", () => sessionStorage.clear());
})();
