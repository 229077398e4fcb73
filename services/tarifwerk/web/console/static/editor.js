// Numbers the lines of the tariff file's editor, and lets a finding jump to its line. The page works without it.
const editor = document.querySelector(".editor textarea");
const gutter = document.createElement("pre");
gutter.ariaHidden = "true";
editor.before(gutter);

function numberLines() {
  gutter.textContent = editor.value.split("\n").map((_, at) => at + 1).join("\n");
  gutter.scrollTop = editor.scrollTop;
}

function selectLine(number) {
  const lines = editor.value.split("\n");
  const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + (lines[number - 1] ?? "").length);
  editor.scrollTop = (number - 4) * parseFloat(getComputedStyle(editor).lineHeight);
}

editor.addEventListener("input", numberLines);
editor.addEventListener("scroll", () => (gutter.scrollTop = editor.scrollTop));
for (const link of document.querySelectorAll("a[data-line]")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    selectLine(Number(link.dataset.line));
  });
}
numberLines();
