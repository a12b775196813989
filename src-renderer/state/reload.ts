/** Gives what `read` gave when this page was last left. Another start of Swapfit has another path, and so starts afresh. */
export function keepOverReload<Value>(name: string, read: () => Value): Value | undefined {
  const key = `${location.pathname} ${name}`;
  // By `pagehide`, calls under way may have been cut off already.
  addEventListener('beforeunload', () => sessionStorage.setItem(key, JSON.stringify({ value: read() })));
  const kept = sessionStorage.getItem(key);
  sessionStorage.removeItem(key);
  return kept ? (JSON.parse(kept) as { value?: Value }).value : undefined;
}
