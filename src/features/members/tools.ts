export const listMembers = `
  # Lists the organization's members with their names, addresses and roles.
  # For the next page, give endCursor as after.
  query list_members($search: String, $roleId: ID, $first: Int, $after: String) {
    organization {
      members(search: $search, roleId: $roleId, first: $first, after: $after) {
        nodes { id isGuest user { name email } roles { name } }
        pageInfo { hasNextPage endCursor }
        totalCount
      }
    }
  }`;
