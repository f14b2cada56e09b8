export const inviteMember = `
  # Mails someone an invitation to the organization. list_roles has the ids of the roles.
  mutation invite_member($email: String!, $roleIds: [ID!]!, $isGuest: Boolean) {
    inviteMember(input: { email: $email, roleIds: $roleIds, isGuest: $isGuest }) {
      id email status expiresAt roles { name }
    }
  }`;
