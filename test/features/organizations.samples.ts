export const samples = { 'organizationBySlug.slug': (tenant) => tenant.slug };
