export const getOrganization = `
  # Tells which organization this connection is for, and its permissions there.
  query get_organization {
    organization { id name slug description viewerPermissions }
  }`;
