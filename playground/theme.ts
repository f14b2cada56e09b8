import { colord } from 'colord';
import { brand } from './brand.ts';

/** GraphiQL takes its colours as bare HSL numbers. */
export function themeGraphiql(): void {
  const prefersDark = matchMedia('(prefers-color-scheme: dark)');
  function apply() {
    for (const [name, color] of Object.entries(prefersDark.matches ? brand.dark : brand.light)) {
      const { h, s, l } = colord(color).toHsl();
      document.documentElement.style.setProperty(`--${name}-hsl`, `${h}, ${s}%, ${l}%`);
    }
  }
  prefersDark.addEventListener('change', apply);
  apply();
}
