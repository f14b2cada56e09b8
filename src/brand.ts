/** The product's name and look, for every hosted page and every mail. */
export const brand = {
  name: 'Tenantry',
  /** Drawn on a 24 × 24 grid. */
  logoPath: 'M3 3h18v5H3zM3 10h5v5H3zm6.5 0h5v11h-5zm6.5 0h5v5h-5z',
  font: "system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif",
  light: {
    background: '#f3f5f4',
    surface: '#ffffff',
    text: '#15211e',
    muted: '#52615d',
    line: '#dce2e0',
    accent: '#0b6b5a',
    onAccent: '#ffffff',
    danger: '#b3261e',
  },
  dark: {
    background: '#0e1513',
    surface: '#17211e',
    text: '#e8efed',
    muted: '#9db0ab',
    line: '#2b3a36',
    accent: '#4fd1b3',
    onAccent: '#06241d',
    danger: '#ffb4ab',
  },
};
