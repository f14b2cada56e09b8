export const listRoles = `
  # Lists the organization's roles, with their ids and permissions.
  query list_roles {
    organization { roles { id name description permissions } }
  }`;
