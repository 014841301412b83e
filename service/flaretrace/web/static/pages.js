// The pages work without this. It saves a press of Update, and keeps the reader's place across one.
const form = document.querySelector("form[data-updates]");

if (form) {
  const update = (field) => {
    sessionStorage.setItem("place", JSON.stringify({ id: field.id, top: scrollY }));
    form.requestSubmit(form.querySelector("button[value=update]"));
  };
  // Not for a keyboard: arrow keys change a closed list at every press, and a reload would swallow the next keys.
  let byKey = false;
  form.addEventListener("keydown", () => (byKey = true));
  form.addEventListener("pointerdown", () => (byKey = false));
  form.addEventListener("change", ({ target }) => {
    if (target.matches("[data-updates]") && (!byKey || target.type === "file")) update(target);
  });
  for (const zone of form.querySelectorAll(".drop")) {
    const input = zone.querySelector("input");
    zone.addEventListener("dragover", (event) => event.preventDefault());
    zone.addEventListener("drop", (event) => {
      event.preventDefault();
      input.files = event.dataTransfer.files;
      update(input);
    });
  }
}

for (const zone of document.querySelectorAll("form.drop")) {
  zone.addEventListener("dragover", (event) => event.preventDefault());
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.querySelector("input[type=file]").files = event.dataTransfer.files;
    zone.requestSubmit();
  });
}

const place = JSON.parse(sessionStorage.getItem("place"));
sessionStorage.removeItem("place");
if (form && place && !document.querySelector("[autofocus]")) {
  document.getElementById(place.id)?.focus({ preventScroll: true });
  scrollTo(0, place.top);
}
