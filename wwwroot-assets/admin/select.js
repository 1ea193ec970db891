// Keys that are pressed while a select is opening wait for its list. PromptSelect is the other half.
(() => {
  const openingKeys = ['Enter', ' ', 'ArrowUp', 'ArrowDown'];
  const patienceMs = 3000;
  let opening;

  const listOf = (select) => document.getElementById(select.getAttribute('aria-controls'));

  document.addEventListener('keydown', (event) => {
    const select = event.target;
    if (!event.isTrusted || !select.matches('.mud-select input[readonly]') || listOf(select)) return;

    if (opening?.select !== select || event.timeStamp - opening.since > patienceMs) {
      opening = openingKeys.includes(event.key) ? { select, since: event.timeStamp, keys: [] } : undefined;
    } else if ([...openingKeys, 'Escape'].includes(event.key)) {
      event.preventDefault();
      event.stopPropagation();
      opening.keys.push({ key: event.key, code: event.code });
    }
  }, { capture: true });

  document.addEventListener('focusout', () => (opening = undefined));

  new MutationObserver(() => {
    if (!opening || !listOf(opening.select)) return;
    const { select, keys } = opening;
    opening = undefined;
    for (const key of keys) select.dispatchEvent(new KeyboardEvent('keydown', { ...key, bubbles: true }));
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['aria-controls'] });
})();
