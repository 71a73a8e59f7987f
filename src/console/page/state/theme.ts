const KEY = 'fix-venue-theme';
const { dataset } = document.documentElement;

/** A browser may forbid storage, and then the choice lasts as long as the page. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

dataset.theme = withStorage((storage) => storage.getItem(KEY)) ?? '';

/** The page follows the system until this is called. */
export function toggleTheme(): void {
  const isDark = dataset.theme
    ? dataset.theme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  const theme = isDark ? 'light' : 'dark';
  dataset.theme = theme;
  withStorage((storage) => storage.setItem(KEY, theme));
}
