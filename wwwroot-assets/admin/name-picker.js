// The browser's half of NamePicker. On a choice, MudAutocomplete has the server empty the field and move the focus back to it, a round
// trip later, which loses the keys typed since. So the choice is taken here, and MudAutocomplete only draws the suggestions.
(() => {
  const fields = '.name-picker [role=combobox]';
  // Fields in which an arrow key has chosen a suggestion. In the others, Enter means the typed text.
  const browsing = new WeakSet();

  const on = (type, handle) => document.addEventListener(type, handle, { capture: true });

  function hand(field, hiddenInput, name) {
    field.value = '';
    field.dispatchEvent(new Event('input', { bubbles: true }));
    // It closes the suggestions.
    field.dispatchEvent(new KeyboardEvent('keyup', { key: 'Escape', bubbles: true }));
    const receiver = field.closest('.name-picker').querySelector(hiddenInput);
    receiver.value = name;
    receiver.dispatchEvent(new Event('change', { bubbles: true }));
  }

  const nameIn = (option) => option?.querySelector('[data-name]')?.dataset.name;

  on('keydown', (event) => {
    const field = event.target;
    if (!field.matches(fields) || event.isComposing) return;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') browsing.add(field);
    if (event.key !== 'Enter') return;

    const highlighted = browsing.has(field) && nameIn(document.getElementById(field.getAttribute('aria-activedescendant')));
    if (!highlighted && !field.value.trim()) return;
    event.preventDefault();
    hand(field, highlighted ? '[data-picked]' : '[data-typed]', highlighted || field.value);
  });

  on('keyup', (event) => event.key === 'Enter' && event.target.matches(fields) && event.stopPropagation());

  on('input', ({ target }) => {
    if (!target.matches(fields)) return;
    browsing.delete(target);
    target.setCustomValidity('');
  });

  on('click', (event) => {
    if (event.target.matches(fields)) browsing.delete(event.target);
    // These buttons go away when they are pressed.
    event.target.closest('.undecided button')?.parentElement.toggleAttribute('data-decided', true);
    event.target.closest('.name-picker button')?.closest('.name-picker').querySelector('input').focus();

    const option = event.target.closest('.name-options .mud-list-item');
    const field = option && document.querySelector(`[aria-controls="${option.closest('.name-options').id}"]`);
    if (!field) return;
    event.stopPropagation();
    field.focus();
    hand(field, '[data-picked]', nameIn(option));
  });

  // Saving would drop a name that was typed and not added.
  function stopIfUndecided(event, form) {
    const typedIn = [...form.querySelectorAll(fields)].find((field) => field.value.trim());
    const undecided = form.querySelector('.name-picker .undecided:not([data-decided]) button');
    if (!typedIn && !undecided) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (typedIn) {
      typedIn.setCustomValidity('This is not added yet. Press Enter to add it, or clear the field.');
      typedIn.reportValidity();
    } else {
      undecided.focus();
    }
  }

  on('submit', (event) => stopIfUndecided(event, event.target));

  // For a button that uses the names and submits no form.
  on('click', (event) => {
    const button = event.target.closest('[data-takes-names]');
    if (button) stopIfUndecided(event, button.closest('form, [role=group]'));
  });
})();
