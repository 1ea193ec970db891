// What has to happen in the browser: the clipboard, shortcuts, and coming back after a lost connection.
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
    if (button?.dataset.reload !== undefined) location.reload();
  });

  document.addEventListener('keydown', (event) => {
    if (document.querySelector('dialog[open]')) return;
    // MudBlazor would listen for Escape only a round trip after its dialog shows.
    const question = [...document.querySelectorAll('.mud-dialog')].at(-1);
    if (event.key === 'Escape' && !event.isComposing) (question ?? document).querySelector('[data-escape]')?.click();
    if (question) return;

    const save = document.querySelector('.save-bar [type=submit], [data-early-save]:enabled');
    if (save && event.key === 's' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      save.click();
    }
  }, { capture: true });

  document.addEventListener('input', ({ target }) => target.form?.querySelector('[data-early-save]')?.removeAttribute('disabled'));

  // A refused form may be longer than the screen, so go to its first problem.
  const firstProblem = () => document.querySelector('[aria-invalid]');
  document.addEventListener('submit', () => firstProblem()?.scrollIntoView({ block: 'nearest' }));
  new MutationObserver((changes) => {
    if (changes.some(({ target }) => target.hasAttribute('aria-invalid'))) firstProblem().focus();
  }).observe(document.body, { subtree: true, attributeFilter: ['aria-invalid'] });

  // The menu is longer than many screens, so keep the open page's link in view.
  let activeLink;
  new MutationObserver(() => {
    const link = document.querySelector('.nav-link.active');
    if (link !== activeLink) (activeLink = link)?.scrollIntoView({ block: 'nearest' });
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['aria-current'] });

  // The server refuses a circuit once the session is over, and to Blazor that looks like an outage.
  async function isSignedOut() {
    const response = await fetch(location.href, { redirect: 'manual' }).catch(() => null);
    return response?.type === 'opaqueredirect';
  }

  document.getElementById('components-reconnect-modal').addEventListener('components-reconnect-state-changed', async ({ detail }) => {
    const circuitIsGone = detail.state === 'rejected' || detail.state === 'resume-failed';
    if (circuitIsGone || (detail.state === 'retrying' && detail.currentAttempt > 1 && await isSignedOut())) location.reload();
  });
})();
