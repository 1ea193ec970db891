// Conveniences only: every hosted page works without this file.

for (const button of document.querySelectorAll("[data-copy]")) {
  // There is no clipboard on plain HTTP.
  button.hidden = !navigator.clipboard;
  const label = button.textContent;
  button.addEventListener("click", async () => {
    button.textContent = await navigator.clipboard.writeText(button.dataset.copy).then(() => "Copied", () => "Could not copy");
    setTimeout(() => (button.textContent = label), 2000);
  });
}

// A double click would spend a link or a code with the first request, and show the failure of the second.
for (const form of document.forms) {
  form.addEventListener("submit", (event) => {
    if (form.ariaBusy) event.preventDefault();
    form.ariaBusy = "true";
    setTimeout(() => (form.ariaBusy = null), 3000);
  });
}

document.querySelector("form[data-auto-submit]")?.requestSubmit();
