// What every page gains from script: local times, live regions and printing. Each page also works without it.
const REFRESH_MILLIS = 2000;
const TIME = new Intl.DateTimeFormat(document.documentElement.lang.replace(/^en$/, "en-GB"), {
  day: "numeric", month: "short", year: "numeric", hour: "2-digit", minute: "2-digit", timeZoneName: "short",
});

function localiseTimes(root) {
  for (const time of root.querySelectorAll("time")) {
    time.textContent = TIME.format(new Date(time.dateTime));
  }
}

// A page with an element marked data-live asks for itself again, and takes that element from the answer.
// The attribute's value names the page's phase: when that changes, the whole page is loaded anew. Once the
// element has data-done, it is final.
async function refresh(waited) {
  const region = document.querySelector("[data-live]");
  if ("done" in region.dataset) {
    return;
  }
  const wanted = !document.hidden && (document.getElementById("keep-fresh")?.checked ?? true);
  if (wanted) {
    const answer = await fetchPage();
    document.getElementById("stale").hidden = answer !== null;
    // Loading the page anew would cut off a form that is on its way.
    if (answer && !document.querySelector('form[aria-busy="true"]')) {
      update(region, answer.querySelector("[data-live]"));
    }
  }
  refreshAfter(Math.min(2 * waited, REFRESH_MILLIS));
}

// Most work is done within a second, so the first waits are short.
function refreshAfter(millis) {
  setTimeout(refresh, millis, millis);
}

async function fetchPage() {
  try {
    const response = await fetch(location.href, { redirect: "manual" });
    return response.ok ? new DOMParser().parseFromString(await response.text(), "text/html") : null;
  } catch {
    return null;
  }
}

function update(region, fresh) {
  if (fresh?.dataset.live !== region.dataset.live) {
    location.reload();
    return;
  }
  region.toggleAttribute("data-done", "done" in fresh.dataset);
  localiseTimes(fresh);
  if (fresh.innerHTML !== region.innerHTML) {
    const focused = region.contains(document.activeElement) ? document.activeElement.href : null;
    region.replaceChildren(...fresh.childNodes);
    [...region.querySelectorAll("a")].find((link) => link.href === focused)?.focus({ preventScroll: true });
  }
}

// A form that is on its way cannot be sent a second time. One that only reads may lead to a download, and stay.
addEventListener("submit", (event) => {
  if (event.target.method === "get") {
    return;
  }
  if (event.target.ariaBusy === "true") {
    event.preventDefault();
    event.stopPropagation();
  }
  event.target.ariaBusy = "true";
}, { capture: true });

// Going back may show a page as it was kept in memory, from before a decision. It is then loaded anew.
addEventListener("pageshow", (event) => {
  if (event.persisted) {
    location.reload();
  }
  for (const form of document.forms) {
    form.ariaBusy = null;
  }
});

for (const button of document.querySelectorAll("[data-print]")) {
  button.addEventListener("click", () => print());
}
for (const field of document.querySelectorAll("[data-today]")) {
  const now = new Date();
  field.value = new Date(now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
// A changed role or wording counts only once its form is sent, so the next step is hidden until then.
function markUnsent(event) {
  document.querySelectorAll("[data-next-step]").forEach((step) => (step.hidden = true));
  document.querySelectorAll("[data-unsent]").forEach((notice) => (notice.hidden = false));
  event.currentTarget.querySelector("button").classList.add("primary");
}
for (const form of document.querySelectorAll("[data-must-send]")) {
  form.addEventListener("input", markUnsent);
  form.addEventListener("change", markUnsent);
}
// Sent while the page loads, so that the answer takes this page's place in the history.
addEventListener("load", () => document.querySelector("[data-send-on-load]")?.requestSubmit());
for (const element of document.querySelectorAll("[data-needs-script]")) {
  element.hidden = false;
}
// Makes this entry of the history a GET, so that going back to a posted page never offers to send its form again.
history.replaceState(null, "");
localiseTimes(document);
if (document.querySelector("[data-live]")) {
  refreshAfter(REFRESH_MILLIS / 8);
}
