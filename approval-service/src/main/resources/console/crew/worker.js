// Lets the crew's page open with no signal. The page fills the cache, and this only reads it.

/** A weak signal fails slowly. */
const PATIENCE_MILLIS = 3000;

/** Once one file of a page has failed to come, the rest are not waited for. */
let signal = true;

self.addEventListener("fetch", (/** @type {any} */ event) => {
  // A request that a script makes has no destination. It is for the API, or to renew the cache.
  if (event.request.destination) {
    event.respondWith(answer(event.request));
  }
});

/** @param {Request} request */
async function answer(request) {
  const kept = await caches.match(request, { ignoreSearch: true, ignoreVary: true });
  if (!kept) {
    return fetch(request);
  }
  if (signal || request.mode === "navigate") {
    const late = new Promise((_, fail) => setTimeout(fail, PATIENCE_MILLIS));
    const fresh = await Promise.race([fetch(request), late]).catch(() => undefined);
    signal = fresh?.ok === true;
    return signal ? fresh : kept;
  }
  return kept;
}
