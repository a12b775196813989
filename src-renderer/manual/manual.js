// A plain script, as a page that is opened from disk may load no module.
function followTheme() {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  document.documentElement.dataset.theme = localStorage.getItem('manual-theme') ?? system;
}

followTheme();
addEventListener('storage', followTheme);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', followTheme);
addEventListener('beforeprint', () => (document.documentElement.dataset.theme = 'light'));
addEventListener('afterprint', followTheme);
addEventListener('DOMContentLoaded', () => document.querySelector('#print').addEventListener('click', () => print()));
