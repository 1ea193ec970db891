// Opens and closes the Ctrl+K dialog, and brings a setting that it led to into view.
(() => {
  const palette = () => document.getElementById('palette');

  function open() {
    if (!palette() || palette().open) return;
    palette().querySelector('input').value = '';
    palette().showModal();
  }

  document.addEventListener('keydown', (event) => {
    if (event.key === 'k' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      open();
    }
    if (palette()?.open && ['ArrowUp', 'ArrowDown'].includes(event.key)) event.preventDefault();
  });

  document.addEventListener('click', ({ target }) => {
    if (target.closest('[data-palette]')) open();
    else if (target === palette()) palette().close();
  });

  // The page arrives after the address has changed, too late for the browser's own jump to an anchor.
  let shown;
  new MutationObserver(() => {
    const jumps = palette()?.dataset.jumps;
    if (palette()?.open && jumps !== palette().closedAt) {
      palette().close();
      shown = null;
    }
    if (palette()) palette().closedAt = jumps;
    if (palette()?.open) palette().querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });

    const row = location.hash && !palette()?.open && document.getElementById(location.hash.slice(1));
    if (!row || row === shown) return;
    shown = row;
    row.closest('details')?.setAttribute('open', '');
    row.scrollIntoView({ block: row.matches('.manual *') ? 'start' : 'center' });
    row.querySelector('input, textarea')?.focus({ preventScroll: true });
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['data-jumps', 'aria-selected'] });
})();
