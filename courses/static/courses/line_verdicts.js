// On staff's page for a student's work: brings the form that changes a verdict to the line that it is about.

function openAt(button) {
  const panel = button.closest("section").querySelector(".change-verdict");
  const { line, verdict } = panel.querySelector("form").elements;
  button.closest("li").append(panel);
  panel.open = true;
  line.value = button.value;
  verdict.value = button.dataset.verdict === "correct" ? "wrong" : "correct";
  verdict.focus();
  panel.scrollIntoView({ block: "nearest" });
}

for (const button of document.querySelectorAll(".change-line")) {
  button.hidden = false;
  button.addEventListener("click", () => openAt(button));
}

// Saving comes back to the line, where the news at the top of the page would not be seen.
const line = location.hash.startsWith("#line-") && document.getElementById(location.hash.slice(1));
if (line) line.append(...document.querySelectorAll("main > .notice[role=status]"));
