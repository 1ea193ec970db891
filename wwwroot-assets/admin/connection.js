// Comes back after a lost connection, or says that it cannot.
(() => {
  const notice = document.getElementById('components-reconnect-modal');

  // The server refuses a circuit once the session is over, and to Blazor that looks like an outage.
  async function isSignedOut() {
    const response = await fetch(location.href, { redirect: 'manual' }).catch(() => null);
    return response?.type === 'opaqueredirect';
  }

  notice.addEventListener('components-reconnect-state-changed', async ({ detail }) => {
    const circuitIsGone = detail.state === 'rejected' || detail.state === 'resume-failed';
    // Unsaved work makes the browser ask before it reloads. The notice is for those who then stay.
    if (circuitIsGone || detail.state === 'failed') notice.toggleAttribute('data-gone', true);
    if (circuitIsGone || (detail.state === 'retrying' && detail.currentAttempt > 1 && await isSignedOut())) location.reload();
  });

  document.addEventListener('click', ({ target }) => {
    if (target.closest('[data-reload]')) location.reload();
  });
})();
