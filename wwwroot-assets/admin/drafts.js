// Keeps unsaved forms in the tab's own storage across a reload. DraftKeeper is the other half.
(() => {
  const prefix = 'studio-draft:';
  const typedIn = new WeakSet();
  let isSigningOut = false;

  const keepers = (within) => [...within.querySelectorAll('[data-draft]')];

  const textFields = (keeper) => [...keeper.closest('form').querySelectorAll('input, textarea')]
    .filter((field) => !field.matches('[type=password], [type=checkbox], [type=radio], [type=hidden], [type=file], [data-secret], [role=combobox]'));

  const nameOf = (field) => field.labels[0]?.textContent ?? field.ariaLabel;

  // The server's draft lacks the keys that were typed after it went away, so the fields' own text is kept too.
  function store(keeper) {
    const typed = textFields(keeper).flatMap((field, index) => (typedIn.has(field) ? [{ index, name: nameOf(field), text: field.value }] : []));
    const isCutOff = document.querySelector('.connection:is(.components-reconnect-show, .components-reconnect-retrying, [data-gone])');
    if (!keeper.dataset.changes && !(isCutOff && typed.length > 0)) return;
    sessionStorage.setItem(prefix + keeper.dataset.draft, JSON.stringify({ changes: keeper.dataset.changes ?? 'null', typed }));
  }

  const stored = (key) => JSON.parse(sessionStorage.getItem(prefix + key));

  window.studioDrafts = {
    read: (key) => stored(key)?.changes ?? null,

    retype(key) {
      const keeper = keepers(document).find((each) => each.dataset.draft === key);
      if (!keeper) return;
      for (const { index, name, text } of stored(key)?.typed ?? []) {
        const field = textFields(keeper)[index];
        if (!field || nameOf(field) !== name || field.value === text) continue;
        field.value = text;
        field.dispatchEvent(new Event('input', { bubbles: true }));
      }
      sessionStorage.removeItem(prefix + key);
    },
  };

  document.addEventListener('input', ({ target }) => typedIn.add(target));
  addEventListener('pagehide', () => isSigningOut || keepers(document).forEach(store));

  // When the session ends, the server takes the whole page away before it reloads.
  new MutationObserver((changes) => {
    const shells = changes.flatMap((change) => [...change.removedNodes]).filter((node) => node.matches?.('.shell'));
    if (!isSigningOut) shells.flatMap(keepers).forEach(store);
  }).observe(document.body, { childList: true });

  document.getElementById('sign-out').addEventListener('submit', () => {
    isSigningOut = true;
    for (const key of Object.keys(sessionStorage).filter((each) => each.startsWith(prefix))) sessionStorage.removeItem(key);
  });
})();
