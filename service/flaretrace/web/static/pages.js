// The pages work without this. It saves a press of Update, and keeps the reader's place across one.
const form = document.querySelector("form[data-updates]");

const keepPlace = (id) => sessionStorage.setItem("place", JSON.stringify({ id, top: scrollY }));

const update = (field) => {
  keepPlace(field.id);
  form.requestSubmit(form.querySelector("button[value=update]"));
};

// Several cells that are pasted into a grid are read by the service, as its box is, from that cell on.
const pasteCells = (event) => {
  const cell = event.target.closest(".grid td");
  const text = event.clipboardData.getData("text").replace(/\r?\n$/, ""); // any other empty line is an empty cell
  if (!cell || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const box = cell.closest(".grid").querySelector("textarea[name$='/~paste/text']");
  const names = [...cell.parentElement.children].slice(cell.cellIndex).map((one) => one.firstElementChild.name);
  const name = box.name.replace(/text$/, "from");
  box.value = text;
  form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value: names.join("\n") }));
  update(event.target);
};

const onDrop = (zone, dropped) => {
  zone.addEventListener("dragover", (event) => event.preventDefault());
  zone.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    const input = zone.querySelector("input[type=file]");
    input.files = event.dataTransfer.files;
    dropped(input);
  });
};

if (form) {
  // Not for a keyboard: arrow keys change a closed list at every press, and a reload would swallow the next keys.
  let byKey = false;
  form.addEventListener("keydown", () => (byKey = true));
  form.addEventListener("pointerdown", () => (byKey = false));
  form.addEventListener("change", ({ target }) => {
    if (target.matches("[data-updates]") && (!byKey || target.type === "file")) update(target);
  });
  form.addEventListener("paste", pasteCells);
  form.addEventListener("click", ({ target }) => target.matches(".compact button, .grid button") && keepPlace(""));
  for (const zone of form.querySelectorAll(".drop, .grid:has([type=file])")) onDrop(zone, update);
}
for (const zone of document.querySelectorAll("form.drop")) onDrop(zone, () => zone.requestSubmit());

// The second click of a double click sends nothing.
document.addEventListener("click", (event) => event.detail > 1 && event.target.form && event.target.matches("button") && event.preventDefault());

// A page that answers a form may name the address that a reload should ask for.
const address = document.querySelector("[data-address]")?.dataset.address;
if (address) history.replaceState(null, "", address + location.hash);

// Back may show a page that the browser kept. It stays hidden until the key is known to hold.
addEventListener("pageshow", async ({ persisted }) => {
  const isKept = persisted || performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  if (!isKept || !document.querySelector("form[action='/sign-out']")) return;
  document.body.hidden = true;
  const answer = await fetch("/signed-in", { cache: "no-store" }).catch(() => null);
  if (answer?.status === 401) location.replace("/sign-in");
  else document.body.hidden = false;
});

const place = JSON.parse(sessionStorage.getItem("place"));
sessionStorage.removeItem("place");
if (form && place && !document.querySelector("[autofocus]")) {
  const field = document.getElementById(place.id);
  field?.closest("details:not(.grid details)")?.setAttribute("open", "");
  field?.focus({ preventScroll: true });
  scrollTo(0, place.top);
}
