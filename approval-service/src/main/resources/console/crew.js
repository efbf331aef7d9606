import { CrewPage } from "./pages/crew.js";
import { html } from "./ui/html.js";
import { render } from "./ui/libraries.js";
import "./ui/preferences.js";

function show() {
  render(html`<${CrewPage} key=${location.hash} link=${new URLSearchParams(location.hash.slice(1))} />`, document.body);
}

addEventListener("hashchange", show);
show();

// Browsers allow this only over https and on localhost. Without it the page still works until it is reloaded.
addEventListener("load", async () => {
  const files = performance
    .getEntriesByType("resource")
    .map(({ name }) => new URL(name).pathname)
    .filter((path) => /\.(js|css)$/.test(path));
  try {
    const cache = await caches.open("crew");
    await cache.addAll([...new Set(["/crew", ...files])]);
    await navigator.serviceWorker.register("/crew-worker.js", { scope: "/crew" });
  } catch {
    // With no signal, the files from the last time stay.
  }
});
