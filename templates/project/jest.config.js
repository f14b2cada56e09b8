export default { preset: 'tenantry' };
