import {
  colorsTuple,
  createTheme,
  defaultVariantColorsResolver,
  type CSSVariablesResolver,
} from '@mantine/core';

export const productName = 'Tenantry';

// The colours are in styles.css. Mantine's own dimmed text and light variants lack contrast.
export const theme = createTheme({
  fontFamily: "system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif",
  colors: { accent: colorsTuple('var(--accent)'), danger: colorsTuple('var(--danger)') },
  primaryColor: 'accent',
  defaultRadius: 'md',
  respectReducedMotion: true,
  headings: { fontWeight: '650', sizes: { h1: { fontSize: '1.5rem' }, h2: { fontSize: '1rem' } } },
  variantColorResolver(input) {
    const color = `var(--${input.color ?? 'accent'})`;
    const mixed = (share: number) => `color-mix(in srgb, ${color} ${share}%, var(--surface))`;
    const border = '1px solid transparent';
    if (input.variant === 'filled')
      return { background: color, hover: mixed(90), color: 'var(--on-accent)', border };
    if (input.variant === 'light')
      return { background: mixed(10), hover: mixed(14), color, border };
    if (input.variant === 'subtle')
      return { background: 'transparent', hover: mixed(10), color, border };
    return defaultVariantColorsResolver(input);
  },
  components: {
    Badge: { defaultProps: { variant: 'light', tt: 'none', fw: 600, fz: 'xs', radius: 'sm' } },
    Checkbox: { defaultProps: { iconColor: 'var(--on-accent)', radius: 'sm' } },
  },
});

const colors = {
  '--mantine-color-body': 'var(--surface)',
  '--mantine-color-text': 'var(--text)',
  '--mantine-color-dimmed': 'var(--muted)',
  '--mantine-color-placeholder': 'var(--muted)',
  '--mantine-color-error': 'var(--danger)',
  '--mantine-color-default': 'var(--surface)',
  '--mantine-color-default-hover': 'var(--background)',
  '--mantine-color-default-color': 'var(--text)',
  '--mantine-color-default-border': 'var(--line)',
};

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: { ...colors, '--mantine-color-gray-3': 'var(--line)' },
  dark: {
    ...colors,
    '--mantine-color-dark-4': 'var(--line)',
    '--mantine-color-dark-6': 'var(--surface)',
  },
});
