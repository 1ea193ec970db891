// The stylesheet follows the system. This applies and remembers a choice that differs from it.
(() => {
  const key = 'studio-theme';
  const root = document.documentElement;
  const system = () => (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
  const apply = (theme) => (theme ? (root.dataset.theme = theme) : delete root.dataset.theme);

  apply(localStorage.getItem(key));
  addEventListener('storage', () => apply(localStorage.getItem(key)));

  document.addEventListener('click', (event) => {
    if (!event.target.closest('[data-theme-toggle]')) return;
    const next = (root.dataset.theme ?? system()) === 'dark' ? 'light' : 'dark';
    if (next === system()) localStorage.removeItem(key);
    else localStorage.setItem(key, next);
    apply(localStorage.getItem(key));
  });
})();
