const PATIENCE_MILLIS = 75_000;

/** A request that the service turned down. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {any} body
   */
  constructor(status, body) {
    super(body?.detail ?? `The service answered with status ${status}.`);
    this.status = status;
    this.body = body;
  }
}

/**
 * @param {string} method
 * @param {string} path below /api/v1
 * @param {{ body?: object, key?: string | null, patience?: number }} [options] `key` is that of a crew's link
 * @returns {Promise<any>}
 */
export async function request(method, path, { body, key, patience = PATIENCE_MILLIS } = {}) {
  // Phones before iOS 16 have no AbortSignal.timeout.
  const late = new AbortController();
  const timer = setTimeout(() => late.abort(), patience);
  const isFile = body instanceof Blob;
  const response = await fetch(`/api/v1${path}`, {
    method,
    headers: {
      "Content-Type": isFile ? body.type || "application/octet-stream" : "application/json",
      ...(key && { Authorization: `Bearer ${key}` }),
    },
    body: isFile ? body : body && JSON.stringify(body),
    signal: late.signal,
  }).catch((cause) => {
    throw new Error("Firstlook did not answer.", { cause });
  });
  const answer = response
    .text()
    .then((text) => (text === "" ? undefined : JSON.parse(text)))
    .finally(() => clearTimeout(timer));
  if (!response.ok) {
    throw new Refusal(response.status, await answer.catch(() => undefined));
  }
  return answer.catch((cause) => {
    throw new Error("Firstlook's answer could not be read.", { cause });
  });
}

/**
 * A query string from the parameters that have a value.
 * @param {Record<string, string | undefined>} parameters
 */
export function query(parameters) {
  const given = Object.entries(parameters).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return given.length === 0 ? "" : `?${new URLSearchParams(given)}`;
}
