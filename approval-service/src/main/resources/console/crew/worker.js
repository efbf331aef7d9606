// Lets the crew's page open with no signal. The page fills the cache whenever it can, and this only reads it. The cache goes
// first, because a weak signal fails slowly.
self.addEventListener("fetch", (/** @type {any} */ event) => {
  /** @type {Request} */
  const request = event.request;
  // A request that a script makes has no destination. It is for the API, or to renew the cache.
  if (request.destination) {
    event.respondWith(
      caches.match(request, { ignoreSearch: true, ignoreVary: true }).then((kept) => kept ?? fetch(request)),
    );
  }
});
