// What has to happen in the browser: the clipboard, shortcuts and scrolling.
(() => {
  async function copy(button) {
    if (navigator.clipboard) {
      await navigator.clipboard.writeText(button.dataset.copy);
    } else {
      // Plain http has no clipboard API.
      document.addEventListener('copy', (event) => {
        event.clipboardData.setData('text/plain', button.dataset.copy);
        event.preventDefault();
      }, { once: true });
      document.execCommand('copy');
    }
    button.toggleAttribute('data-copied', true);
    setTimeout(() => button.removeAttribute('data-copied'), 1500);
  }

  document.addEventListener('click', (event) => {
    const button = event.target.closest('button');
    if (button?.dataset.copy !== undefined) copy(button);
    if (button?.dataset.skipTo) document.getElementById(button.dataset.skipTo).focus();
  });

  document.addEventListener('keydown', (event) => {
    if (document.querySelector('dialog[open]')) return;
    // MudBlazor would listen for Escape only a round trip after its dialog shows.
    const question = [...document.querySelectorAll('.mud-dialog')].at(-1);
    const closesPopover = document.querySelector('.mud-popover-open');
    if (event.key === 'Escape' && !event.isComposing && !closesPopover) (question ?? document).querySelector('[data-escape]')?.click();
    if (question) return;

    const save = document.querySelector('.save-bar [type=submit], [data-early-save]:enabled');
    if (save && event.key === 's' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      save.click();
    }
  }, { capture: true });

  document.addEventListener('input', ({ target }) => target.form?.querySelector('[data-early-save]')?.removeAttribute('disabled'));

  // A refused form may be longer than the screen, so go to its first problem. Not while someone is typing.
  const firstProblem = () => document.querySelector('[aria-invalid=true]');
  let awaitsAnswer = false;
  document.addEventListener('input', () => (awaitsAnswer = false));
  document.addEventListener('submit', () => {
    awaitsAnswer = true;
    firstProblem()?.scrollIntoView({ block: 'nearest' });
  });
  new MutationObserver((changes) => {
    if (awaitsAnswer && changes.some(({ target }) => target.matches('[aria-invalid=true]'))) firstProblem().focus();
  }).observe(document.body, { subtree: true, attributeFilter: ['aria-invalid'] });

  // On a phone the tabs are wider than the screen.
  let shownTab;
  new MutationObserver(() => {
    const tab = document.querySelector('.place-tabs .mud-tab-active');
    if (!tab || tab === shownTab) return;
    shownTab = tab;
    const bar = tab.closest('.mud-tabs-tabbar-content');
    bar.scrollLeft += tab.getBoundingClientRect().right - bar.getBoundingClientRect().right + 40;
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['aria-selected'] });

  // Another page of a list is read from its top.
  new MutationObserver((changes) => {
    for (const { target } of changes) {
      const list = target.closest('.card') ?? target.parentElement;
      if (list.getBoundingClientRect().top < 0) list.scrollIntoView({ block: 'start' });
    }
  }).observe(document.body, { subtree: true, attributeFilter: ['data-page'] });
})();
