/* eslint-disable */
import * as types from './graphql';
import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';

/**
 * Map of all GraphQL operations in the project.
 *
 * This map has several performance disadvantages:
 * 1. It is not tree-shakeable, so it will include all operations in the project.
 * 2. It is not minifiable, so the string of a GraphQL query will be multiple times inside the bundle.
 * 3. It does not support dead code elimination, so it will add unused operations.
 *
 * Therefore it is highly recommended to use the babel or swc plugin for production.
 * Learn more about it here: https://the-guild.dev/graphql/codegen/plugins/presets/preset-client#reducing-bundle-size
 */
type Documents = {
    "\n  query FindOrganization($slug: String!) {\n    organizationBySlug(slug: $slug) {\n      id\n      name\n    }\n  }\n": typeof types.FindOrganizationDocument,
    "\n  query OAuthClients($first: Int, $after: String, $last: Int, $before: String) {\n    oauthClients(first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...OAuthClientRow\n      }\n    }\n    templateRoles {\n      id\n      name\n      description\n    }\n  }\n  fragment OAuthClientRow on OAuthClient {\n    id\n    name\n    type\n    redirectUris\n    postLogoutRedirectUris\n    appUrl\n    isOutside\n    allowsTokenExchange\n    deviceFlow\n    isOperator\n    isGlobal\n    globalRoles {\n      id\n    }\n  }\n": typeof types.OAuthClientsDocument,
    "\n  mutation RotateOAuthClientSecret($id: ID!, $overlapSeconds: Int) {\n    rotateOAuthClientSecret(id: $id, overlapSeconds: $overlapSeconds) {\n      secret\n    }\n  }\n": typeof types.RotateOAuthClientSecretDocument,
    "\n  mutation DeleteOAuthClient($id: ID!) {\n    deleteOAuthClient(id: $id)\n  }\n": typeof types.DeleteOAuthClientDocument,
    "\n  mutation CreateOAuthClient($input: CreateOAuthClientInput!) {\n    createOAuthClient(input: $input) {\n      client {\n        id\n      }\n      secret\n    }\n  }\n": typeof types.CreateOAuthClientDocument,
    "\n  mutation UpdateOAuthClient($id: ID!, $input: UpdateOAuthClientInput!) {\n    updateOAuthClient(id: $id, input: $input) {\n      id\n    }\n  }\n": typeof types.UpdateOAuthClientDocument,
    "\n  query IsOperator {\n    viewer {\n      id\n      isOperator\n    }\n  }\n": typeof types.IsOperatorDocument,
    "\n  query PlatformLog(\n    $search: String\n    $action: String\n    $actorId: ID\n    $targetId: ID\n    $since: DateTime\n    $until: DateTime\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    platformAuditLog(\n      search: $search\n      action: $action\n      actorId: $actorId\n      targetId: $targetId\n      since: $since\n      until: $until\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...EventRow\n      }\n    }\n  }\n": typeof types.PlatformLogDocument,
    "\n  query OneOrganization($search: String!, $id: ID!) {\n    allOrganizations(search: $search, first: 1) {\n      nodes {\n        id\n        name\n        slug\n        suspendedAt\n      }\n    }\n    allDeletedOrganizations(search: $search, first: 1) {\n      nodes {\n        id\n        name\n        slug\n        restorableUntil\n      }\n    }\n    membershipsOf(organizationId: $id, first: 1) {\n      nodes {\n        organizationName\n      }\n    }\n  }\n": typeof types.OneOrganizationDocument,
    "\n  mutation RestoreAnyOrganization($id: ID!) {\n    restoreOrganization(id: $id) {\n      id\n    }\n  }\n": typeof types.RestoreAnyOrganizationDocument,
    "\n  mutation ReleaseHeldOrganization($id: ID!) {\n    releaseHeldOrganization(id: $id)\n  }\n": typeof types.ReleaseHeldOrganizationDocument,
    "\n  query MembershipsOf(\n    $id: ID!\n    $search: String\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    membershipsOf(\n      organizationId: $id\n      search: $search\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id: memberId\n        userId\n        userName\n        email\n        isGuest\n        roleNames\n      }\n    }\n  }\n": typeof types.MembershipsOfDocument,
    "\n  query PlanOf($id: ID!) {\n    planOf(organizationId: $id) {\n      id\n      name\n      seats\n    }\n    seatsUsedOf(organizationId: $id)\n    plans {\n      id\n      name\n      seats\n    }\n  }\n": typeof types.PlanOfDocument,
    "\n  mutation SetOrganizationPlan($id: ID!, $planId: ID!, $seats: Int) {\n    setOrganizationPlan(organizationId: $id, planId: $planId, seats: $seats) {\n      id\n    }\n  }\n": typeof types.SetOrganizationPlanDocument,
    "\n  query SupportGrants($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    supportAccess(organizationId: $id, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...GrantRow\n      }\n    }\n    viewer {\n      id\n    }\n  }\n  fragment GrantRow on SupportAccess {\n    id\n    userId\n    userEmail\n    asMemberName\n    reason\n    expiresAt\n    revokedAt\n    roles {\n      id\n      name\n    }\n  }\n": typeof types.SupportGrantsDocument,
    "\n  query OwnMembership($slug: String!) {\n    viewer {\n      id\n    }\n    organizationBySlug(slug: $slug) {\n      viewerMember {\n        id\n      }\n    }\n  }\n": typeof types.OwnMembershipDocument,
    "\n  mutation GrantSupportAccess($input: GrantSupportAccessInput!) {\n    grantSupportAccess(input: $input) {\n      id\n    }\n  }\n": typeof types.GrantSupportAccessDocument,
    "\n  query LastSuspension($id: ID!) {\n    platformAuditLog(action: \"organization.suspended\", targetId: $id, first: 1) {\n      nodes {\n        id\n        changes\n      }\n    }\n  }\n": typeof types.LastSuspensionDocument,
    "\n  mutation SuspendOrganization($id: ID!, $reason: String!) {\n    suspendOrganization(id: $id, reason: $reason) {\n      id\n    }\n  }\n": typeof types.SuspendOrganizationDocument,
    "\n  mutation ReinstateOrganization($id: ID!) {\n    reinstateOrganization(id: $id) {\n      id\n    }\n  }\n": typeof types.ReinstateOrganizationDocument,
    "\n  query AllOrganizations(\n    $search: String\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    allOrganizations(search: $search, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id\n        name\n        slug\n        logoUrl\n        suspendedAt\n        createdAt\n      }\n    }\n  }\n": typeof types.AllOrganizationsDocument,
    "\n  query AllDeletedOrganizations(\n    $search: String\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    allDeletedOrganizations(\n      search: $search\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id\n        name\n        slug\n        restorableUntil\n      }\n    }\n  }\n": typeof types.AllDeletedOrganizationsDocument,
    "\n  query QuotasOf($organizationId: ID, $userId: ID) {\n    quotas(organizationId: $organizationId, userId: $userId) {\n      name\n      limit\n      used\n    }\n  }\n": typeof types.QuotasOfDocument,
    "\n  mutation SetQuota($name: String!, $limit: Int, $organizationId: ID, $userId: ID) {\n    setQuota(name: $name, limit: $limit, organizationId: $organizationId, userId: $userId) {\n      name\n    }\n  }\n": typeof types.SetQuotaDocument,
    "\n  query OneUser($id: String!) {\n    allUsers(search: $id, first: 1) {\n      nodes {\n        ...AccountRow\n        memberships {\n          memberId\n          organizationId\n          organizationName\n          organizationState\n          roleNames\n        }\n      }\n    }\n    viewer {\n      id\n    }\n  }\n": typeof types.OneUserDocument,
    "\n  mutation SuspendUser($id: ID!) {\n    suspendUser(id: $id) {\n      id\n    }\n  }\n": typeof types.SuspendUserDocument,
    "\n  mutation ReinstateUser($id: ID!) {\n    reinstateUser(id: $id) {\n      id\n    }\n  }\n": typeof types.ReinstateUserDocument,
    "\n  query FactorsOf($id: String!) {\n    allUsers(search: $id, first: 1) {\n      nodes {\n        id\n        factors {\n          id\n          name\n          type\n          createdAt\n          lastUsedAt\n        }\n      }\n    }\n  }\n": typeof types.FactorsOfDocument,
    "\n  mutation RemoveLostFactor($id: ID!, $password: String) {\n    removeLostFactor(id: $id, password: $password)\n  }\n": typeof types.RemoveLostFactorDocument,
    "\n  query SignInAttemptsOf($id: String!) {\n    allUsers(search: $id, first: 1) {\n      nodes {\n        id\n        signInAttempts {\n          createdAt\n          method\n          outcome\n          ipAddress\n          userAgent\n        }\n      }\n    }\n  }\n": typeof types.SignInAttemptsOfDocument,
    "\n  query AllUsers($search: String, $first: Int, $after: String, $last: Int, $before: String) {\n    allUsers(search: $search, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...AccountRow\n      }\n    }\n  }\n  fragment AccountRow on Account {\n    id\n    name\n    email\n    avatarUrl\n    emailVerified\n    isOperator\n    suspendedAt\n    createdAt\n  }\n": typeof types.AllUsersDocument,
    "\n  fragment Role on Role {\n    id\n    name\n    description\n    isTemplate\n    permissions\n    apiPermissions {\n      resource\n      name\n    }\n  }\n": typeof types.RoleFragmentDoc,
    "\n  query OpenOrganization {\n    organization {\n      id\n      name\n      slug\n      description\n      logoUrl\n      eventCursor\n      viewerPermissions\n      ...SupportBanner\n      viewerMember {\n        id\n        isGuest\n        roles {\n          ...Role\n        }\n        ...TeamsOfMember\n      }\n    }\n  }\n": typeof types.OpenOrganizationDocument,
    "\n  query OrganizationRoles {\n    organization {\n      id\n      roles {\n        ...Role\n      }\n    }\n  }\n": typeof types.OrganizationRolesDocument,
    "\n  query Account {\n    viewer {\n      id\n      name\n      email\n      emailVerified\n      avatarUrl\n      locale\n      hasPassword\n    }\n  }\n": typeof types.AccountDocument,
    "\n  mutation UpdateProfile($input: UpdateProfileInput!) {\n    updateProfile(input: $input) {\n      id\n    }\n  }\n": typeof types.UpdateProfileDocument,
    "\n  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {\n    changePassword(currentPassword: $currentPassword, newPassword: $newPassword)\n  }\n": typeof types.ChangePasswordDocument,
    "\n  mutation ResendVerification {\n    resendVerification {\n      id\n    }\n  }\n": typeof types.ResendVerificationDocument,
    "\n  mutation ExportPersonalData {\n    exportPersonalData\n  }\n": typeof types.ExportPersonalDataDocument,
    "\n  query OrganizationsAtStake($email: String!) {\n    viewer {\n      id\n      organizationsAtStake(email: $email) {\n        id\n        name\n      }\n    }\n  }\n": typeof types.OrganizationsAtStakeDocument,
    "\n  mutation RequestEmailChange($email: String!, $password: String) {\n    requestEmailChange(email: $email, password: $password) {\n      id\n    }\n  }\n": typeof types.RequestEmailChangeDocument,
    "\n  mutation CheckAccountDeletion {\n    checkAccountDeletion {\n      ...Blocker\n    }\n  }\n  fragment Blocker on AccountDeletionBlocker {\n    message\n    organizationSlug\n    heldOrganizationId\n  }\n": typeof types.CheckAccountDeletionDocument,
    "\n  mutation DeleteAccount($password: String) {\n    deleteAccount(password: $password)\n  }\n": typeof types.DeleteAccountDocument,
    "\n  query ApiKeys($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      allowsPersonalKeys\n      apiKeys(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...KeyRow\n        }\n      }\n    }\n  }\n  fragment KeyRow on ApiKey {\n    id\n    name\n    hint\n    permissions\n    expiresAt\n    lastUsedAt\n    member {\n      ...MemberName\n    }\n    machineClient {\n      id\n      organizationId\n      name\n      suspendedAt\n    }\n  }\n": typeof types.ApiKeysDocument,
    "\n  mutation RevokeApiKey($id: ID!) {\n    revokeApiKey(id: $id)\n  }\n": typeof types.RevokeApiKeyDocument,
    "\n  mutation SetPersonalKeysAllowed($allowed: Boolean!) {\n    setPersonalKeysAllowed(allowed: $allowed) {\n      id\n    }\n  }\n": typeof types.SetPersonalKeysAllowedDocument,
    "\n  query KeyClients {\n    organization {\n      id\n      machineClients(first: 100) {\n        nodes {\n          id\n          organizationId\n          name\n          isShared\n        }\n      }\n    }\n  }\n": typeof types.KeyClientsDocument,
    "\n  query KeyPermissions {\n    permissions {\n      name\n      description\n    }\n  }\n": typeof types.KeyPermissionsDocument,
    "\n  mutation CreateApiKey($input: CreateApiKeyInput!) {\n    createApiKey(input: $input) {\n      secret\n    }\n  }\n": typeof types.CreateApiKeyDocument,
    "\n  query AuditLog(\n    $search: String\n    $action: String\n    $actorId: ID\n    $targetId: ID\n    $since: DateTime\n    $until: DateTime\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    organization {\n      id\n      auditLog(\n        search: $search\n        action: $action\n        actorId: $actorId\n        targetId: $targetId\n        since: $since\n        until: $until\n        first: $first\n        after: $after\n        last: $last\n        before: $before\n      ) {\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...EventRow\n          ...ViaOfEvent\n        }\n      }\n    }\n    eventTypes {\n      action\n    }\n  }\n": typeof types.AuditLogDocument,
    "\n  fragment ViaOfEvent on AuditEvent {\n    via {\n      kind\n      name\n    }\n  }\n": typeof types.ViaOfEventFragmentDoc,
    "\n  query ConnectedApps($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      allowsApps\n      connectedApps(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...AppRow\n        }\n      }\n    }\n  }\n  fragment AppRow on ConnectedApp {\n    id\n    name\n    host\n    permissions\n    lastUsedAt\n    member {\n      ...MemberName\n    }\n  }\n": typeof types.ConnectedAppsDocument,
    "\n  mutation DisconnectApp($id: ID!) {\n    disconnectApp(id: $id)\n  }\n": typeof types.DisconnectAppDocument,
    "\n  mutation SetAppsAllowed($allowed: Boolean!) {\n    setAppsAllowed(allowed: $allowed) {\n      id\n    }\n  }\n": typeof types.SetAppsAllowedDocument,
    "\n  query Invitations(\n    $status: InvitationStatus\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    organization {\n      id\n      invitations(status: $status, first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          id\n          email\n          status\n          isGuest\n          inviterName\n          expiresAt\n          roles {\n            id\n            name\n          }\n        }\n      }\n    }\n  }\n": typeof types.InvitationsDocument,
    "\n  mutation ResendInvitation($id: ID!) {\n    resendInvitation(id: $id) {\n      id\n    }\n  }\n": typeof types.ResendInvitationDocument,
    "\n  mutation RevokeInvitation($id: ID!) {\n    revokeInvitation(id: $id) {\n      id\n    }\n  }\n": typeof types.RevokeInvitationDocument,
    "\n  mutation InviteMembers($input: InviteMembersInput!) {\n    inviteMembers(input: $input) {\n      email\n      errorCode\n      message\n    }\n  }\n": typeof types.InviteMembersDocument,
    "\n  query RequiredSsoConnection($slug: String!) {\n    organizationBySlug(slug: $slug) {\n      id\n      requiredSsoConnectionId\n    }\n  }\n": typeof types.RequiredSsoConnectionDocument,
    "\n  query MachineClients($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      machineClients(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...ClientRow\n        }\n      }\n    }\n  }\n  fragment ClientRow on MachineClient {\n    id\n    organizationId\n    name\n    isShared\n    suspendedAt\n    oldSecretsEndAt\n    roles {\n      id\n      name\n    }\n  }\n": typeof types.MachineClientsDocument,
    "\n  query ClientStake($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    organization {\n      id\n      machineClient(id: $id) {\n        id\n        organizationId\n        invitationsAtStake(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds, first: 5) {\n          ...Stake\n        }\n      }\n    }\n  }\n": typeof types.ClientStakeDocument,
    "\n  mutation CreateMachineClient($input: CreateMachineClientInput!) {\n    createMachineClient(input: $input) {\n      ...Credentials\n    }\n  }\n  fragment Credentials on MachineClientCredentials {\n    secret\n    client {\n      id\n      organizationId\n    }\n  }\n": typeof types.CreateMachineClientDocument,
    "\n  mutation UpdateMachineClient($id: ID!, $input: UpdateMachineClientInput!) {\n    updateMachineClient(id: $id, input: $input) {\n      id\n      organizationId\n    }\n  }\n": typeof types.UpdateMachineClientDocument,
    "\n  mutation RotateMachineClientSecret($id: ID!, $overlapSeconds: Int) {\n    rotateMachineClientSecret(id: $id, overlapSeconds: $overlapSeconds) {\n      ...Credentials\n    }\n  }\n": typeof types.RotateMachineClientSecretDocument,
    "\n  mutation DeleteMachineClient($id: ID!) {\n    deleteMachineClient(id: $id)\n  }\n": typeof types.DeleteMachineClientDocument,
    "\n  query Members(\n    $search: String\n    $roleId: ID\n    $sort: MemberSort\n    $direction: SortDirection\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    organization {\n      id\n      members(\n        search: $search\n        roleId: $roleId\n        sort: $sort\n        direction: $direction\n        first: $first\n        after: $after\n        last: $last\n        before: $before\n      ) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...MemberRow\n        }\n      }\n    }\n  }\n  fragment MemberRow on Member {\n    ...MemberName\n    createdAt\n    roles {\n      id\n      name\n    }\n    ...TeamsOfMember\n  }\n": typeof types.MembersDocument,
    "\n  query MemberOwners($roleId: ID) {\n    organization {\n      id\n      members(roleId: $roleId, first: 2) {\n        nodes {\n          id\n        }\n      }\n    }\n  }\n": typeof types.MemberOwnersDocument,
    "\n  mutation SetMemberRoles($memberId: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setMemberRoles(memberId: $memberId, addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {\n      id\n    }\n  }\n": typeof types.SetMemberRolesDocument,
    "\n  mutation SetMemberGuest($memberId: ID!, $isGuest: Boolean!) {\n    setMemberGuest(memberId: $memberId, isGuest: $isGuest) {\n      id\n    }\n  }\n": typeof types.SetMemberGuestDocument,
    "\n  mutation TransferOwnership($memberId: ID!) {\n    transferOwnership(memberId: $memberId) {\n      id\n    }\n  }\n": typeof types.TransferOwnershipDocument,
    "\n  mutation RemoveMember($memberId: ID!) {\n    removeMember(memberId: $memberId)\n  }\n": typeof types.RemoveMemberDocument,
    "\n  query Organizations($search: String, $first: Int, $after: String, $last: Int, $before: String) {\n    organizations(\n      search: $search\n      sort: NAME\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id\n        name\n        slug\n        logoUrl\n        suspendedAt\n        memberCount\n        viewerMember {\n          id\n          isGuest\n          roles {\n            id\n            name\n          }\n        }\n      }\n    }\n    viewer {\n      id\n      email\n      emailVerified\n      confinedToOrganizationId\n    }\n  }\n": typeof types.OrganizationsDocument,
    "\n  query ReceivedInvitations {\n    viewer {\n      id\n      invitations {\n        id\n        organizationName\n        inviterName\n        isGuest\n        roles {\n          id\n          name\n        }\n      }\n    }\n  }\n": typeof types.ReceivedInvitationsDocument,
    "\n  mutation CreateOrganization($input: CreateOrganizationInput!) {\n    createOrganization(input: $input) {\n      id\n      slug\n    }\n  }\n": typeof types.CreateOrganizationDocument,
    "\n  mutation AcceptInvitation($id: ID!) {\n    acceptInvitationById(id: $id) {\n      id\n    }\n  }\n": typeof types.AcceptInvitationDocument,
    "\n  mutation DeclineInvitation($id: ID!) {\n    declineInvitation(id: $id)\n  }\n": typeof types.DeclineInvitationDocument,
    "\n  query DeletedOrganizations {\n    viewer {\n      id\n      hasPassword\n      deletedOrganizations {\n        id\n        name\n        restorableUntil\n      }\n    }\n  }\n": typeof types.DeletedOrganizationsDocument,
    "\n  mutation RestoreOrganization($id: ID!) {\n    restoreOrganization(id: $id) {\n      id\n    }\n  }\n": typeof types.RestoreOrganizationDocument,
    "\n  mutation PurgeOrganization($id: ID!, $password: String) {\n    purgeOrganization(id: $id, password: $password)\n  }\n": typeof types.PurgeOrganizationDocument,
    "\n  query HeldOrganizations {\n    viewer {\n      id\n      heldOrganizations {\n        ...Held\n      }\n    }\n  }\n  fragment Held on HeldOrganization {\n    id\n    name\n    createdAt\n    otherMemberCount\n    machineClientCount\n    hasOtherOwner\n  }\n": typeof types.HeldOrganizationsDocument,
    "\n  mutation KeepHeldOrganization($id: ID!) {\n    keepHeldOrganization(id: $id)\n  }\n": typeof types.KeepHeldOrganizationDocument,
    "\n  mutation DisownHeldOrganization($id: ID!) {\n    disownHeldOrganization(id: $id)\n  }\n": typeof types.DisownHeldOrganizationDocument,
    "\n  query Billing {\n    organization {\n      id\n      billingSubscription {\n        status\n        periodEndsAt\n        cancelsAt\n      }\n    }\n    plans {\n      id\n      name\n      seats\n      entitlements\n      isForSale\n    }\n  }\n": typeof types.BillingDocument,
    "\n  mutation CreateCheckoutSession($planId: ID!, $returnUrl: String!) {\n    url: createCheckoutSession(planId: $planId, returnUrl: $returnUrl)\n  }\n": typeof types.CreateCheckoutSessionDocument,
    "\n  mutation CreateBillingPortalSession($returnUrl: String!) {\n    url: createBillingPortalSession(returnUrl: $returnUrl)\n  }\n": typeof types.CreateBillingPortalSessionDocument,
    "\n  query CurrentPlan {\n    organization {\n      id\n      seatsUsed\n      plan {\n        id\n        name\n        seats\n        entitlements\n      }\n    }\n  }\n": typeof types.CurrentPlanDocument,
    "\n  query Projects($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      projects(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...ProjectRow\n        }\n      }\n    }\n  }\n  fragment ProjectRow on Project {\n    id\n    name\n    description\n    createdAt\n    isRestricted\n    viewerLevel\n  }\n": typeof types.ProjectsDocument,
    "\n  mutation CreateProject($input: CreateProjectInput!) {\n    createProject(input: $input) {\n      id\n    }\n  }\n": typeof types.CreateProjectDocument,
    "\n  mutation UpdateProject($id: ID!, $input: UpdateProjectInput!) {\n    updateProject(id: $id, input: $input) {\n      id\n    }\n  }\n": typeof types.UpdateProjectDocument,
    "\n  mutation DeleteProject($id: ID!) {\n    deleteProject(id: $id)\n  }\n": typeof types.DeleteProjectDocument,
    "\n  query Shares($id: ID!) {\n    project(id: $id) {\n      ...ProjectShares\n    }\n  }\n  fragment ProjectShares on Project {\n    id\n    name\n    isRestricted\n    viewerMayRestrict\n    shares {\n      id\n      level\n      member {\n        ...MemberName\n      }\n      ...TeamOfShare\n    }\n  }\n": typeof types.SharesDocument,
    "\n  mutation SetProjectRestricted($id: ID!, $isRestricted: Boolean!) {\n    setProjectRestricted(id: $id, isRestricted: $isRestricted) {\n      id\n    }\n  }\n": typeof types.SetProjectRestrictedDocument,
    "\n  mutation ShareProject($id: ID!, $input: ShareInput!) {\n    shareProject(id: $id, input: $input) {\n      id\n    }\n  }\n": typeof types.ShareProjectDocument,
    "\n  mutation UnshareProject($id: ID!, $shareId: ID!) {\n    unshareProject(id: $id, shareId: $shareId)\n  }\n": typeof types.UnshareProjectDocument,
    "\n  fragment TeamOfShare on Share {\n    team {\n      id\n      name\n    }\n  }\n": typeof types.TeamOfShareFragmentDoc,
    "\n  query TeamOptions($search: String) {\n    organization {\n      id\n      teams(search: $search) {\n        pageInfo {\n          hasNextPage\n        }\n        nodes {\n          id\n          name\n        }\n      }\n    }\n  }\n": typeof types.TeamOptionsDocument,
    "\n  query Permissions {\n    permissions {\n      name\n      description\n    }\n  }\n": typeof types.PermissionsDocument,
    "\n  query CustomRoles {\n    organization {\n      id\n      allowsCustomRoles\n    }\n  }\n": typeof types.CustomRolesDocument,
    "\n  query RoleStake($id: ID!, $input: UpdateRoleInput) {\n    organization {\n      id\n      role(id: $id) {\n        id\n        invitationsAtStake(input: $input, first: 5) {\n          ...Stake\n        }\n      }\n    }\n  }\n": typeof types.RoleStakeDocument,
    "\n  mutation CreateRole($input: CreateRoleInput!) {\n    createRole(input: $input) {\n      id\n    }\n  }\n": typeof types.CreateRoleDocument,
    "\n  mutation UpdateRole($id: ID!, $input: UpdateRoleInput!) {\n    updateRole(id: $id, input: $input) {\n      id\n    }\n  }\n": typeof types.UpdateRoleDocument,
    "\n  mutation DeleteRole($id: ID!) {\n    deleteRole(id: $id)\n  }\n": typeof types.DeleteRoleDocument,
    "\n  query Factors {\n    viewer {\n      id\n      hasPassword\n      signInMethods\n      recoveryCodesLeft\n      factors {\n        id\n        type\n        name\n        createdAt\n        lastUsedAt\n      }\n    }\n  }\n": typeof types.FactorsDocument,
    "\n  mutation StartTotpEnrollment($password: String) {\n    startTotpEnrollment(password: $password) {\n      secret\n      uri\n    }\n  }\n": typeof types.StartTotpEnrollmentDocument,
    "\n  mutation ConfirmTotpEnrollment($code: String!) {\n    confirmTotpEnrollment(code: $code)\n  }\n": typeof types.ConfirmTotpEnrollmentDocument,
    "\n  mutation RegenerateRecoveryCodes($password: String) {\n    regenerateRecoveryCodes(password: $password)\n  }\n": typeof types.RegenerateRecoveryCodesDocument,
    "\n  mutation RemoveFactor($id: ID!, $password: String) {\n    removeFactor(id: $id, password: $password)\n  }\n": typeof types.RemoveFactorDocument,
    "\n  query Identities {\n    viewer {\n      id\n      hasPassword\n      signInMethods\n      identities {\n        id\n        provider\n        email\n      }\n    }\n  }\n": typeof types.IdentitiesDocument,
    "\n  mutation UnlinkIdentity($id: ID!, $password: String) {\n    unlinkIdentity(id: $id, password: $password)\n  }\n": typeof types.UnlinkIdentityDocument,
    "\n  query SignIns {\n    viewer {\n      id\n      signIns {\n        id\n        clientName\n        userAgent\n        isCurrent\n        createdAt\n        lastUsedAt\n      }\n    }\n  }\n": typeof types.SignInsDocument,
    "\n  mutation RevokeSignIn($id: ID!) {\n    revokeSignIn(id: $id)\n  }\n": typeof types.RevokeSignInDocument,
    "\n  mutation UpdateOrganization($input: UpdateOrganizationInput!) {\n    updateOrganization(input: $input) {\n      id\n    }\n  }\n": typeof types.UpdateOrganizationDocument,
    "\n  mutation LeaveOrganization {\n    leaveOrganization\n  }\n": typeof types.LeaveOrganizationDocument,
    "\n  query OwnerCount($roleId: ID) {\n    organization {\n      id\n      members(roleId: $roleId, first: 0) {\n        totalCount\n      }\n    }\n  }\n": typeof types.OwnerCountDocument,
    "\n  mutation DeleteOrganization {\n    deleteOrganization\n  }\n": typeof types.DeleteOrganizationDocument,
    "\n  query MfaRequirement {\n    organization {\n      id\n      requiresMfa\n    }\n  }\n": typeof types.MfaRequirementDocument,
    "\n  mutation SetMfaRequired($required: Boolean!) {\n    setMfaRequired(required: $required) {\n      id\n    }\n  }\n": typeof types.SetMfaRequiredDocument,
    "\n  query SsoConnections {\n    organization {\n      id\n      domains {\n        id\n        isVerified\n      }\n      ssoConnections {\n        ...ConnectionCard\n      }\n    }\n  }\n  fragment ConnectionCard on SsoConnection {\n    id\n    protocol\n    issuer\n    clientId\n    callbackUrl\n    entityId\n    metadataUrl\n    isRequired\n    enforcedDomains\n    acceptsUnverifiedEmail\n    providerEnforcesMfa\n    lastSignInAt\n    lastError\n    lastErrorAt\n    roles {\n      id\n      name\n    }\n  }\n": typeof types.SsoConnectionsDocument,
    "\n  mutation DeleteSsoConnection($id: ID!) {\n    deleteSsoConnection(id: $id)\n  }\n": typeof types.DeleteSsoConnectionDocument,
    "\n  mutation CreateSsoConnection($input: CreateSsoConnectionInput!) {\n    createSsoConnection(input: $input) {\n      id\n    }\n  }\n": typeof types.CreateSsoConnectionDocument,
    "\n  mutation UpdateSsoConnection($id: ID!, $input: UpdateSsoConnectionInput!) {\n    updateSsoConnection(id: $id, input: $input) {\n      id\n    }\n  }\n": typeof types.UpdateSsoConnectionDocument,
    "\n  query SsoRequirement {\n    organization {\n      id\n      ssoConnections {\n        id\n        isRequired\n        enforcedDomains\n      }\n    }\n  }\n": typeof types.SsoRequirementDocument,
    "\n  query Directory($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      directory {\n        id\n        baseUrl\n        roles {\n          id\n          name\n        }\n        groups(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            ...GroupRow\n          }\n        }\n      }\n    }\n  }\n  fragment GroupRow on DirectoryGroup {\n    id\n    name\n    pendingMemberCount\n    roles {\n      id\n      name\n    }\n  }\n": typeof types.DirectoryDocument,
    "\n  mutation CreateDirectory($roleIds: [ID!]!) {\n    createDirectory(roleIds: $roleIds) {\n      ...DirectoryToken\n    }\n  }\n  fragment DirectoryToken on DirectoryCredentials {\n    token\n    directory {\n      id\n      baseUrl\n    }\n  }\n": typeof types.CreateDirectoryDocument,
    "\n  mutation RotateDirectoryToken {\n    rotateDirectoryToken {\n      ...DirectoryToken\n    }\n  }\n": typeof types.RotateDirectoryTokenDocument,
    "\n  mutation SetDirectoryRoles($addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setDirectoryRoles(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {\n      id\n    }\n  }\n": typeof types.SetDirectoryRolesDocument,
    "\n  mutation SetDirectoryGroupRoles($groupId: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setDirectoryGroupRoles(\n      groupId: $groupId\n      addRoleIds: $addRoleIds\n      removeRoleIds: $removeRoleIds\n    ) {\n      id\n    }\n  }\n": typeof types.SetDirectoryGroupRolesDocument,
    "\n  mutation DeleteDirectory {\n    deleteDirectory\n  }\n": typeof types.DeleteDirectoryDocument,
    "\n  query Domains {\n    organization {\n      id\n      domains {\n        ...DomainCard\n      }\n    }\n  }\n  fragment DomainCard on Domain {\n    id\n    name\n    isVerified\n    txtName\n    txtValue\n    verificationProblem\n    autoJoinRoles {\n      id\n      name\n    }\n  }\n": typeof types.DomainsDocument,
    "\n  mutation AddDomain($name: String!) {\n    addDomain(name: $name) {\n      id\n    }\n  }\n": typeof types.AddDomainDocument,
    "\n  mutation VerifyDomain($id: ID!) {\n    verifyDomain(id: $id) {\n      id\n      isVerified\n    }\n  }\n": typeof types.VerifyDomainDocument,
    "\n  mutation SetDomainAutoJoin($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setDomainAutoJoin(id: $id, addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {\n      id\n    }\n  }\n": typeof types.SetDomainAutoJoinDocument,
    "\n  mutation RemoveDomain($id: ID!) {\n    removeDomain(id: $id)\n  }\n": typeof types.RemoveDomainDocument,
    "\n  query DirectoryDuplicates($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      directory {\n        id\n        duplicates(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            id\n            userName\n            listed {\n              ...MemberAddress\n            }\n            duplicate {\n              ...MemberAddress\n            }\n          }\n        }\n      }\n    }\n  }\n  fragment MemberAddress on Member {\n    id\n    user {\n      id\n      email\n    }\n  }\n": typeof types.DirectoryDuplicatesDocument,
    "\n  fragment TeamsOfMember on Member {\n    teams {\n      id\n      name\n      roles {\n        id\n      }\n    }\n  }\n": typeof types.TeamsOfMemberFragmentDoc,
    "\n  query Teams($search: String, $first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      teams(search: $search, first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...TeamRow\n        }\n      }\n    }\n  }\n  fragment TeamRow on Team {\n    id\n    name\n    description\n    roles {\n      id\n      name\n    }\n    members(first: 1) {\n      totalCount\n    }\n  }\n": typeof types.TeamsDocument,
    "\n  query TeamMembers($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      team(id: $id) {\n        id\n        isKeptByDirectory\n        roles {\n          id\n        }\n        members(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            ...MemberName\n          }\n        }\n      }\n    }\n  }\n": typeof types.TeamMembersDocument,
    "\n  mutation AddTeamMembers($teamId: ID!, $memberIds: [ID!]!) {\n    addTeamMembers(teamId: $teamId, memberIds: $memberIds) {\n      id\n    }\n  }\n": typeof types.AddTeamMembersDocument,
    "\n  mutation RemoveTeamMembers($teamId: ID!, $memberIds: [ID!]!) {\n    removeTeamMembers(teamId: $teamId, memberIds: $memberIds) {\n      id\n    }\n  }\n": typeof types.RemoveTeamMembersDocument,
    "\n  mutation CreateTeam($input: CreateTeamInput!) {\n    createTeam(input: $input) {\n      id\n    }\n  }\n": typeof types.CreateTeamDocument,
    "\n  mutation UpdateTeam($id: ID!, $input: UpdateTeamInput!) {\n    updateTeam(id: $id, input: $input) {\n      id\n    }\n  }\n": typeof types.UpdateTeamDocument,
    "\n  mutation DeleteTeam($id: ID!) {\n    deleteTeam(id: $id)\n  }\n": typeof types.DeleteTeamDocument,
    "\n  query TeamStake($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!], $removeMemberIds: [ID!]) {\n    organization {\n      id\n      team(id: $id) {\n        id\n        invitationsAtStake(\n          addRoleIds: $addRoleIds\n          removeRoleIds: $removeRoleIds\n          removeMemberIds: $removeMemberIds\n          first: 5\n        ) {\n          ...Stake\n        }\n      }\n    }\n  }\n": typeof types.TeamStakeDocument,
    "\n  query Webhooks($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      webhooks(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...WebhookRow\n        }\n      }\n    }\n  }\n  fragment WebhookRow on Webhook {\n    id\n    url\n    description\n    eventTypes\n    receivedEventTypes\n    isEnabled\n    disabledReason\n    failingDelivery {\n      id\n      error\n      nextAttemptAt\n    }\n    oldSecretsEndAt\n  }\n": typeof types.WebhooksDocument,
    "\n  query WebhookEventTypes {\n    eventTypes {\n      action\n      permission\n    }\n  }\n": typeof types.WebhookEventTypesDocument,
    "\n  mutation CreateWebhook($input: CreateWebhookInput!) {\n    createWebhook(input: $input) {\n      secret\n    }\n  }\n": typeof types.CreateWebhookDocument,
    "\n  mutation UpdateWebhook($id: ID!, $input: UpdateWebhookInput!) {\n    updateWebhook(id: $id, input: $input) {\n      id\n    }\n  }\n": typeof types.UpdateWebhookDocument,
    "\n  mutation RotateWebhookSecret($id: ID!, $overlapSeconds: Int) {\n    rotateWebhookSecret(id: $id, overlapSeconds: $overlapSeconds) {\n      secret\n    }\n  }\n": typeof types.RotateWebhookSecretDocument,
    "\n  mutation TestWebhook($id: ID!) {\n    testWebhook(id: $id) {\n      id\n    }\n  }\n": typeof types.TestWebhookDocument,
    "\n  mutation DeleteWebhook($id: ID!) {\n    deleteWebhook(id: $id)\n  }\n": typeof types.DeleteWebhookDocument,
    "\n  query WebhookDeliveries($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      webhook(id: $id) {\n        id\n        deliveries(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            id\n            eventType\n            status\n            attempts\n            responseStatus\n            error\n            nextAttemptAt\n            createdAt\n          }\n        }\n      }\n    }\n  }\n": typeof types.WebhookDeliveriesDocument,
    "\n  mutation Redeliver($id: ID!) {\n    redeliverWebhookDelivery(id: $id) {\n      id\n    }\n  }\n": typeof types.RedeliverDocument,
    "\n  query MyOrganizations {\n    organizations {\n      nodes {\n        id\n        name\n      }\n    }\n  }\n": typeof types.MyOrganizationsDocument,
    "\n  query MemberNames {\n    organization {\n      id\n      eventCursor\n      viewerPermissions\n      members(sort: NAME) {\n        nodes {\n          id\n          user {\n            id\n            name\n          }\n        }\n      }\n    }\n  }\n": typeof types.MemberNamesDocument,
    "\n  fragment SupportBanner on Organization {\n    viewerSupportAccess {\n      id\n      asMemberId\n      asMemberName\n      expiresAt\n    }\n  }\n": typeof types.SupportBannerFragmentDoc,
    "\n  mutation EndSupportAccess($id: ID!) {\n    revokeSupportAccess(id: $id) {\n      id\n    }\n  }\n": typeof types.EndSupportAccessDocument,
    "\n  query Confinement {\n    viewer {\n      id\n      email\n      confinedToOrganizationId\n    }\n  }\n": typeof types.ConfinementDocument,
    "\n  fragment EventRow on AuditEvent {\n    id\n    action\n    summary\n    actorId\n    targetId\n    ipAddress\n    userAgent\n    changes\n    createdAt\n  }\n": typeof types.EventRowFragmentDoc,
    "\n  fragment Page on PageInfo {\n    hasPreviousPage\n    hasNextPage\n    startCursor\n    endCursor\n  }\n": typeof types.PageFragmentDoc,
    "\n  fragment MemberName on Member {\n    id\n    isGuest\n    user {\n      id\n      name\n      email\n      avatarUrl\n    }\n  }\n": typeof types.MemberNameFragmentDoc,
    "\n  query HasPassword {\n    viewer {\n      id\n      hasPassword\n    }\n  }\n": typeof types.HasPasswordDocument,
    "\n  query MemberOptions($search: String) {\n    organization {\n      id\n      members(search: $search, sort: NAME) {\n        pageInfo {\n          hasNextPage\n        }\n        nodes {\n          id\n          user {\n            id\n            name\n            email\n          }\n        }\n      }\n    }\n  }\n": typeof types.MemberOptionsDocument,
    "\n  fragment Stake on InvitationConnection {\n    totalCount\n    nodes {\n      id\n      email\n    }\n  }\n": typeof types.StakeFragmentDoc,
    "\n  query AtStake($memberId: ID!, $isSelf: Boolean!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    organization {\n      id\n      member(id: $memberId) @skip(if: $isSelf) {\n        ...MemberStake\n      }\n      viewerMember @include(if: $isSelf) {\n        ...MemberStake\n      }\n    }\n  }\n  fragment MemberStake on Member {\n    id\n    invitationsAtStake(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds, first: 5) {\n      ...Stake\n    }\n  }\n": typeof types.AtStakeDocument,
    "\n  query Switcher($search: String) {\n    organizations(first: 20, search: $search, sort: NAME) {\n      pageInfo {\n        hasNextPage\n      }\n      nodes {\n        id\n        name\n        slug\n        logoUrl\n      }\n    }\n  }\n": typeof types.SwitcherDocument,
};
const documents: Documents = {
    "\n  query FindOrganization($slug: String!) {\n    organizationBySlug(slug: $slug) {\n      id\n      name\n    }\n  }\n": types.FindOrganizationDocument,
    "\n  query OAuthClients($first: Int, $after: String, $last: Int, $before: String) {\n    oauthClients(first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...OAuthClientRow\n      }\n    }\n    templateRoles {\n      id\n      name\n      description\n    }\n  }\n  fragment OAuthClientRow on OAuthClient {\n    id\n    name\n    type\n    redirectUris\n    postLogoutRedirectUris\n    appUrl\n    isOutside\n    allowsTokenExchange\n    deviceFlow\n    isOperator\n    isGlobal\n    globalRoles {\n      id\n    }\n  }\n": types.OAuthClientsDocument,
    "\n  mutation RotateOAuthClientSecret($id: ID!, $overlapSeconds: Int) {\n    rotateOAuthClientSecret(id: $id, overlapSeconds: $overlapSeconds) {\n      secret\n    }\n  }\n": types.RotateOAuthClientSecretDocument,
    "\n  mutation DeleteOAuthClient($id: ID!) {\n    deleteOAuthClient(id: $id)\n  }\n": types.DeleteOAuthClientDocument,
    "\n  mutation CreateOAuthClient($input: CreateOAuthClientInput!) {\n    createOAuthClient(input: $input) {\n      client {\n        id\n      }\n      secret\n    }\n  }\n": types.CreateOAuthClientDocument,
    "\n  mutation UpdateOAuthClient($id: ID!, $input: UpdateOAuthClientInput!) {\n    updateOAuthClient(id: $id, input: $input) {\n      id\n    }\n  }\n": types.UpdateOAuthClientDocument,
    "\n  query IsOperator {\n    viewer {\n      id\n      isOperator\n    }\n  }\n": types.IsOperatorDocument,
    "\n  query PlatformLog(\n    $search: String\n    $action: String\n    $actorId: ID\n    $targetId: ID\n    $since: DateTime\n    $until: DateTime\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    platformAuditLog(\n      search: $search\n      action: $action\n      actorId: $actorId\n      targetId: $targetId\n      since: $since\n      until: $until\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...EventRow\n      }\n    }\n  }\n": types.PlatformLogDocument,
    "\n  query OneOrganization($search: String!, $id: ID!) {\n    allOrganizations(search: $search, first: 1) {\n      nodes {\n        id\n        name\n        slug\n        suspendedAt\n      }\n    }\n    allDeletedOrganizations(search: $search, first: 1) {\n      nodes {\n        id\n        name\n        slug\n        restorableUntil\n      }\n    }\n    membershipsOf(organizationId: $id, first: 1) {\n      nodes {\n        organizationName\n      }\n    }\n  }\n": types.OneOrganizationDocument,
    "\n  mutation RestoreAnyOrganization($id: ID!) {\n    restoreOrganization(id: $id) {\n      id\n    }\n  }\n": types.RestoreAnyOrganizationDocument,
    "\n  mutation ReleaseHeldOrganization($id: ID!) {\n    releaseHeldOrganization(id: $id)\n  }\n": types.ReleaseHeldOrganizationDocument,
    "\n  query MembershipsOf(\n    $id: ID!\n    $search: String\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    membershipsOf(\n      organizationId: $id\n      search: $search\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id: memberId\n        userId\n        userName\n        email\n        isGuest\n        roleNames\n      }\n    }\n  }\n": types.MembershipsOfDocument,
    "\n  query PlanOf($id: ID!) {\n    planOf(organizationId: $id) {\n      id\n      name\n      seats\n    }\n    seatsUsedOf(organizationId: $id)\n    plans {\n      id\n      name\n      seats\n    }\n  }\n": types.PlanOfDocument,
    "\n  mutation SetOrganizationPlan($id: ID!, $planId: ID!, $seats: Int) {\n    setOrganizationPlan(organizationId: $id, planId: $planId, seats: $seats) {\n      id\n    }\n  }\n": types.SetOrganizationPlanDocument,
    "\n  query SupportGrants($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    supportAccess(organizationId: $id, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...GrantRow\n      }\n    }\n    viewer {\n      id\n    }\n  }\n  fragment GrantRow on SupportAccess {\n    id\n    userId\n    userEmail\n    asMemberName\n    reason\n    expiresAt\n    revokedAt\n    roles {\n      id\n      name\n    }\n  }\n": types.SupportGrantsDocument,
    "\n  query OwnMembership($slug: String!) {\n    viewer {\n      id\n    }\n    organizationBySlug(slug: $slug) {\n      viewerMember {\n        id\n      }\n    }\n  }\n": types.OwnMembershipDocument,
    "\n  mutation GrantSupportAccess($input: GrantSupportAccessInput!) {\n    grantSupportAccess(input: $input) {\n      id\n    }\n  }\n": types.GrantSupportAccessDocument,
    "\n  query LastSuspension($id: ID!) {\n    platformAuditLog(action: \"organization.suspended\", targetId: $id, first: 1) {\n      nodes {\n        id\n        changes\n      }\n    }\n  }\n": types.LastSuspensionDocument,
    "\n  mutation SuspendOrganization($id: ID!, $reason: String!) {\n    suspendOrganization(id: $id, reason: $reason) {\n      id\n    }\n  }\n": types.SuspendOrganizationDocument,
    "\n  mutation ReinstateOrganization($id: ID!) {\n    reinstateOrganization(id: $id) {\n      id\n    }\n  }\n": types.ReinstateOrganizationDocument,
    "\n  query AllOrganizations(\n    $search: String\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    allOrganizations(search: $search, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id\n        name\n        slug\n        logoUrl\n        suspendedAt\n        createdAt\n      }\n    }\n  }\n": types.AllOrganizationsDocument,
    "\n  query AllDeletedOrganizations(\n    $search: String\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    allDeletedOrganizations(\n      search: $search\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id\n        name\n        slug\n        restorableUntil\n      }\n    }\n  }\n": types.AllDeletedOrganizationsDocument,
    "\n  query QuotasOf($organizationId: ID, $userId: ID) {\n    quotas(organizationId: $organizationId, userId: $userId) {\n      name\n      limit\n      used\n    }\n  }\n": types.QuotasOfDocument,
    "\n  mutation SetQuota($name: String!, $limit: Int, $organizationId: ID, $userId: ID) {\n    setQuota(name: $name, limit: $limit, organizationId: $organizationId, userId: $userId) {\n      name\n    }\n  }\n": types.SetQuotaDocument,
    "\n  query OneUser($id: String!) {\n    allUsers(search: $id, first: 1) {\n      nodes {\n        ...AccountRow\n        memberships {\n          memberId\n          organizationId\n          organizationName\n          organizationState\n          roleNames\n        }\n      }\n    }\n    viewer {\n      id\n    }\n  }\n": types.OneUserDocument,
    "\n  mutation SuspendUser($id: ID!) {\n    suspendUser(id: $id) {\n      id\n    }\n  }\n": types.SuspendUserDocument,
    "\n  mutation ReinstateUser($id: ID!) {\n    reinstateUser(id: $id) {\n      id\n    }\n  }\n": types.ReinstateUserDocument,
    "\n  query FactorsOf($id: String!) {\n    allUsers(search: $id, first: 1) {\n      nodes {\n        id\n        factors {\n          id\n          name\n          type\n          createdAt\n          lastUsedAt\n        }\n      }\n    }\n  }\n": types.FactorsOfDocument,
    "\n  mutation RemoveLostFactor($id: ID!, $password: String) {\n    removeLostFactor(id: $id, password: $password)\n  }\n": types.RemoveLostFactorDocument,
    "\n  query SignInAttemptsOf($id: String!) {\n    allUsers(search: $id, first: 1) {\n      nodes {\n        id\n        signInAttempts {\n          createdAt\n          method\n          outcome\n          ipAddress\n          userAgent\n        }\n      }\n    }\n  }\n": types.SignInAttemptsOfDocument,
    "\n  query AllUsers($search: String, $first: Int, $after: String, $last: Int, $before: String) {\n    allUsers(search: $search, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...AccountRow\n      }\n    }\n  }\n  fragment AccountRow on Account {\n    id\n    name\n    email\n    avatarUrl\n    emailVerified\n    isOperator\n    suspendedAt\n    createdAt\n  }\n": types.AllUsersDocument,
    "\n  fragment Role on Role {\n    id\n    name\n    description\n    isTemplate\n    permissions\n    apiPermissions {\n      resource\n      name\n    }\n  }\n": types.RoleFragmentDoc,
    "\n  query OpenOrganization {\n    organization {\n      id\n      name\n      slug\n      description\n      logoUrl\n      eventCursor\n      viewerPermissions\n      ...SupportBanner\n      viewerMember {\n        id\n        isGuest\n        roles {\n          ...Role\n        }\n        ...TeamsOfMember\n      }\n    }\n  }\n": types.OpenOrganizationDocument,
    "\n  query OrganizationRoles {\n    organization {\n      id\n      roles {\n        ...Role\n      }\n    }\n  }\n": types.OrganizationRolesDocument,
    "\n  query Account {\n    viewer {\n      id\n      name\n      email\n      emailVerified\n      avatarUrl\n      locale\n      hasPassword\n    }\n  }\n": types.AccountDocument,
    "\n  mutation UpdateProfile($input: UpdateProfileInput!) {\n    updateProfile(input: $input) {\n      id\n    }\n  }\n": types.UpdateProfileDocument,
    "\n  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {\n    changePassword(currentPassword: $currentPassword, newPassword: $newPassword)\n  }\n": types.ChangePasswordDocument,
    "\n  mutation ResendVerification {\n    resendVerification {\n      id\n    }\n  }\n": types.ResendVerificationDocument,
    "\n  mutation ExportPersonalData {\n    exportPersonalData\n  }\n": types.ExportPersonalDataDocument,
    "\n  query OrganizationsAtStake($email: String!) {\n    viewer {\n      id\n      organizationsAtStake(email: $email) {\n        id\n        name\n      }\n    }\n  }\n": types.OrganizationsAtStakeDocument,
    "\n  mutation RequestEmailChange($email: String!, $password: String) {\n    requestEmailChange(email: $email, password: $password) {\n      id\n    }\n  }\n": types.RequestEmailChangeDocument,
    "\n  mutation CheckAccountDeletion {\n    checkAccountDeletion {\n      ...Blocker\n    }\n  }\n  fragment Blocker on AccountDeletionBlocker {\n    message\n    organizationSlug\n    heldOrganizationId\n  }\n": types.CheckAccountDeletionDocument,
    "\n  mutation DeleteAccount($password: String) {\n    deleteAccount(password: $password)\n  }\n": types.DeleteAccountDocument,
    "\n  query ApiKeys($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      allowsPersonalKeys\n      apiKeys(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...KeyRow\n        }\n      }\n    }\n  }\n  fragment KeyRow on ApiKey {\n    id\n    name\n    hint\n    permissions\n    expiresAt\n    lastUsedAt\n    member {\n      ...MemberName\n    }\n    machineClient {\n      id\n      organizationId\n      name\n      suspendedAt\n    }\n  }\n": types.ApiKeysDocument,
    "\n  mutation RevokeApiKey($id: ID!) {\n    revokeApiKey(id: $id)\n  }\n": types.RevokeApiKeyDocument,
    "\n  mutation SetPersonalKeysAllowed($allowed: Boolean!) {\n    setPersonalKeysAllowed(allowed: $allowed) {\n      id\n    }\n  }\n": types.SetPersonalKeysAllowedDocument,
    "\n  query KeyClients {\n    organization {\n      id\n      machineClients(first: 100) {\n        nodes {\n          id\n          organizationId\n          name\n          isShared\n        }\n      }\n    }\n  }\n": types.KeyClientsDocument,
    "\n  query KeyPermissions {\n    permissions {\n      name\n      description\n    }\n  }\n": types.KeyPermissionsDocument,
    "\n  mutation CreateApiKey($input: CreateApiKeyInput!) {\n    createApiKey(input: $input) {\n      secret\n    }\n  }\n": types.CreateApiKeyDocument,
    "\n  query AuditLog(\n    $search: String\n    $action: String\n    $actorId: ID\n    $targetId: ID\n    $since: DateTime\n    $until: DateTime\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    organization {\n      id\n      auditLog(\n        search: $search\n        action: $action\n        actorId: $actorId\n        targetId: $targetId\n        since: $since\n        until: $until\n        first: $first\n        after: $after\n        last: $last\n        before: $before\n      ) {\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...EventRow\n          ...ViaOfEvent\n        }\n      }\n    }\n    eventTypes {\n      action\n    }\n  }\n": types.AuditLogDocument,
    "\n  fragment ViaOfEvent on AuditEvent {\n    via {\n      kind\n      name\n    }\n  }\n": types.ViaOfEventFragmentDoc,
    "\n  query ConnectedApps($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      allowsApps\n      connectedApps(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...AppRow\n        }\n      }\n    }\n  }\n  fragment AppRow on ConnectedApp {\n    id\n    name\n    host\n    permissions\n    lastUsedAt\n    member {\n      ...MemberName\n    }\n  }\n": types.ConnectedAppsDocument,
    "\n  mutation DisconnectApp($id: ID!) {\n    disconnectApp(id: $id)\n  }\n": types.DisconnectAppDocument,
    "\n  mutation SetAppsAllowed($allowed: Boolean!) {\n    setAppsAllowed(allowed: $allowed) {\n      id\n    }\n  }\n": types.SetAppsAllowedDocument,
    "\n  query Invitations(\n    $status: InvitationStatus\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    organization {\n      id\n      invitations(status: $status, first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          id\n          email\n          status\n          isGuest\n          inviterName\n          expiresAt\n          roles {\n            id\n            name\n          }\n        }\n      }\n    }\n  }\n": types.InvitationsDocument,
    "\n  mutation ResendInvitation($id: ID!) {\n    resendInvitation(id: $id) {\n      id\n    }\n  }\n": types.ResendInvitationDocument,
    "\n  mutation RevokeInvitation($id: ID!) {\n    revokeInvitation(id: $id) {\n      id\n    }\n  }\n": types.RevokeInvitationDocument,
    "\n  mutation InviteMembers($input: InviteMembersInput!) {\n    inviteMembers(input: $input) {\n      email\n      errorCode\n      message\n    }\n  }\n": types.InviteMembersDocument,
    "\n  query RequiredSsoConnection($slug: String!) {\n    organizationBySlug(slug: $slug) {\n      id\n      requiredSsoConnectionId\n    }\n  }\n": types.RequiredSsoConnectionDocument,
    "\n  query MachineClients($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      machineClients(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...ClientRow\n        }\n      }\n    }\n  }\n  fragment ClientRow on MachineClient {\n    id\n    organizationId\n    name\n    isShared\n    suspendedAt\n    oldSecretsEndAt\n    roles {\n      id\n      name\n    }\n  }\n": types.MachineClientsDocument,
    "\n  query ClientStake($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    organization {\n      id\n      machineClient(id: $id) {\n        id\n        organizationId\n        invitationsAtStake(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds, first: 5) {\n          ...Stake\n        }\n      }\n    }\n  }\n": types.ClientStakeDocument,
    "\n  mutation CreateMachineClient($input: CreateMachineClientInput!) {\n    createMachineClient(input: $input) {\n      ...Credentials\n    }\n  }\n  fragment Credentials on MachineClientCredentials {\n    secret\n    client {\n      id\n      organizationId\n    }\n  }\n": types.CreateMachineClientDocument,
    "\n  mutation UpdateMachineClient($id: ID!, $input: UpdateMachineClientInput!) {\n    updateMachineClient(id: $id, input: $input) {\n      id\n      organizationId\n    }\n  }\n": types.UpdateMachineClientDocument,
    "\n  mutation RotateMachineClientSecret($id: ID!, $overlapSeconds: Int) {\n    rotateMachineClientSecret(id: $id, overlapSeconds: $overlapSeconds) {\n      ...Credentials\n    }\n  }\n": types.RotateMachineClientSecretDocument,
    "\n  mutation DeleteMachineClient($id: ID!) {\n    deleteMachineClient(id: $id)\n  }\n": types.DeleteMachineClientDocument,
    "\n  query Members(\n    $search: String\n    $roleId: ID\n    $sort: MemberSort\n    $direction: SortDirection\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    organization {\n      id\n      members(\n        search: $search\n        roleId: $roleId\n        sort: $sort\n        direction: $direction\n        first: $first\n        after: $after\n        last: $last\n        before: $before\n      ) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...MemberRow\n        }\n      }\n    }\n  }\n  fragment MemberRow on Member {\n    ...MemberName\n    createdAt\n    roles {\n      id\n      name\n    }\n    ...TeamsOfMember\n  }\n": types.MembersDocument,
    "\n  query MemberOwners($roleId: ID) {\n    organization {\n      id\n      members(roleId: $roleId, first: 2) {\n        nodes {\n          id\n        }\n      }\n    }\n  }\n": types.MemberOwnersDocument,
    "\n  mutation SetMemberRoles($memberId: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setMemberRoles(memberId: $memberId, addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {\n      id\n    }\n  }\n": types.SetMemberRolesDocument,
    "\n  mutation SetMemberGuest($memberId: ID!, $isGuest: Boolean!) {\n    setMemberGuest(memberId: $memberId, isGuest: $isGuest) {\n      id\n    }\n  }\n": types.SetMemberGuestDocument,
    "\n  mutation TransferOwnership($memberId: ID!) {\n    transferOwnership(memberId: $memberId) {\n      id\n    }\n  }\n": types.TransferOwnershipDocument,
    "\n  mutation RemoveMember($memberId: ID!) {\n    removeMember(memberId: $memberId)\n  }\n": types.RemoveMemberDocument,
    "\n  query Organizations($search: String, $first: Int, $after: String, $last: Int, $before: String) {\n    organizations(\n      search: $search\n      sort: NAME\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id\n        name\n        slug\n        logoUrl\n        suspendedAt\n        memberCount\n        viewerMember {\n          id\n          isGuest\n          roles {\n            id\n            name\n          }\n        }\n      }\n    }\n    viewer {\n      id\n      email\n      emailVerified\n      confinedToOrganizationId\n    }\n  }\n": types.OrganizationsDocument,
    "\n  query ReceivedInvitations {\n    viewer {\n      id\n      invitations {\n        id\n        organizationName\n        inviterName\n        isGuest\n        roles {\n          id\n          name\n        }\n      }\n    }\n  }\n": types.ReceivedInvitationsDocument,
    "\n  mutation CreateOrganization($input: CreateOrganizationInput!) {\n    createOrganization(input: $input) {\n      id\n      slug\n    }\n  }\n": types.CreateOrganizationDocument,
    "\n  mutation AcceptInvitation($id: ID!) {\n    acceptInvitationById(id: $id) {\n      id\n    }\n  }\n": types.AcceptInvitationDocument,
    "\n  mutation DeclineInvitation($id: ID!) {\n    declineInvitation(id: $id)\n  }\n": types.DeclineInvitationDocument,
    "\n  query DeletedOrganizations {\n    viewer {\n      id\n      hasPassword\n      deletedOrganizations {\n        id\n        name\n        restorableUntil\n      }\n    }\n  }\n": types.DeletedOrganizationsDocument,
    "\n  mutation RestoreOrganization($id: ID!) {\n    restoreOrganization(id: $id) {\n      id\n    }\n  }\n": types.RestoreOrganizationDocument,
    "\n  mutation PurgeOrganization($id: ID!, $password: String) {\n    purgeOrganization(id: $id, password: $password)\n  }\n": types.PurgeOrganizationDocument,
    "\n  query HeldOrganizations {\n    viewer {\n      id\n      heldOrganizations {\n        ...Held\n      }\n    }\n  }\n  fragment Held on HeldOrganization {\n    id\n    name\n    createdAt\n    otherMemberCount\n    machineClientCount\n    hasOtherOwner\n  }\n": types.HeldOrganizationsDocument,
    "\n  mutation KeepHeldOrganization($id: ID!) {\n    keepHeldOrganization(id: $id)\n  }\n": types.KeepHeldOrganizationDocument,
    "\n  mutation DisownHeldOrganization($id: ID!) {\n    disownHeldOrganization(id: $id)\n  }\n": types.DisownHeldOrganizationDocument,
    "\n  query Billing {\n    organization {\n      id\n      billingSubscription {\n        status\n        periodEndsAt\n        cancelsAt\n      }\n    }\n    plans {\n      id\n      name\n      seats\n      entitlements\n      isForSale\n    }\n  }\n": types.BillingDocument,
    "\n  mutation CreateCheckoutSession($planId: ID!, $returnUrl: String!) {\n    url: createCheckoutSession(planId: $planId, returnUrl: $returnUrl)\n  }\n": types.CreateCheckoutSessionDocument,
    "\n  mutation CreateBillingPortalSession($returnUrl: String!) {\n    url: createBillingPortalSession(returnUrl: $returnUrl)\n  }\n": types.CreateBillingPortalSessionDocument,
    "\n  query CurrentPlan {\n    organization {\n      id\n      seatsUsed\n      plan {\n        id\n        name\n        seats\n        entitlements\n      }\n    }\n  }\n": types.CurrentPlanDocument,
    "\n  query Projects($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      projects(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...ProjectRow\n        }\n      }\n    }\n  }\n  fragment ProjectRow on Project {\n    id\n    name\n    description\n    createdAt\n    isRestricted\n    viewerLevel\n  }\n": types.ProjectsDocument,
    "\n  mutation CreateProject($input: CreateProjectInput!) {\n    createProject(input: $input) {\n      id\n    }\n  }\n": types.CreateProjectDocument,
    "\n  mutation UpdateProject($id: ID!, $input: UpdateProjectInput!) {\n    updateProject(id: $id, input: $input) {\n      id\n    }\n  }\n": types.UpdateProjectDocument,
    "\n  mutation DeleteProject($id: ID!) {\n    deleteProject(id: $id)\n  }\n": types.DeleteProjectDocument,
    "\n  query Shares($id: ID!) {\n    project(id: $id) {\n      ...ProjectShares\n    }\n  }\n  fragment ProjectShares on Project {\n    id\n    name\n    isRestricted\n    viewerMayRestrict\n    shares {\n      id\n      level\n      member {\n        ...MemberName\n      }\n      ...TeamOfShare\n    }\n  }\n": types.SharesDocument,
    "\n  mutation SetProjectRestricted($id: ID!, $isRestricted: Boolean!) {\n    setProjectRestricted(id: $id, isRestricted: $isRestricted) {\n      id\n    }\n  }\n": types.SetProjectRestrictedDocument,
    "\n  mutation ShareProject($id: ID!, $input: ShareInput!) {\n    shareProject(id: $id, input: $input) {\n      id\n    }\n  }\n": types.ShareProjectDocument,
    "\n  mutation UnshareProject($id: ID!, $shareId: ID!) {\n    unshareProject(id: $id, shareId: $shareId)\n  }\n": types.UnshareProjectDocument,
    "\n  fragment TeamOfShare on Share {\n    team {\n      id\n      name\n    }\n  }\n": types.TeamOfShareFragmentDoc,
    "\n  query TeamOptions($search: String) {\n    organization {\n      id\n      teams(search: $search) {\n        pageInfo {\n          hasNextPage\n        }\n        nodes {\n          id\n          name\n        }\n      }\n    }\n  }\n": types.TeamOptionsDocument,
    "\n  query Permissions {\n    permissions {\n      name\n      description\n    }\n  }\n": types.PermissionsDocument,
    "\n  query CustomRoles {\n    organization {\n      id\n      allowsCustomRoles\n    }\n  }\n": types.CustomRolesDocument,
    "\n  query RoleStake($id: ID!, $input: UpdateRoleInput) {\n    organization {\n      id\n      role(id: $id) {\n        id\n        invitationsAtStake(input: $input, first: 5) {\n          ...Stake\n        }\n      }\n    }\n  }\n": types.RoleStakeDocument,
    "\n  mutation CreateRole($input: CreateRoleInput!) {\n    createRole(input: $input) {\n      id\n    }\n  }\n": types.CreateRoleDocument,
    "\n  mutation UpdateRole($id: ID!, $input: UpdateRoleInput!) {\n    updateRole(id: $id, input: $input) {\n      id\n    }\n  }\n": types.UpdateRoleDocument,
    "\n  mutation DeleteRole($id: ID!) {\n    deleteRole(id: $id)\n  }\n": types.DeleteRoleDocument,
    "\n  query Factors {\n    viewer {\n      id\n      hasPassword\n      signInMethods\n      recoveryCodesLeft\n      factors {\n        id\n        type\n        name\n        createdAt\n        lastUsedAt\n      }\n    }\n  }\n": types.FactorsDocument,
    "\n  mutation StartTotpEnrollment($password: String) {\n    startTotpEnrollment(password: $password) {\n      secret\n      uri\n    }\n  }\n": types.StartTotpEnrollmentDocument,
    "\n  mutation ConfirmTotpEnrollment($code: String!) {\n    confirmTotpEnrollment(code: $code)\n  }\n": types.ConfirmTotpEnrollmentDocument,
    "\n  mutation RegenerateRecoveryCodes($password: String) {\n    regenerateRecoveryCodes(password: $password)\n  }\n": types.RegenerateRecoveryCodesDocument,
    "\n  mutation RemoveFactor($id: ID!, $password: String) {\n    removeFactor(id: $id, password: $password)\n  }\n": types.RemoveFactorDocument,
    "\n  query Identities {\n    viewer {\n      id\n      hasPassword\n      signInMethods\n      identities {\n        id\n        provider\n        email\n      }\n    }\n  }\n": types.IdentitiesDocument,
    "\n  mutation UnlinkIdentity($id: ID!, $password: String) {\n    unlinkIdentity(id: $id, password: $password)\n  }\n": types.UnlinkIdentityDocument,
    "\n  query SignIns {\n    viewer {\n      id\n      signIns {\n        id\n        clientName\n        userAgent\n        isCurrent\n        createdAt\n        lastUsedAt\n      }\n    }\n  }\n": types.SignInsDocument,
    "\n  mutation RevokeSignIn($id: ID!) {\n    revokeSignIn(id: $id)\n  }\n": types.RevokeSignInDocument,
    "\n  mutation UpdateOrganization($input: UpdateOrganizationInput!) {\n    updateOrganization(input: $input) {\n      id\n    }\n  }\n": types.UpdateOrganizationDocument,
    "\n  mutation LeaveOrganization {\n    leaveOrganization\n  }\n": types.LeaveOrganizationDocument,
    "\n  query OwnerCount($roleId: ID) {\n    organization {\n      id\n      members(roleId: $roleId, first: 0) {\n        totalCount\n      }\n    }\n  }\n": types.OwnerCountDocument,
    "\n  mutation DeleteOrganization {\n    deleteOrganization\n  }\n": types.DeleteOrganizationDocument,
    "\n  query MfaRequirement {\n    organization {\n      id\n      requiresMfa\n    }\n  }\n": types.MfaRequirementDocument,
    "\n  mutation SetMfaRequired($required: Boolean!) {\n    setMfaRequired(required: $required) {\n      id\n    }\n  }\n": types.SetMfaRequiredDocument,
    "\n  query SsoConnections {\n    organization {\n      id\n      domains {\n        id\n        isVerified\n      }\n      ssoConnections {\n        ...ConnectionCard\n      }\n    }\n  }\n  fragment ConnectionCard on SsoConnection {\n    id\n    protocol\n    issuer\n    clientId\n    callbackUrl\n    entityId\n    metadataUrl\n    isRequired\n    enforcedDomains\n    acceptsUnverifiedEmail\n    providerEnforcesMfa\n    lastSignInAt\n    lastError\n    lastErrorAt\n    roles {\n      id\n      name\n    }\n  }\n": types.SsoConnectionsDocument,
    "\n  mutation DeleteSsoConnection($id: ID!) {\n    deleteSsoConnection(id: $id)\n  }\n": types.DeleteSsoConnectionDocument,
    "\n  mutation CreateSsoConnection($input: CreateSsoConnectionInput!) {\n    createSsoConnection(input: $input) {\n      id\n    }\n  }\n": types.CreateSsoConnectionDocument,
    "\n  mutation UpdateSsoConnection($id: ID!, $input: UpdateSsoConnectionInput!) {\n    updateSsoConnection(id: $id, input: $input) {\n      id\n    }\n  }\n": types.UpdateSsoConnectionDocument,
    "\n  query SsoRequirement {\n    organization {\n      id\n      ssoConnections {\n        id\n        isRequired\n        enforcedDomains\n      }\n    }\n  }\n": types.SsoRequirementDocument,
    "\n  query Directory($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      directory {\n        id\n        baseUrl\n        roles {\n          id\n          name\n        }\n        groups(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            ...GroupRow\n          }\n        }\n      }\n    }\n  }\n  fragment GroupRow on DirectoryGroup {\n    id\n    name\n    pendingMemberCount\n    roles {\n      id\n      name\n    }\n  }\n": types.DirectoryDocument,
    "\n  mutation CreateDirectory($roleIds: [ID!]!) {\n    createDirectory(roleIds: $roleIds) {\n      ...DirectoryToken\n    }\n  }\n  fragment DirectoryToken on DirectoryCredentials {\n    token\n    directory {\n      id\n      baseUrl\n    }\n  }\n": types.CreateDirectoryDocument,
    "\n  mutation RotateDirectoryToken {\n    rotateDirectoryToken {\n      ...DirectoryToken\n    }\n  }\n": types.RotateDirectoryTokenDocument,
    "\n  mutation SetDirectoryRoles($addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setDirectoryRoles(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {\n      id\n    }\n  }\n": types.SetDirectoryRolesDocument,
    "\n  mutation SetDirectoryGroupRoles($groupId: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setDirectoryGroupRoles(\n      groupId: $groupId\n      addRoleIds: $addRoleIds\n      removeRoleIds: $removeRoleIds\n    ) {\n      id\n    }\n  }\n": types.SetDirectoryGroupRolesDocument,
    "\n  mutation DeleteDirectory {\n    deleteDirectory\n  }\n": types.DeleteDirectoryDocument,
    "\n  query Domains {\n    organization {\n      id\n      domains {\n        ...DomainCard\n      }\n    }\n  }\n  fragment DomainCard on Domain {\n    id\n    name\n    isVerified\n    txtName\n    txtValue\n    verificationProblem\n    autoJoinRoles {\n      id\n      name\n    }\n  }\n": types.DomainsDocument,
    "\n  mutation AddDomain($name: String!) {\n    addDomain(name: $name) {\n      id\n    }\n  }\n": types.AddDomainDocument,
    "\n  mutation VerifyDomain($id: ID!) {\n    verifyDomain(id: $id) {\n      id\n      isVerified\n    }\n  }\n": types.VerifyDomainDocument,
    "\n  mutation SetDomainAutoJoin($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setDomainAutoJoin(id: $id, addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {\n      id\n    }\n  }\n": types.SetDomainAutoJoinDocument,
    "\n  mutation RemoveDomain($id: ID!) {\n    removeDomain(id: $id)\n  }\n": types.RemoveDomainDocument,
    "\n  query DirectoryDuplicates($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      directory {\n        id\n        duplicates(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            id\n            userName\n            listed {\n              ...MemberAddress\n            }\n            duplicate {\n              ...MemberAddress\n            }\n          }\n        }\n      }\n    }\n  }\n  fragment MemberAddress on Member {\n    id\n    user {\n      id\n      email\n    }\n  }\n": types.DirectoryDuplicatesDocument,
    "\n  fragment TeamsOfMember on Member {\n    teams {\n      id\n      name\n      roles {\n        id\n      }\n    }\n  }\n": types.TeamsOfMemberFragmentDoc,
    "\n  query Teams($search: String, $first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      teams(search: $search, first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...TeamRow\n        }\n      }\n    }\n  }\n  fragment TeamRow on Team {\n    id\n    name\n    description\n    roles {\n      id\n      name\n    }\n    members(first: 1) {\n      totalCount\n    }\n  }\n": types.TeamsDocument,
    "\n  query TeamMembers($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      team(id: $id) {\n        id\n        isKeptByDirectory\n        roles {\n          id\n        }\n        members(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            ...MemberName\n          }\n        }\n      }\n    }\n  }\n": types.TeamMembersDocument,
    "\n  mutation AddTeamMembers($teamId: ID!, $memberIds: [ID!]!) {\n    addTeamMembers(teamId: $teamId, memberIds: $memberIds) {\n      id\n    }\n  }\n": types.AddTeamMembersDocument,
    "\n  mutation RemoveTeamMembers($teamId: ID!, $memberIds: [ID!]!) {\n    removeTeamMembers(teamId: $teamId, memberIds: $memberIds) {\n      id\n    }\n  }\n": types.RemoveTeamMembersDocument,
    "\n  mutation CreateTeam($input: CreateTeamInput!) {\n    createTeam(input: $input) {\n      id\n    }\n  }\n": types.CreateTeamDocument,
    "\n  mutation UpdateTeam($id: ID!, $input: UpdateTeamInput!) {\n    updateTeam(id: $id, input: $input) {\n      id\n    }\n  }\n": types.UpdateTeamDocument,
    "\n  mutation DeleteTeam($id: ID!) {\n    deleteTeam(id: $id)\n  }\n": types.DeleteTeamDocument,
    "\n  query TeamStake($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!], $removeMemberIds: [ID!]) {\n    organization {\n      id\n      team(id: $id) {\n        id\n        invitationsAtStake(\n          addRoleIds: $addRoleIds\n          removeRoleIds: $removeRoleIds\n          removeMemberIds: $removeMemberIds\n          first: 5\n        ) {\n          ...Stake\n        }\n      }\n    }\n  }\n": types.TeamStakeDocument,
    "\n  query Webhooks($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      webhooks(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...WebhookRow\n        }\n      }\n    }\n  }\n  fragment WebhookRow on Webhook {\n    id\n    url\n    description\n    eventTypes\n    receivedEventTypes\n    isEnabled\n    disabledReason\n    failingDelivery {\n      id\n      error\n      nextAttemptAt\n    }\n    oldSecretsEndAt\n  }\n": types.WebhooksDocument,
    "\n  query WebhookEventTypes {\n    eventTypes {\n      action\n      permission\n    }\n  }\n": types.WebhookEventTypesDocument,
    "\n  mutation CreateWebhook($input: CreateWebhookInput!) {\n    createWebhook(input: $input) {\n      secret\n    }\n  }\n": types.CreateWebhookDocument,
    "\n  mutation UpdateWebhook($id: ID!, $input: UpdateWebhookInput!) {\n    updateWebhook(id: $id, input: $input) {\n      id\n    }\n  }\n": types.UpdateWebhookDocument,
    "\n  mutation RotateWebhookSecret($id: ID!, $overlapSeconds: Int) {\n    rotateWebhookSecret(id: $id, overlapSeconds: $overlapSeconds) {\n      secret\n    }\n  }\n": types.RotateWebhookSecretDocument,
    "\n  mutation TestWebhook($id: ID!) {\n    testWebhook(id: $id) {\n      id\n    }\n  }\n": types.TestWebhookDocument,
    "\n  mutation DeleteWebhook($id: ID!) {\n    deleteWebhook(id: $id)\n  }\n": types.DeleteWebhookDocument,
    "\n  query WebhookDeliveries($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      webhook(id: $id) {\n        id\n        deliveries(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            id\n            eventType\n            status\n            attempts\n            responseStatus\n            error\n            nextAttemptAt\n            createdAt\n          }\n        }\n      }\n    }\n  }\n": types.WebhookDeliveriesDocument,
    "\n  mutation Redeliver($id: ID!) {\n    redeliverWebhookDelivery(id: $id) {\n      id\n    }\n  }\n": types.RedeliverDocument,
    "\n  query MyOrganizations {\n    organizations {\n      nodes {\n        id\n        name\n      }\n    }\n  }\n": types.MyOrganizationsDocument,
    "\n  query MemberNames {\n    organization {\n      id\n      eventCursor\n      viewerPermissions\n      members(sort: NAME) {\n        nodes {\n          id\n          user {\n            id\n            name\n          }\n        }\n      }\n    }\n  }\n": types.MemberNamesDocument,
    "\n  fragment SupportBanner on Organization {\n    viewerSupportAccess {\n      id\n      asMemberId\n      asMemberName\n      expiresAt\n    }\n  }\n": types.SupportBannerFragmentDoc,
    "\n  mutation EndSupportAccess($id: ID!) {\n    revokeSupportAccess(id: $id) {\n      id\n    }\n  }\n": types.EndSupportAccessDocument,
    "\n  query Confinement {\n    viewer {\n      id\n      email\n      confinedToOrganizationId\n    }\n  }\n": types.ConfinementDocument,
    "\n  fragment EventRow on AuditEvent {\n    id\n    action\n    summary\n    actorId\n    targetId\n    ipAddress\n    userAgent\n    changes\n    createdAt\n  }\n": types.EventRowFragmentDoc,
    "\n  fragment Page on PageInfo {\n    hasPreviousPage\n    hasNextPage\n    startCursor\n    endCursor\n  }\n": types.PageFragmentDoc,
    "\n  fragment MemberName on Member {\n    id\n    isGuest\n    user {\n      id\n      name\n      email\n      avatarUrl\n    }\n  }\n": types.MemberNameFragmentDoc,
    "\n  query HasPassword {\n    viewer {\n      id\n      hasPassword\n    }\n  }\n": types.HasPasswordDocument,
    "\n  query MemberOptions($search: String) {\n    organization {\n      id\n      members(search: $search, sort: NAME) {\n        pageInfo {\n          hasNextPage\n        }\n        nodes {\n          id\n          user {\n            id\n            name\n            email\n          }\n        }\n      }\n    }\n  }\n": types.MemberOptionsDocument,
    "\n  fragment Stake on InvitationConnection {\n    totalCount\n    nodes {\n      id\n      email\n    }\n  }\n": types.StakeFragmentDoc,
    "\n  query AtStake($memberId: ID!, $isSelf: Boolean!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    organization {\n      id\n      member(id: $memberId) @skip(if: $isSelf) {\n        ...MemberStake\n      }\n      viewerMember @include(if: $isSelf) {\n        ...MemberStake\n      }\n    }\n  }\n  fragment MemberStake on Member {\n    id\n    invitationsAtStake(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds, first: 5) {\n      ...Stake\n    }\n  }\n": types.AtStakeDocument,
    "\n  query Switcher($search: String) {\n    organizations(first: 20, search: $search, sort: NAME) {\n      pageInfo {\n        hasNextPage\n      }\n      nodes {\n        id\n        name\n        slug\n        logoUrl\n      }\n    }\n  }\n": types.SwitcherDocument,
};

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 *
 *
 * @example
 * ```ts
 * const query = graphql(`query GetUser($id: ID!) { user(id: $id) { name } }`);
 * ```
 *
 * The query argument is unknown!
 * Please regenerate the types.
 */
export function graphql(source: string): unknown;

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query FindOrganization($slug: String!) {\n    organizationBySlug(slug: $slug) {\n      id\n      name\n    }\n  }\n"): (typeof documents)["\n  query FindOrganization($slug: String!) {\n    organizationBySlug(slug: $slug) {\n      id\n      name\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query OAuthClients($first: Int, $after: String, $last: Int, $before: String) {\n    oauthClients(first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...OAuthClientRow\n      }\n    }\n    templateRoles {\n      id\n      name\n      description\n    }\n  }\n  fragment OAuthClientRow on OAuthClient {\n    id\n    name\n    type\n    redirectUris\n    postLogoutRedirectUris\n    appUrl\n    isOutside\n    allowsTokenExchange\n    deviceFlow\n    isOperator\n    isGlobal\n    globalRoles {\n      id\n    }\n  }\n"): (typeof documents)["\n  query OAuthClients($first: Int, $after: String, $last: Int, $before: String) {\n    oauthClients(first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...OAuthClientRow\n      }\n    }\n    templateRoles {\n      id\n      name\n      description\n    }\n  }\n  fragment OAuthClientRow on OAuthClient {\n    id\n    name\n    type\n    redirectUris\n    postLogoutRedirectUris\n    appUrl\n    isOutside\n    allowsTokenExchange\n    deviceFlow\n    isOperator\n    isGlobal\n    globalRoles {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RotateOAuthClientSecret($id: ID!, $overlapSeconds: Int) {\n    rotateOAuthClientSecret(id: $id, overlapSeconds: $overlapSeconds) {\n      secret\n    }\n  }\n"): (typeof documents)["\n  mutation RotateOAuthClientSecret($id: ID!, $overlapSeconds: Int) {\n    rotateOAuthClientSecret(id: $id, overlapSeconds: $overlapSeconds) {\n      secret\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteOAuthClient($id: ID!) {\n    deleteOAuthClient(id: $id)\n  }\n"): (typeof documents)["\n  mutation DeleteOAuthClient($id: ID!) {\n    deleteOAuthClient(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateOAuthClient($input: CreateOAuthClientInput!) {\n    createOAuthClient(input: $input) {\n      client {\n        id\n      }\n      secret\n    }\n  }\n"): (typeof documents)["\n  mutation CreateOAuthClient($input: CreateOAuthClientInput!) {\n    createOAuthClient(input: $input) {\n      client {\n        id\n      }\n      secret\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateOAuthClient($id: ID!, $input: UpdateOAuthClientInput!) {\n    updateOAuthClient(id: $id, input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation UpdateOAuthClient($id: ID!, $input: UpdateOAuthClientInput!) {\n    updateOAuthClient(id: $id, input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query IsOperator {\n    viewer {\n      id\n      isOperator\n    }\n  }\n"): (typeof documents)["\n  query IsOperator {\n    viewer {\n      id\n      isOperator\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query PlatformLog(\n    $search: String\n    $action: String\n    $actorId: ID\n    $targetId: ID\n    $since: DateTime\n    $until: DateTime\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    platformAuditLog(\n      search: $search\n      action: $action\n      actorId: $actorId\n      targetId: $targetId\n      since: $since\n      until: $until\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...EventRow\n      }\n    }\n  }\n"): (typeof documents)["\n  query PlatformLog(\n    $search: String\n    $action: String\n    $actorId: ID\n    $targetId: ID\n    $since: DateTime\n    $until: DateTime\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    platformAuditLog(\n      search: $search\n      action: $action\n      actorId: $actorId\n      targetId: $targetId\n      since: $since\n      until: $until\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...EventRow\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query OneOrganization($search: String!, $id: ID!) {\n    allOrganizations(search: $search, first: 1) {\n      nodes {\n        id\n        name\n        slug\n        suspendedAt\n      }\n    }\n    allDeletedOrganizations(search: $search, first: 1) {\n      nodes {\n        id\n        name\n        slug\n        restorableUntil\n      }\n    }\n    membershipsOf(organizationId: $id, first: 1) {\n      nodes {\n        organizationName\n      }\n    }\n  }\n"): (typeof documents)["\n  query OneOrganization($search: String!, $id: ID!) {\n    allOrganizations(search: $search, first: 1) {\n      nodes {\n        id\n        name\n        slug\n        suspendedAt\n      }\n    }\n    allDeletedOrganizations(search: $search, first: 1) {\n      nodes {\n        id\n        name\n        slug\n        restorableUntil\n      }\n    }\n    membershipsOf(organizationId: $id, first: 1) {\n      nodes {\n        organizationName\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RestoreAnyOrganization($id: ID!) {\n    restoreOrganization(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation RestoreAnyOrganization($id: ID!) {\n    restoreOrganization(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation ReleaseHeldOrganization($id: ID!) {\n    releaseHeldOrganization(id: $id)\n  }\n"): (typeof documents)["\n  mutation ReleaseHeldOrganization($id: ID!) {\n    releaseHeldOrganization(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query MembershipsOf(\n    $id: ID!\n    $search: String\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    membershipsOf(\n      organizationId: $id\n      search: $search\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id: memberId\n        userId\n        userName\n        email\n        isGuest\n        roleNames\n      }\n    }\n  }\n"): (typeof documents)["\n  query MembershipsOf(\n    $id: ID!\n    $search: String\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    membershipsOf(\n      organizationId: $id\n      search: $search\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id: memberId\n        userId\n        userName\n        email\n        isGuest\n        roleNames\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query PlanOf($id: ID!) {\n    planOf(organizationId: $id) {\n      id\n      name\n      seats\n    }\n    seatsUsedOf(organizationId: $id)\n    plans {\n      id\n      name\n      seats\n    }\n  }\n"): (typeof documents)["\n  query PlanOf($id: ID!) {\n    planOf(organizationId: $id) {\n      id\n      name\n      seats\n    }\n    seatsUsedOf(organizationId: $id)\n    plans {\n      id\n      name\n      seats\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SetOrganizationPlan($id: ID!, $planId: ID!, $seats: Int) {\n    setOrganizationPlan(organizationId: $id, planId: $planId, seats: $seats) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation SetOrganizationPlan($id: ID!, $planId: ID!, $seats: Int) {\n    setOrganizationPlan(organizationId: $id, planId: $planId, seats: $seats) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SupportGrants($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    supportAccess(organizationId: $id, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...GrantRow\n      }\n    }\n    viewer {\n      id\n    }\n  }\n  fragment GrantRow on SupportAccess {\n    id\n    userId\n    userEmail\n    asMemberName\n    reason\n    expiresAt\n    revokedAt\n    roles {\n      id\n      name\n    }\n  }\n"): (typeof documents)["\n  query SupportGrants($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    supportAccess(organizationId: $id, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...GrantRow\n      }\n    }\n    viewer {\n      id\n    }\n  }\n  fragment GrantRow on SupportAccess {\n    id\n    userId\n    userEmail\n    asMemberName\n    reason\n    expiresAt\n    revokedAt\n    roles {\n      id\n      name\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query OwnMembership($slug: String!) {\n    viewer {\n      id\n    }\n    organizationBySlug(slug: $slug) {\n      viewerMember {\n        id\n      }\n    }\n  }\n"): (typeof documents)["\n  query OwnMembership($slug: String!) {\n    viewer {\n      id\n    }\n    organizationBySlug(slug: $slug) {\n      viewerMember {\n        id\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation GrantSupportAccess($input: GrantSupportAccessInput!) {\n    grantSupportAccess(input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation GrantSupportAccess($input: GrantSupportAccessInput!) {\n    grantSupportAccess(input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query LastSuspension($id: ID!) {\n    platformAuditLog(action: \"organization.suspended\", targetId: $id, first: 1) {\n      nodes {\n        id\n        changes\n      }\n    }\n  }\n"): (typeof documents)["\n  query LastSuspension($id: ID!) {\n    platformAuditLog(action: \"organization.suspended\", targetId: $id, first: 1) {\n      nodes {\n        id\n        changes\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SuspendOrganization($id: ID!, $reason: String!) {\n    suspendOrganization(id: $id, reason: $reason) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation SuspendOrganization($id: ID!, $reason: String!) {\n    suspendOrganization(id: $id, reason: $reason) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation ReinstateOrganization($id: ID!) {\n    reinstateOrganization(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation ReinstateOrganization($id: ID!) {\n    reinstateOrganization(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query AllOrganizations(\n    $search: String\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    allOrganizations(search: $search, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id\n        name\n        slug\n        logoUrl\n        suspendedAt\n        createdAt\n      }\n    }\n  }\n"): (typeof documents)["\n  query AllOrganizations(\n    $search: String\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    allOrganizations(search: $search, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id\n        name\n        slug\n        logoUrl\n        suspendedAt\n        createdAt\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query AllDeletedOrganizations(\n    $search: String\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    allDeletedOrganizations(\n      search: $search\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id\n        name\n        slug\n        restorableUntil\n      }\n    }\n  }\n"): (typeof documents)["\n  query AllDeletedOrganizations(\n    $search: String\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    allDeletedOrganizations(\n      search: $search\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id\n        name\n        slug\n        restorableUntil\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query QuotasOf($organizationId: ID, $userId: ID) {\n    quotas(organizationId: $organizationId, userId: $userId) {\n      name\n      limit\n      used\n    }\n  }\n"): (typeof documents)["\n  query QuotasOf($organizationId: ID, $userId: ID) {\n    quotas(organizationId: $organizationId, userId: $userId) {\n      name\n      limit\n      used\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SetQuota($name: String!, $limit: Int, $organizationId: ID, $userId: ID) {\n    setQuota(name: $name, limit: $limit, organizationId: $organizationId, userId: $userId) {\n      name\n    }\n  }\n"): (typeof documents)["\n  mutation SetQuota($name: String!, $limit: Int, $organizationId: ID, $userId: ID) {\n    setQuota(name: $name, limit: $limit, organizationId: $organizationId, userId: $userId) {\n      name\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query OneUser($id: String!) {\n    allUsers(search: $id, first: 1) {\n      nodes {\n        ...AccountRow\n        memberships {\n          memberId\n          organizationId\n          organizationName\n          organizationState\n          roleNames\n        }\n      }\n    }\n    viewer {\n      id\n    }\n  }\n"): (typeof documents)["\n  query OneUser($id: String!) {\n    allUsers(search: $id, first: 1) {\n      nodes {\n        ...AccountRow\n        memberships {\n          memberId\n          organizationId\n          organizationName\n          organizationState\n          roleNames\n        }\n      }\n    }\n    viewer {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SuspendUser($id: ID!) {\n    suspendUser(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation SuspendUser($id: ID!) {\n    suspendUser(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation ReinstateUser($id: ID!) {\n    reinstateUser(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation ReinstateUser($id: ID!) {\n    reinstateUser(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query FactorsOf($id: String!) {\n    allUsers(search: $id, first: 1) {\n      nodes {\n        id\n        factors {\n          id\n          name\n          type\n          createdAt\n          lastUsedAt\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query FactorsOf($id: String!) {\n    allUsers(search: $id, first: 1) {\n      nodes {\n        id\n        factors {\n          id\n          name\n          type\n          createdAt\n          lastUsedAt\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RemoveLostFactor($id: ID!, $password: String) {\n    removeLostFactor(id: $id, password: $password)\n  }\n"): (typeof documents)["\n  mutation RemoveLostFactor($id: ID!, $password: String) {\n    removeLostFactor(id: $id, password: $password)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SignInAttemptsOf($id: String!) {\n    allUsers(search: $id, first: 1) {\n      nodes {\n        id\n        signInAttempts {\n          createdAt\n          method\n          outcome\n          ipAddress\n          userAgent\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query SignInAttemptsOf($id: String!) {\n    allUsers(search: $id, first: 1) {\n      nodes {\n        id\n        signInAttempts {\n          createdAt\n          method\n          outcome\n          ipAddress\n          userAgent\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query AllUsers($search: String, $first: Int, $after: String, $last: Int, $before: String) {\n    allUsers(search: $search, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...AccountRow\n      }\n    }\n  }\n  fragment AccountRow on Account {\n    id\n    name\n    email\n    avatarUrl\n    emailVerified\n    isOperator\n    suspendedAt\n    createdAt\n  }\n"): (typeof documents)["\n  query AllUsers($search: String, $first: Int, $after: String, $last: Int, $before: String) {\n    allUsers(search: $search, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        ...AccountRow\n      }\n    }\n  }\n  fragment AccountRow on Account {\n    id\n    name\n    email\n    avatarUrl\n    emailVerified\n    isOperator\n    suspendedAt\n    createdAt\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Role on Role {\n    id\n    name\n    description\n    isTemplate\n    permissions\n    apiPermissions {\n      resource\n      name\n    }\n  }\n"): (typeof documents)["\n  fragment Role on Role {\n    id\n    name\n    description\n    isTemplate\n    permissions\n    apiPermissions {\n      resource\n      name\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query OpenOrganization {\n    organization {\n      id\n      name\n      slug\n      description\n      logoUrl\n      eventCursor\n      viewerPermissions\n      ...SupportBanner\n      viewerMember {\n        id\n        isGuest\n        roles {\n          ...Role\n        }\n        ...TeamsOfMember\n      }\n    }\n  }\n"): (typeof documents)["\n  query OpenOrganization {\n    organization {\n      id\n      name\n      slug\n      description\n      logoUrl\n      eventCursor\n      viewerPermissions\n      ...SupportBanner\n      viewerMember {\n        id\n        isGuest\n        roles {\n          ...Role\n        }\n        ...TeamsOfMember\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query OrganizationRoles {\n    organization {\n      id\n      roles {\n        ...Role\n      }\n    }\n  }\n"): (typeof documents)["\n  query OrganizationRoles {\n    organization {\n      id\n      roles {\n        ...Role\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Account {\n    viewer {\n      id\n      name\n      email\n      emailVerified\n      avatarUrl\n      locale\n      hasPassword\n    }\n  }\n"): (typeof documents)["\n  query Account {\n    viewer {\n      id\n      name\n      email\n      emailVerified\n      avatarUrl\n      locale\n      hasPassword\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateProfile($input: UpdateProfileInput!) {\n    updateProfile(input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation UpdateProfile($input: UpdateProfileInput!) {\n    updateProfile(input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {\n    changePassword(currentPassword: $currentPassword, newPassword: $newPassword)\n  }\n"): (typeof documents)["\n  mutation ChangePassword($currentPassword: String!, $newPassword: String!) {\n    changePassword(currentPassword: $currentPassword, newPassword: $newPassword)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation ResendVerification {\n    resendVerification {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation ResendVerification {\n    resendVerification {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation ExportPersonalData {\n    exportPersonalData\n  }\n"): (typeof documents)["\n  mutation ExportPersonalData {\n    exportPersonalData\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query OrganizationsAtStake($email: String!) {\n    viewer {\n      id\n      organizationsAtStake(email: $email) {\n        id\n        name\n      }\n    }\n  }\n"): (typeof documents)["\n  query OrganizationsAtStake($email: String!) {\n    viewer {\n      id\n      organizationsAtStake(email: $email) {\n        id\n        name\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RequestEmailChange($email: String!, $password: String) {\n    requestEmailChange(email: $email, password: $password) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation RequestEmailChange($email: String!, $password: String) {\n    requestEmailChange(email: $email, password: $password) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CheckAccountDeletion {\n    checkAccountDeletion {\n      ...Blocker\n    }\n  }\n  fragment Blocker on AccountDeletionBlocker {\n    message\n    organizationSlug\n    heldOrganizationId\n  }\n"): (typeof documents)["\n  mutation CheckAccountDeletion {\n    checkAccountDeletion {\n      ...Blocker\n    }\n  }\n  fragment Blocker on AccountDeletionBlocker {\n    message\n    organizationSlug\n    heldOrganizationId\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteAccount($password: String) {\n    deleteAccount(password: $password)\n  }\n"): (typeof documents)["\n  mutation DeleteAccount($password: String) {\n    deleteAccount(password: $password)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ApiKeys($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      allowsPersonalKeys\n      apiKeys(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...KeyRow\n        }\n      }\n    }\n  }\n  fragment KeyRow on ApiKey {\n    id\n    name\n    hint\n    permissions\n    expiresAt\n    lastUsedAt\n    member {\n      ...MemberName\n    }\n    machineClient {\n      id\n      organizationId\n      name\n      suspendedAt\n    }\n  }\n"): (typeof documents)["\n  query ApiKeys($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      allowsPersonalKeys\n      apiKeys(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...KeyRow\n        }\n      }\n    }\n  }\n  fragment KeyRow on ApiKey {\n    id\n    name\n    hint\n    permissions\n    expiresAt\n    lastUsedAt\n    member {\n      ...MemberName\n    }\n    machineClient {\n      id\n      organizationId\n      name\n      suspendedAt\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RevokeApiKey($id: ID!) {\n    revokeApiKey(id: $id)\n  }\n"): (typeof documents)["\n  mutation RevokeApiKey($id: ID!) {\n    revokeApiKey(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SetPersonalKeysAllowed($allowed: Boolean!) {\n    setPersonalKeysAllowed(allowed: $allowed) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation SetPersonalKeysAllowed($allowed: Boolean!) {\n    setPersonalKeysAllowed(allowed: $allowed) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query KeyClients {\n    organization {\n      id\n      machineClients(first: 100) {\n        nodes {\n          id\n          organizationId\n          name\n          isShared\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query KeyClients {\n    organization {\n      id\n      machineClients(first: 100) {\n        nodes {\n          id\n          organizationId\n          name\n          isShared\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query KeyPermissions {\n    permissions {\n      name\n      description\n    }\n  }\n"): (typeof documents)["\n  query KeyPermissions {\n    permissions {\n      name\n      description\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateApiKey($input: CreateApiKeyInput!) {\n    createApiKey(input: $input) {\n      secret\n    }\n  }\n"): (typeof documents)["\n  mutation CreateApiKey($input: CreateApiKeyInput!) {\n    createApiKey(input: $input) {\n      secret\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query AuditLog(\n    $search: String\n    $action: String\n    $actorId: ID\n    $targetId: ID\n    $since: DateTime\n    $until: DateTime\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    organization {\n      id\n      auditLog(\n        search: $search\n        action: $action\n        actorId: $actorId\n        targetId: $targetId\n        since: $since\n        until: $until\n        first: $first\n        after: $after\n        last: $last\n        before: $before\n      ) {\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...EventRow\n          ...ViaOfEvent\n        }\n      }\n    }\n    eventTypes {\n      action\n    }\n  }\n"): (typeof documents)["\n  query AuditLog(\n    $search: String\n    $action: String\n    $actorId: ID\n    $targetId: ID\n    $since: DateTime\n    $until: DateTime\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    organization {\n      id\n      auditLog(\n        search: $search\n        action: $action\n        actorId: $actorId\n        targetId: $targetId\n        since: $since\n        until: $until\n        first: $first\n        after: $after\n        last: $last\n        before: $before\n      ) {\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...EventRow\n          ...ViaOfEvent\n        }\n      }\n    }\n    eventTypes {\n      action\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment ViaOfEvent on AuditEvent {\n    via {\n      kind\n      name\n    }\n  }\n"): (typeof documents)["\n  fragment ViaOfEvent on AuditEvent {\n    via {\n      kind\n      name\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ConnectedApps($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      allowsApps\n      connectedApps(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...AppRow\n        }\n      }\n    }\n  }\n  fragment AppRow on ConnectedApp {\n    id\n    name\n    host\n    permissions\n    lastUsedAt\n    member {\n      ...MemberName\n    }\n  }\n"): (typeof documents)["\n  query ConnectedApps($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      allowsApps\n      connectedApps(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...AppRow\n        }\n      }\n    }\n  }\n  fragment AppRow on ConnectedApp {\n    id\n    name\n    host\n    permissions\n    lastUsedAt\n    member {\n      ...MemberName\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DisconnectApp($id: ID!) {\n    disconnectApp(id: $id)\n  }\n"): (typeof documents)["\n  mutation DisconnectApp($id: ID!) {\n    disconnectApp(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SetAppsAllowed($allowed: Boolean!) {\n    setAppsAllowed(allowed: $allowed) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation SetAppsAllowed($allowed: Boolean!) {\n    setAppsAllowed(allowed: $allowed) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Invitations(\n    $status: InvitationStatus\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    organization {\n      id\n      invitations(status: $status, first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          id\n          email\n          status\n          isGuest\n          inviterName\n          expiresAt\n          roles {\n            id\n            name\n          }\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query Invitations(\n    $status: InvitationStatus\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    organization {\n      id\n      invitations(status: $status, first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          id\n          email\n          status\n          isGuest\n          inviterName\n          expiresAt\n          roles {\n            id\n            name\n          }\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation ResendInvitation($id: ID!) {\n    resendInvitation(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation ResendInvitation($id: ID!) {\n    resendInvitation(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RevokeInvitation($id: ID!) {\n    revokeInvitation(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation RevokeInvitation($id: ID!) {\n    revokeInvitation(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation InviteMembers($input: InviteMembersInput!) {\n    inviteMembers(input: $input) {\n      email\n      errorCode\n      message\n    }\n  }\n"): (typeof documents)["\n  mutation InviteMembers($input: InviteMembersInput!) {\n    inviteMembers(input: $input) {\n      email\n      errorCode\n      message\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query RequiredSsoConnection($slug: String!) {\n    organizationBySlug(slug: $slug) {\n      id\n      requiredSsoConnectionId\n    }\n  }\n"): (typeof documents)["\n  query RequiredSsoConnection($slug: String!) {\n    organizationBySlug(slug: $slug) {\n      id\n      requiredSsoConnectionId\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query MachineClients($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      machineClients(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...ClientRow\n        }\n      }\n    }\n  }\n  fragment ClientRow on MachineClient {\n    id\n    organizationId\n    name\n    isShared\n    suspendedAt\n    oldSecretsEndAt\n    roles {\n      id\n      name\n    }\n  }\n"): (typeof documents)["\n  query MachineClients($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      machineClients(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...ClientRow\n        }\n      }\n    }\n  }\n  fragment ClientRow on MachineClient {\n    id\n    organizationId\n    name\n    isShared\n    suspendedAt\n    oldSecretsEndAt\n    roles {\n      id\n      name\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ClientStake($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    organization {\n      id\n      machineClient(id: $id) {\n        id\n        organizationId\n        invitationsAtStake(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds, first: 5) {\n          ...Stake\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query ClientStake($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    organization {\n      id\n      machineClient(id: $id) {\n        id\n        organizationId\n        invitationsAtStake(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds, first: 5) {\n          ...Stake\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateMachineClient($input: CreateMachineClientInput!) {\n    createMachineClient(input: $input) {\n      ...Credentials\n    }\n  }\n  fragment Credentials on MachineClientCredentials {\n    secret\n    client {\n      id\n      organizationId\n    }\n  }\n"): (typeof documents)["\n  mutation CreateMachineClient($input: CreateMachineClientInput!) {\n    createMachineClient(input: $input) {\n      ...Credentials\n    }\n  }\n  fragment Credentials on MachineClientCredentials {\n    secret\n    client {\n      id\n      organizationId\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateMachineClient($id: ID!, $input: UpdateMachineClientInput!) {\n    updateMachineClient(id: $id, input: $input) {\n      id\n      organizationId\n    }\n  }\n"): (typeof documents)["\n  mutation UpdateMachineClient($id: ID!, $input: UpdateMachineClientInput!) {\n    updateMachineClient(id: $id, input: $input) {\n      id\n      organizationId\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RotateMachineClientSecret($id: ID!, $overlapSeconds: Int) {\n    rotateMachineClientSecret(id: $id, overlapSeconds: $overlapSeconds) {\n      ...Credentials\n    }\n  }\n"): (typeof documents)["\n  mutation RotateMachineClientSecret($id: ID!, $overlapSeconds: Int) {\n    rotateMachineClientSecret(id: $id, overlapSeconds: $overlapSeconds) {\n      ...Credentials\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteMachineClient($id: ID!) {\n    deleteMachineClient(id: $id)\n  }\n"): (typeof documents)["\n  mutation DeleteMachineClient($id: ID!) {\n    deleteMachineClient(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Members(\n    $search: String\n    $roleId: ID\n    $sort: MemberSort\n    $direction: SortDirection\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    organization {\n      id\n      members(\n        search: $search\n        roleId: $roleId\n        sort: $sort\n        direction: $direction\n        first: $first\n        after: $after\n        last: $last\n        before: $before\n      ) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...MemberRow\n        }\n      }\n    }\n  }\n  fragment MemberRow on Member {\n    ...MemberName\n    createdAt\n    roles {\n      id\n      name\n    }\n    ...TeamsOfMember\n  }\n"): (typeof documents)["\n  query Members(\n    $search: String\n    $roleId: ID\n    $sort: MemberSort\n    $direction: SortDirection\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    organization {\n      id\n      members(\n        search: $search\n        roleId: $roleId\n        sort: $sort\n        direction: $direction\n        first: $first\n        after: $after\n        last: $last\n        before: $before\n      ) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...MemberRow\n        }\n      }\n    }\n  }\n  fragment MemberRow on Member {\n    ...MemberName\n    createdAt\n    roles {\n      id\n      name\n    }\n    ...TeamsOfMember\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query MemberOwners($roleId: ID) {\n    organization {\n      id\n      members(roleId: $roleId, first: 2) {\n        nodes {\n          id\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query MemberOwners($roleId: ID) {\n    organization {\n      id\n      members(roleId: $roleId, first: 2) {\n        nodes {\n          id\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SetMemberRoles($memberId: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setMemberRoles(memberId: $memberId, addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation SetMemberRoles($memberId: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setMemberRoles(memberId: $memberId, addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SetMemberGuest($memberId: ID!, $isGuest: Boolean!) {\n    setMemberGuest(memberId: $memberId, isGuest: $isGuest) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation SetMemberGuest($memberId: ID!, $isGuest: Boolean!) {\n    setMemberGuest(memberId: $memberId, isGuest: $isGuest) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation TransferOwnership($memberId: ID!) {\n    transferOwnership(memberId: $memberId) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation TransferOwnership($memberId: ID!) {\n    transferOwnership(memberId: $memberId) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RemoveMember($memberId: ID!) {\n    removeMember(memberId: $memberId)\n  }\n"): (typeof documents)["\n  mutation RemoveMember($memberId: ID!) {\n    removeMember(memberId: $memberId)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Organizations($search: String, $first: Int, $after: String, $last: Int, $before: String) {\n    organizations(\n      search: $search\n      sort: NAME\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id\n        name\n        slug\n        logoUrl\n        suspendedAt\n        memberCount\n        viewerMember {\n          id\n          isGuest\n          roles {\n            id\n            name\n          }\n        }\n      }\n    }\n    viewer {\n      id\n      email\n      emailVerified\n      confinedToOrganizationId\n    }\n  }\n"): (typeof documents)["\n  query Organizations($search: String, $first: Int, $after: String, $last: Int, $before: String) {\n    organizations(\n      search: $search\n      sort: NAME\n      first: $first\n      after: $after\n      last: $last\n      before: $before\n    ) {\n      totalCount\n      pageInfo {\n        ...Page\n      }\n      nodes {\n        id\n        name\n        slug\n        logoUrl\n        suspendedAt\n        memberCount\n        viewerMember {\n          id\n          isGuest\n          roles {\n            id\n            name\n          }\n        }\n      }\n    }\n    viewer {\n      id\n      email\n      emailVerified\n      confinedToOrganizationId\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ReceivedInvitations {\n    viewer {\n      id\n      invitations {\n        id\n        organizationName\n        inviterName\n        isGuest\n        roles {\n          id\n          name\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query ReceivedInvitations {\n    viewer {\n      id\n      invitations {\n        id\n        organizationName\n        inviterName\n        isGuest\n        roles {\n          id\n          name\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateOrganization($input: CreateOrganizationInput!) {\n    createOrganization(input: $input) {\n      id\n      slug\n    }\n  }\n"): (typeof documents)["\n  mutation CreateOrganization($input: CreateOrganizationInput!) {\n    createOrganization(input: $input) {\n      id\n      slug\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation AcceptInvitation($id: ID!) {\n    acceptInvitationById(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation AcceptInvitation($id: ID!) {\n    acceptInvitationById(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeclineInvitation($id: ID!) {\n    declineInvitation(id: $id)\n  }\n"): (typeof documents)["\n  mutation DeclineInvitation($id: ID!) {\n    declineInvitation(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DeletedOrganizations {\n    viewer {\n      id\n      hasPassword\n      deletedOrganizations {\n        id\n        name\n        restorableUntil\n      }\n    }\n  }\n"): (typeof documents)["\n  query DeletedOrganizations {\n    viewer {\n      id\n      hasPassword\n      deletedOrganizations {\n        id\n        name\n        restorableUntil\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RestoreOrganization($id: ID!) {\n    restoreOrganization(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation RestoreOrganization($id: ID!) {\n    restoreOrganization(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation PurgeOrganization($id: ID!, $password: String) {\n    purgeOrganization(id: $id, password: $password)\n  }\n"): (typeof documents)["\n  mutation PurgeOrganization($id: ID!, $password: String) {\n    purgeOrganization(id: $id, password: $password)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query HeldOrganizations {\n    viewer {\n      id\n      heldOrganizations {\n        ...Held\n      }\n    }\n  }\n  fragment Held on HeldOrganization {\n    id\n    name\n    createdAt\n    otherMemberCount\n    machineClientCount\n    hasOtherOwner\n  }\n"): (typeof documents)["\n  query HeldOrganizations {\n    viewer {\n      id\n      heldOrganizations {\n        ...Held\n      }\n    }\n  }\n  fragment Held on HeldOrganization {\n    id\n    name\n    createdAt\n    otherMemberCount\n    machineClientCount\n    hasOtherOwner\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation KeepHeldOrganization($id: ID!) {\n    keepHeldOrganization(id: $id)\n  }\n"): (typeof documents)["\n  mutation KeepHeldOrganization($id: ID!) {\n    keepHeldOrganization(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DisownHeldOrganization($id: ID!) {\n    disownHeldOrganization(id: $id)\n  }\n"): (typeof documents)["\n  mutation DisownHeldOrganization($id: ID!) {\n    disownHeldOrganization(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Billing {\n    organization {\n      id\n      billingSubscription {\n        status\n        periodEndsAt\n        cancelsAt\n      }\n    }\n    plans {\n      id\n      name\n      seats\n      entitlements\n      isForSale\n    }\n  }\n"): (typeof documents)["\n  query Billing {\n    organization {\n      id\n      billingSubscription {\n        status\n        periodEndsAt\n        cancelsAt\n      }\n    }\n    plans {\n      id\n      name\n      seats\n      entitlements\n      isForSale\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateCheckoutSession($planId: ID!, $returnUrl: String!) {\n    url: createCheckoutSession(planId: $planId, returnUrl: $returnUrl)\n  }\n"): (typeof documents)["\n  mutation CreateCheckoutSession($planId: ID!, $returnUrl: String!) {\n    url: createCheckoutSession(planId: $planId, returnUrl: $returnUrl)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateBillingPortalSession($returnUrl: String!) {\n    url: createBillingPortalSession(returnUrl: $returnUrl)\n  }\n"): (typeof documents)["\n  mutation CreateBillingPortalSession($returnUrl: String!) {\n    url: createBillingPortalSession(returnUrl: $returnUrl)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CurrentPlan {\n    organization {\n      id\n      seatsUsed\n      plan {\n        id\n        name\n        seats\n        entitlements\n      }\n    }\n  }\n"): (typeof documents)["\n  query CurrentPlan {\n    organization {\n      id\n      seatsUsed\n      plan {\n        id\n        name\n        seats\n        entitlements\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Projects($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      projects(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...ProjectRow\n        }\n      }\n    }\n  }\n  fragment ProjectRow on Project {\n    id\n    name\n    description\n    createdAt\n    isRestricted\n    viewerLevel\n  }\n"): (typeof documents)["\n  query Projects($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      projects(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...ProjectRow\n        }\n      }\n    }\n  }\n  fragment ProjectRow on Project {\n    id\n    name\n    description\n    createdAt\n    isRestricted\n    viewerLevel\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateProject($input: CreateProjectInput!) {\n    createProject(input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation CreateProject($input: CreateProjectInput!) {\n    createProject(input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateProject($id: ID!, $input: UpdateProjectInput!) {\n    updateProject(id: $id, input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation UpdateProject($id: ID!, $input: UpdateProjectInput!) {\n    updateProject(id: $id, input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteProject($id: ID!) {\n    deleteProject(id: $id)\n  }\n"): (typeof documents)["\n  mutation DeleteProject($id: ID!) {\n    deleteProject(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Shares($id: ID!) {\n    project(id: $id) {\n      ...ProjectShares\n    }\n  }\n  fragment ProjectShares on Project {\n    id\n    name\n    isRestricted\n    viewerMayRestrict\n    shares {\n      id\n      level\n      member {\n        ...MemberName\n      }\n      ...TeamOfShare\n    }\n  }\n"): (typeof documents)["\n  query Shares($id: ID!) {\n    project(id: $id) {\n      ...ProjectShares\n    }\n  }\n  fragment ProjectShares on Project {\n    id\n    name\n    isRestricted\n    viewerMayRestrict\n    shares {\n      id\n      level\n      member {\n        ...MemberName\n      }\n      ...TeamOfShare\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SetProjectRestricted($id: ID!, $isRestricted: Boolean!) {\n    setProjectRestricted(id: $id, isRestricted: $isRestricted) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation SetProjectRestricted($id: ID!, $isRestricted: Boolean!) {\n    setProjectRestricted(id: $id, isRestricted: $isRestricted) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation ShareProject($id: ID!, $input: ShareInput!) {\n    shareProject(id: $id, input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation ShareProject($id: ID!, $input: ShareInput!) {\n    shareProject(id: $id, input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UnshareProject($id: ID!, $shareId: ID!) {\n    unshareProject(id: $id, shareId: $shareId)\n  }\n"): (typeof documents)["\n  mutation UnshareProject($id: ID!, $shareId: ID!) {\n    unshareProject(id: $id, shareId: $shareId)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment TeamOfShare on Share {\n    team {\n      id\n      name\n    }\n  }\n"): (typeof documents)["\n  fragment TeamOfShare on Share {\n    team {\n      id\n      name\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query TeamOptions($search: String) {\n    organization {\n      id\n      teams(search: $search) {\n        pageInfo {\n          hasNextPage\n        }\n        nodes {\n          id\n          name\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query TeamOptions($search: String) {\n    organization {\n      id\n      teams(search: $search) {\n        pageInfo {\n          hasNextPage\n        }\n        nodes {\n          id\n          name\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Permissions {\n    permissions {\n      name\n      description\n    }\n  }\n"): (typeof documents)["\n  query Permissions {\n    permissions {\n      name\n      description\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CustomRoles {\n    organization {\n      id\n      allowsCustomRoles\n    }\n  }\n"): (typeof documents)["\n  query CustomRoles {\n    organization {\n      id\n      allowsCustomRoles\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query RoleStake($id: ID!, $input: UpdateRoleInput) {\n    organization {\n      id\n      role(id: $id) {\n        id\n        invitationsAtStake(input: $input, first: 5) {\n          ...Stake\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query RoleStake($id: ID!, $input: UpdateRoleInput) {\n    organization {\n      id\n      role(id: $id) {\n        id\n        invitationsAtStake(input: $input, first: 5) {\n          ...Stake\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateRole($input: CreateRoleInput!) {\n    createRole(input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation CreateRole($input: CreateRoleInput!) {\n    createRole(input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateRole($id: ID!, $input: UpdateRoleInput!) {\n    updateRole(id: $id, input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation UpdateRole($id: ID!, $input: UpdateRoleInput!) {\n    updateRole(id: $id, input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteRole($id: ID!) {\n    deleteRole(id: $id)\n  }\n"): (typeof documents)["\n  mutation DeleteRole($id: ID!) {\n    deleteRole(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Factors {\n    viewer {\n      id\n      hasPassword\n      signInMethods\n      recoveryCodesLeft\n      factors {\n        id\n        type\n        name\n        createdAt\n        lastUsedAt\n      }\n    }\n  }\n"): (typeof documents)["\n  query Factors {\n    viewer {\n      id\n      hasPassword\n      signInMethods\n      recoveryCodesLeft\n      factors {\n        id\n        type\n        name\n        createdAt\n        lastUsedAt\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation StartTotpEnrollment($password: String) {\n    startTotpEnrollment(password: $password) {\n      secret\n      uri\n    }\n  }\n"): (typeof documents)["\n  mutation StartTotpEnrollment($password: String) {\n    startTotpEnrollment(password: $password) {\n      secret\n      uri\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation ConfirmTotpEnrollment($code: String!) {\n    confirmTotpEnrollment(code: $code)\n  }\n"): (typeof documents)["\n  mutation ConfirmTotpEnrollment($code: String!) {\n    confirmTotpEnrollment(code: $code)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RegenerateRecoveryCodes($password: String) {\n    regenerateRecoveryCodes(password: $password)\n  }\n"): (typeof documents)["\n  mutation RegenerateRecoveryCodes($password: String) {\n    regenerateRecoveryCodes(password: $password)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RemoveFactor($id: ID!, $password: String) {\n    removeFactor(id: $id, password: $password)\n  }\n"): (typeof documents)["\n  mutation RemoveFactor($id: ID!, $password: String) {\n    removeFactor(id: $id, password: $password)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Identities {\n    viewer {\n      id\n      hasPassword\n      signInMethods\n      identities {\n        id\n        provider\n        email\n      }\n    }\n  }\n"): (typeof documents)["\n  query Identities {\n    viewer {\n      id\n      hasPassword\n      signInMethods\n      identities {\n        id\n        provider\n        email\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UnlinkIdentity($id: ID!, $password: String) {\n    unlinkIdentity(id: $id, password: $password)\n  }\n"): (typeof documents)["\n  mutation UnlinkIdentity($id: ID!, $password: String) {\n    unlinkIdentity(id: $id, password: $password)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SignIns {\n    viewer {\n      id\n      signIns {\n        id\n        clientName\n        userAgent\n        isCurrent\n        createdAt\n        lastUsedAt\n      }\n    }\n  }\n"): (typeof documents)["\n  query SignIns {\n    viewer {\n      id\n      signIns {\n        id\n        clientName\n        userAgent\n        isCurrent\n        createdAt\n        lastUsedAt\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RevokeSignIn($id: ID!) {\n    revokeSignIn(id: $id)\n  }\n"): (typeof documents)["\n  mutation RevokeSignIn($id: ID!) {\n    revokeSignIn(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateOrganization($input: UpdateOrganizationInput!) {\n    updateOrganization(input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation UpdateOrganization($input: UpdateOrganizationInput!) {\n    updateOrganization(input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation LeaveOrganization {\n    leaveOrganization\n  }\n"): (typeof documents)["\n  mutation LeaveOrganization {\n    leaveOrganization\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query OwnerCount($roleId: ID) {\n    organization {\n      id\n      members(roleId: $roleId, first: 0) {\n        totalCount\n      }\n    }\n  }\n"): (typeof documents)["\n  query OwnerCount($roleId: ID) {\n    organization {\n      id\n      members(roleId: $roleId, first: 0) {\n        totalCount\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteOrganization {\n    deleteOrganization\n  }\n"): (typeof documents)["\n  mutation DeleteOrganization {\n    deleteOrganization\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query MfaRequirement {\n    organization {\n      id\n      requiresMfa\n    }\n  }\n"): (typeof documents)["\n  query MfaRequirement {\n    organization {\n      id\n      requiresMfa\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SetMfaRequired($required: Boolean!) {\n    setMfaRequired(required: $required) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation SetMfaRequired($required: Boolean!) {\n    setMfaRequired(required: $required) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SsoConnections {\n    organization {\n      id\n      domains {\n        id\n        isVerified\n      }\n      ssoConnections {\n        ...ConnectionCard\n      }\n    }\n  }\n  fragment ConnectionCard on SsoConnection {\n    id\n    protocol\n    issuer\n    clientId\n    callbackUrl\n    entityId\n    metadataUrl\n    isRequired\n    enforcedDomains\n    acceptsUnverifiedEmail\n    providerEnforcesMfa\n    lastSignInAt\n    lastError\n    lastErrorAt\n    roles {\n      id\n      name\n    }\n  }\n"): (typeof documents)["\n  query SsoConnections {\n    organization {\n      id\n      domains {\n        id\n        isVerified\n      }\n      ssoConnections {\n        ...ConnectionCard\n      }\n    }\n  }\n  fragment ConnectionCard on SsoConnection {\n    id\n    protocol\n    issuer\n    clientId\n    callbackUrl\n    entityId\n    metadataUrl\n    isRequired\n    enforcedDomains\n    acceptsUnverifiedEmail\n    providerEnforcesMfa\n    lastSignInAt\n    lastError\n    lastErrorAt\n    roles {\n      id\n      name\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteSsoConnection($id: ID!) {\n    deleteSsoConnection(id: $id)\n  }\n"): (typeof documents)["\n  mutation DeleteSsoConnection($id: ID!) {\n    deleteSsoConnection(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateSsoConnection($input: CreateSsoConnectionInput!) {\n    createSsoConnection(input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation CreateSsoConnection($input: CreateSsoConnectionInput!) {\n    createSsoConnection(input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateSsoConnection($id: ID!, $input: UpdateSsoConnectionInput!) {\n    updateSsoConnection(id: $id, input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation UpdateSsoConnection($id: ID!, $input: UpdateSsoConnectionInput!) {\n    updateSsoConnection(id: $id, input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SsoRequirement {\n    organization {\n      id\n      ssoConnections {\n        id\n        isRequired\n        enforcedDomains\n      }\n    }\n  }\n"): (typeof documents)["\n  query SsoRequirement {\n    organization {\n      id\n      ssoConnections {\n        id\n        isRequired\n        enforcedDomains\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Directory($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      directory {\n        id\n        baseUrl\n        roles {\n          id\n          name\n        }\n        groups(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            ...GroupRow\n          }\n        }\n      }\n    }\n  }\n  fragment GroupRow on DirectoryGroup {\n    id\n    name\n    pendingMemberCount\n    roles {\n      id\n      name\n    }\n  }\n"): (typeof documents)["\n  query Directory($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      directory {\n        id\n        baseUrl\n        roles {\n          id\n          name\n        }\n        groups(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            ...GroupRow\n          }\n        }\n      }\n    }\n  }\n  fragment GroupRow on DirectoryGroup {\n    id\n    name\n    pendingMemberCount\n    roles {\n      id\n      name\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateDirectory($roleIds: [ID!]!) {\n    createDirectory(roleIds: $roleIds) {\n      ...DirectoryToken\n    }\n  }\n  fragment DirectoryToken on DirectoryCredentials {\n    token\n    directory {\n      id\n      baseUrl\n    }\n  }\n"): (typeof documents)["\n  mutation CreateDirectory($roleIds: [ID!]!) {\n    createDirectory(roleIds: $roleIds) {\n      ...DirectoryToken\n    }\n  }\n  fragment DirectoryToken on DirectoryCredentials {\n    token\n    directory {\n      id\n      baseUrl\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RotateDirectoryToken {\n    rotateDirectoryToken {\n      ...DirectoryToken\n    }\n  }\n"): (typeof documents)["\n  mutation RotateDirectoryToken {\n    rotateDirectoryToken {\n      ...DirectoryToken\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SetDirectoryRoles($addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setDirectoryRoles(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation SetDirectoryRoles($addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setDirectoryRoles(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SetDirectoryGroupRoles($groupId: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setDirectoryGroupRoles(\n      groupId: $groupId\n      addRoleIds: $addRoleIds\n      removeRoleIds: $removeRoleIds\n    ) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation SetDirectoryGroupRoles($groupId: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setDirectoryGroupRoles(\n      groupId: $groupId\n      addRoleIds: $addRoleIds\n      removeRoleIds: $removeRoleIds\n    ) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteDirectory {\n    deleteDirectory\n  }\n"): (typeof documents)["\n  mutation DeleteDirectory {\n    deleteDirectory\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Domains {\n    organization {\n      id\n      domains {\n        ...DomainCard\n      }\n    }\n  }\n  fragment DomainCard on Domain {\n    id\n    name\n    isVerified\n    txtName\n    txtValue\n    verificationProblem\n    autoJoinRoles {\n      id\n      name\n    }\n  }\n"): (typeof documents)["\n  query Domains {\n    organization {\n      id\n      domains {\n        ...DomainCard\n      }\n    }\n  }\n  fragment DomainCard on Domain {\n    id\n    name\n    isVerified\n    txtName\n    txtValue\n    verificationProblem\n    autoJoinRoles {\n      id\n      name\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation AddDomain($name: String!) {\n    addDomain(name: $name) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation AddDomain($name: String!) {\n    addDomain(name: $name) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation VerifyDomain($id: ID!) {\n    verifyDomain(id: $id) {\n      id\n      isVerified\n    }\n  }\n"): (typeof documents)["\n  mutation VerifyDomain($id: ID!) {\n    verifyDomain(id: $id) {\n      id\n      isVerified\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SetDomainAutoJoin($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setDomainAutoJoin(id: $id, addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation SetDomainAutoJoin($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    setDomainAutoJoin(id: $id, addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RemoveDomain($id: ID!) {\n    removeDomain(id: $id)\n  }\n"): (typeof documents)["\n  mutation RemoveDomain($id: ID!) {\n    removeDomain(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DirectoryDuplicates($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      directory {\n        id\n        duplicates(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            id\n            userName\n            listed {\n              ...MemberAddress\n            }\n            duplicate {\n              ...MemberAddress\n            }\n          }\n        }\n      }\n    }\n  }\n  fragment MemberAddress on Member {\n    id\n    user {\n      id\n      email\n    }\n  }\n"): (typeof documents)["\n  query DirectoryDuplicates($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      directory {\n        id\n        duplicates(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            id\n            userName\n            listed {\n              ...MemberAddress\n            }\n            duplicate {\n              ...MemberAddress\n            }\n          }\n        }\n      }\n    }\n  }\n  fragment MemberAddress on Member {\n    id\n    user {\n      id\n      email\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment TeamsOfMember on Member {\n    teams {\n      id\n      name\n      roles {\n        id\n      }\n    }\n  }\n"): (typeof documents)["\n  fragment TeamsOfMember on Member {\n    teams {\n      id\n      name\n      roles {\n        id\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Teams($search: String, $first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      teams(search: $search, first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...TeamRow\n        }\n      }\n    }\n  }\n  fragment TeamRow on Team {\n    id\n    name\n    description\n    roles {\n      id\n      name\n    }\n    members(first: 1) {\n      totalCount\n    }\n  }\n"): (typeof documents)["\n  query Teams($search: String, $first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      teams(search: $search, first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...TeamRow\n        }\n      }\n    }\n  }\n  fragment TeamRow on Team {\n    id\n    name\n    description\n    roles {\n      id\n      name\n    }\n    members(first: 1) {\n      totalCount\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query TeamMembers($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      team(id: $id) {\n        id\n        isKeptByDirectory\n        roles {\n          id\n        }\n        members(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            ...MemberName\n          }\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query TeamMembers($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      team(id: $id) {\n        id\n        isKeptByDirectory\n        roles {\n          id\n        }\n        members(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            ...MemberName\n          }\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation AddTeamMembers($teamId: ID!, $memberIds: [ID!]!) {\n    addTeamMembers(teamId: $teamId, memberIds: $memberIds) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation AddTeamMembers($teamId: ID!, $memberIds: [ID!]!) {\n    addTeamMembers(teamId: $teamId, memberIds: $memberIds) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RemoveTeamMembers($teamId: ID!, $memberIds: [ID!]!) {\n    removeTeamMembers(teamId: $teamId, memberIds: $memberIds) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation RemoveTeamMembers($teamId: ID!, $memberIds: [ID!]!) {\n    removeTeamMembers(teamId: $teamId, memberIds: $memberIds) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateTeam($input: CreateTeamInput!) {\n    createTeam(input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation CreateTeam($input: CreateTeamInput!) {\n    createTeam(input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateTeam($id: ID!, $input: UpdateTeamInput!) {\n    updateTeam(id: $id, input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation UpdateTeam($id: ID!, $input: UpdateTeamInput!) {\n    updateTeam(id: $id, input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteTeam($id: ID!) {\n    deleteTeam(id: $id)\n  }\n"): (typeof documents)["\n  mutation DeleteTeam($id: ID!) {\n    deleteTeam(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query TeamStake($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!], $removeMemberIds: [ID!]) {\n    organization {\n      id\n      team(id: $id) {\n        id\n        invitationsAtStake(\n          addRoleIds: $addRoleIds\n          removeRoleIds: $removeRoleIds\n          removeMemberIds: $removeMemberIds\n          first: 5\n        ) {\n          ...Stake\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query TeamStake($id: ID!, $addRoleIds: [ID!], $removeRoleIds: [ID!], $removeMemberIds: [ID!]) {\n    organization {\n      id\n      team(id: $id) {\n        id\n        invitationsAtStake(\n          addRoleIds: $addRoleIds\n          removeRoleIds: $removeRoleIds\n          removeMemberIds: $removeMemberIds\n          first: 5\n        ) {\n          ...Stake\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Webhooks($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      webhooks(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...WebhookRow\n        }\n      }\n    }\n  }\n  fragment WebhookRow on Webhook {\n    id\n    url\n    description\n    eventTypes\n    receivedEventTypes\n    isEnabled\n    disabledReason\n    failingDelivery {\n      id\n      error\n      nextAttemptAt\n    }\n    oldSecretsEndAt\n  }\n"): (typeof documents)["\n  query Webhooks($first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      webhooks(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Page\n        }\n        nodes {\n          ...WebhookRow\n        }\n      }\n    }\n  }\n  fragment WebhookRow on Webhook {\n    id\n    url\n    description\n    eventTypes\n    receivedEventTypes\n    isEnabled\n    disabledReason\n    failingDelivery {\n      id\n      error\n      nextAttemptAt\n    }\n    oldSecretsEndAt\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query WebhookEventTypes {\n    eventTypes {\n      action\n      permission\n    }\n  }\n"): (typeof documents)["\n  query WebhookEventTypes {\n    eventTypes {\n      action\n      permission\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateWebhook($input: CreateWebhookInput!) {\n    createWebhook(input: $input) {\n      secret\n    }\n  }\n"): (typeof documents)["\n  mutation CreateWebhook($input: CreateWebhookInput!) {\n    createWebhook(input: $input) {\n      secret\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateWebhook($id: ID!, $input: UpdateWebhookInput!) {\n    updateWebhook(id: $id, input: $input) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation UpdateWebhook($id: ID!, $input: UpdateWebhookInput!) {\n    updateWebhook(id: $id, input: $input) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RotateWebhookSecret($id: ID!, $overlapSeconds: Int) {\n    rotateWebhookSecret(id: $id, overlapSeconds: $overlapSeconds) {\n      secret\n    }\n  }\n"): (typeof documents)["\n  mutation RotateWebhookSecret($id: ID!, $overlapSeconds: Int) {\n    rotateWebhookSecret(id: $id, overlapSeconds: $overlapSeconds) {\n      secret\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation TestWebhook($id: ID!) {\n    testWebhook(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation TestWebhook($id: ID!) {\n    testWebhook(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteWebhook($id: ID!) {\n    deleteWebhook(id: $id)\n  }\n"): (typeof documents)["\n  mutation DeleteWebhook($id: ID!) {\n    deleteWebhook(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query WebhookDeliveries($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      webhook(id: $id) {\n        id\n        deliveries(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            id\n            eventType\n            status\n            attempts\n            responseStatus\n            error\n            nextAttemptAt\n            createdAt\n          }\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query WebhookDeliveries($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    organization {\n      id\n      webhook(id: $id) {\n        id\n        deliveries(first: $first, after: $after, last: $last, before: $before) {\n          totalCount\n          pageInfo {\n            ...Page\n          }\n          nodes {\n            id\n            eventType\n            status\n            attempts\n            responseStatus\n            error\n            nextAttemptAt\n            createdAt\n          }\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation Redeliver($id: ID!) {\n    redeliverWebhookDelivery(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation Redeliver($id: ID!) {\n    redeliverWebhookDelivery(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query MyOrganizations {\n    organizations {\n      nodes {\n        id\n        name\n      }\n    }\n  }\n"): (typeof documents)["\n  query MyOrganizations {\n    organizations {\n      nodes {\n        id\n        name\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query MemberNames {\n    organization {\n      id\n      eventCursor\n      viewerPermissions\n      members(sort: NAME) {\n        nodes {\n          id\n          user {\n            id\n            name\n          }\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query MemberNames {\n    organization {\n      id\n      eventCursor\n      viewerPermissions\n      members(sort: NAME) {\n        nodes {\n          id\n          user {\n            id\n            name\n          }\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment SupportBanner on Organization {\n    viewerSupportAccess {\n      id\n      asMemberId\n      asMemberName\n      expiresAt\n    }\n  }\n"): (typeof documents)["\n  fragment SupportBanner on Organization {\n    viewerSupportAccess {\n      id\n      asMemberId\n      asMemberName\n      expiresAt\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation EndSupportAccess($id: ID!) {\n    revokeSupportAccess(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation EndSupportAccess($id: ID!) {\n    revokeSupportAccess(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Confinement {\n    viewer {\n      id\n      email\n      confinedToOrganizationId\n    }\n  }\n"): (typeof documents)["\n  query Confinement {\n    viewer {\n      id\n      email\n      confinedToOrganizationId\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment EventRow on AuditEvent {\n    id\n    action\n    summary\n    actorId\n    targetId\n    ipAddress\n    userAgent\n    changes\n    createdAt\n  }\n"): (typeof documents)["\n  fragment EventRow on AuditEvent {\n    id\n    action\n    summary\n    actorId\n    targetId\n    ipAddress\n    userAgent\n    changes\n    createdAt\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Page on PageInfo {\n    hasPreviousPage\n    hasNextPage\n    startCursor\n    endCursor\n  }\n"): (typeof documents)["\n  fragment Page on PageInfo {\n    hasPreviousPage\n    hasNextPage\n    startCursor\n    endCursor\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment MemberName on Member {\n    id\n    isGuest\n    user {\n      id\n      name\n      email\n      avatarUrl\n    }\n  }\n"): (typeof documents)["\n  fragment MemberName on Member {\n    id\n    isGuest\n    user {\n      id\n      name\n      email\n      avatarUrl\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query HasPassword {\n    viewer {\n      id\n      hasPassword\n    }\n  }\n"): (typeof documents)["\n  query HasPassword {\n    viewer {\n      id\n      hasPassword\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query MemberOptions($search: String) {\n    organization {\n      id\n      members(search: $search, sort: NAME) {\n        pageInfo {\n          hasNextPage\n        }\n        nodes {\n          id\n          user {\n            id\n            name\n            email\n          }\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query MemberOptions($search: String) {\n    organization {\n      id\n      members(search: $search, sort: NAME) {\n        pageInfo {\n          hasNextPage\n        }\n        nodes {\n          id\n          user {\n            id\n            name\n            email\n          }\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Stake on InvitationConnection {\n    totalCount\n    nodes {\n      id\n      email\n    }\n  }\n"): (typeof documents)["\n  fragment Stake on InvitationConnection {\n    totalCount\n    nodes {\n      id\n      email\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query AtStake($memberId: ID!, $isSelf: Boolean!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    organization {\n      id\n      member(id: $memberId) @skip(if: $isSelf) {\n        ...MemberStake\n      }\n      viewerMember @include(if: $isSelf) {\n        ...MemberStake\n      }\n    }\n  }\n  fragment MemberStake on Member {\n    id\n    invitationsAtStake(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds, first: 5) {\n      ...Stake\n    }\n  }\n"): (typeof documents)["\n  query AtStake($memberId: ID!, $isSelf: Boolean!, $addRoleIds: [ID!], $removeRoleIds: [ID!]) {\n    organization {\n      id\n      member(id: $memberId) @skip(if: $isSelf) {\n        ...MemberStake\n      }\n      viewerMember @include(if: $isSelf) {\n        ...MemberStake\n      }\n    }\n  }\n  fragment MemberStake on Member {\n    id\n    invitationsAtStake(addRoleIds: $addRoleIds, removeRoleIds: $removeRoleIds, first: 5) {\n      ...Stake\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Switcher($search: String) {\n    organizations(first: 20, search: $search, sort: NAME) {\n      pageInfo {\n        hasNextPage\n      }\n      nodes {\n        id\n        name\n        slug\n        logoUrl\n      }\n    }\n  }\n"): (typeof documents)["\n  query Switcher($search: String) {\n    organizations(first: 20, search: $search, sort: NAME) {\n      pageInfo {\n        hasNextPage\n      }\n      nodes {\n        id\n        name\n        slug\n        logoUrl\n      }\n    }\n  }\n"];

export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}

export type DocumentType<TDocumentNode extends DocumentNode<any, any>> = TDocumentNode extends DocumentNode<  infer TType,  any>  ? TType  : never;