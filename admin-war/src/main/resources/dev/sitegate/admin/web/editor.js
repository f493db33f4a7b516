// Puts CodeMirror, which stands before this in the same file, in the place of a stored file's text area.
(() => {
  "use strict";

  const area = document.querySelector("[data-editor]");
  if (!area) {
    return;
  }
  const modes = {
    css: "css",
    js: "javascript",
    mjs: "javascript",
    json: "application/json",
    webmanifest: "application/json",
    svg: "xml",
    xml: "xml",
    txt: "text/plain",
  };
  const editor = CodeMirror.fromTextArea(area, {
    mode: modes[area.dataset.editor] ?? "htmlmixed",
    theme: "sitegate",
    lineNumbers: true,
    lineWrapping: true,
    readOnly: area.readOnly,
    screenReaderLabel: "Content",
    inputStyle: "contenteditable",
    // The keyboard must be able to leave it.
    extraKeys: { Tab: false, "Shift-Tab": false },
  });
  editor.on("change", () => {
    editor.save();
    area.dispatchEvent(new Event("input", { bubbles: true }));
  });
  document.querySelector("label[for=content]").addEventListener("click", () => editor.focus());
})();
