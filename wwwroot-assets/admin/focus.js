// Moves the focus in the same frame as the page, drawer or dialog that is to get it. Blazor and MudBlazor would move it from
// the server, a round trip later: keys pressed before then go astray, and so does one that is down at that moment.
(() => {
  const layers = '.drawer, .mud-dialog';
  const openers = new Map();
  let heading;

  const focus = (element) => element?.focus({ preventScroll: true });

  const tabStopsIn = (layer) => [...layer.querySelectorAll('a[href], button, input, textarea, summary, iframe, [tabindex]')]
    .filter((element) => element.tabIndex >= 0 && !element.matches(':disabled, .mud-focus-trap > .fixed') && element.checkVisibility());

  function leaveClosedLayers() {
    for (const [layer, opener] of openers) {
      if (layer.isConnected) continue;
      openers.delete(layer);
      if (document.activeElement === document.body) focus(opener);
    }
  }

  function enterNewPage() {
    const shown = document.querySelector('h1');
    if (!shown || shown === heading) return;
    heading = shown;
    heading.tabIndex = -1;
    // A heading that had to be loaded may come after someone has started on the page.
    if (!document.activeElement.closest(`#page, ${layers}`)) focus(heading);
  }

  function enterNewLayers() {
    for (const layer of document.querySelectorAll(layers)) {
      if (openers.has(layer)) continue;
      openers.set(layer, document.activeElement);
      focus(layer.matches('.drawer') ? layer : tabStopsIn(layer)[0]);
    }
  }

  new MutationObserver(() => {
    // Nothing behind the Ctrl+K dialog can take the focus until that closes.
    if (document.querySelector('dialog[open]')) return;
    leaveClosedLayers();
    enterNewPage();
    enterNewLayers();
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['open'] });

  // MudBlazor gives a field the focus again after a click or a choice. That arrives a round trip late, so it must not take
  // the focus from a control that someone has moved on to.
  addEventListener('DOMContentLoaded', () => {
    if (!window.Blazor) return;
    const { domWrapper } = Blazor._internal;
    const focusForServer = domWrapper.focus;
    domWrapper.focus = (element, preventScroll) => {
      const field = element?.closest('.mud-input-control');
      const current = document.activeElement.closest('a, button, input, textarea, [role=tab]');
      const hasMovedOn = field && current && !field.contains(current) && !current.closest('.mud-popover');
      if (element && !hasMovedOn) focusForServer(element, preventScroll);
    };
  });

  // A button that removes its own row would take the focus with it.
  document.addEventListener('click', ({ target }) => focus(target.closest('[data-removes-row]')?.closest('[data-rows]')));

  // A select keeps the focus through a click on its arrow or on an option, so that Tab goes on from it.
  document.addEventListener('mousedown', (event) => {
    const select = event.target.closest('.mud-select-input')?.querySelector('input[readonly]');
    if (!select && !event.target.closest('.mud-popover [role=option]')) return;
    event.preventDefault();
    focus(select);
  });

  // MudBlazor would move between tabs from the server, and take the next key for the tab that was left.
  document.addEventListener('keydown', (event) => {
    const tab = event.target.closest('.mud-tab');
    const step = { ArrowLeft: -1, ArrowRight: 1, Enter: 0, ' ': 0 }[event.key];
    if (!tab || step === undefined || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    const tabs = [...tab.closest('[role=tablist]').querySelectorAll('.mud-tab')];
    if (step === 0) tab.click();
    else tabs.at((tabs.indexOf(tab) + step) % tabs.length).focus();
  }, { capture: true });

  // Tab goes round within a layer. MudBlazor's trap would ask the server where to.
  document.addEventListener('keydown', (event) => {
    const layer = event.key === 'Tab' && event.target.closest(layers);
    if (!layer) return;
    const stops = tabStopsIn(layer);
    if (event.shiftKey) stops.reverse();
    const leaves = event.target === stops.at(-1) || (event.shiftKey && event.target === layer);
    if (!leaves) return;
    event.preventDefault();
    stops[0]?.focus();
  });
})();
