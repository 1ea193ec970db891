// Puts a variable where the cursor last was in the template editor, or else at the end of the body.
(() => {
  let lastField;

  document.addEventListener('focusin', ({ target }) => {
    if (target.matches('[data-takes-variables]')) lastField = target;
  });

  document.addEventListener('keydown', event => {
    if (!event.target.matches('[data-insert]') || !['Enter', ' '].includes(event.key)) return;
    event.preventDefault();
    event.target.click();
  });

  document.addEventListener('click', ({ target }) => {
    const chip = target.closest('[data-insert]');
    if (!chip) return;
    const field = lastField?.isConnected ? lastField : document.querySelector('textarea[data-takes-variables]');
    if (field !== lastField) field.setSelectionRange(field.value.length, field.value.length);
    field.focus();
    // Unlike setRangeText, this can be undone and raises the input event.
    document.execCommand('insertText', false, chip.dataset.insert);
  });
})();
