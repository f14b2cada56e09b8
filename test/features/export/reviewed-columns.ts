/**
 * The columns of our tables that an owner's export has. Before you add one, make sure that it holds
 * no secret, no hash, and nothing of another tenant's. docs/export.md says how to leave it out.
 */
export const REVIEWED = {
  api_resources: 'indicator name created_at',
  audit_events: `id organization_id sequence action actor_type actor_id support_access_id
    target_id changes created_at tenantry_delegate tenantry_person_id tenantry_ip_address
    tenantry_user_agent`,
  audit_sequences: 'organization_id last_sequence',
  client_link_roles: 'organization_id link_id role_id',
  client_links: 'id organization_id client_id created_at',
  clients: 'id name suspended_at',
  email_domain_roles: 'organization_id domain_id role_id',
  email_domains:
    'id organization_id name txt_value is_verified verification_problem created_at was_verified',
  excluded_users: 'organization_id user_id',
  invitation_roles: 'organization_id invitation_id role_id',
  invitations: 'id organization_id email status expires_at created_at tenantry_is_guest',
  member_roles: 'organization_id member_id role_id',
  members: 'id organization_id user_id created_at tenantry_is_guest',
  mfa_requirements: 'organization_id',
  organization_plans: 'organization_id plan_id seats',
  organizations:
    'id slug name description billing_email created_at closed_at logo_url metadata tenantry_suspended_at',
  permissions: 'id resource name description',
  projects: 'id organization_id name description created_at is_restricted',
  role_permissions: 'organization_id role_id permission_id',
  roles: 'id organization_id built_in name description',
  scim_directories: 'id organization_id ceiling created_at ids_kept_from',
  scim_directory_roles: 'organization_id directory_id role_id',
  scim_group_roles: 'organization_id group_id role_id',
  scim_group_users: 'organization_id group_id scim_user_id',
  scim_groups: 'id organization_id name name_key external_id created_at updated_at',
  scim_member_roles: 'organization_id member_id role_id',
  scim_users: 'id organization_id user_id name_key external_id profile created_at updated_at',
  sso_connection_roles: 'organization_id connection_id role_id',
  sso_connections: `id organization_id protocol is_required issuer client_id sign_on_url
    certificates revision last_sign_in_at last_error last_error_at created_at
    accepts_unverified_email provider_enforces_mfa uses_post_binding
    encryption_certificate`,
  stripe_customers:
    'customer_id organization_id checkout_at plan_id status period_ends_at cancels_at seat_ledger must_cancel',
  tenantry_delegates: `id organization_id kind name hint permissions member_id machine_client_id
    created_at expires_at last_used_at`,
  tenantry_directory_ids: 'organization_id id',
  tenantry_group_teams: 'organization_id group_id team_id',
  tenantry_people: `id organization_id user_id status is_listed is_provisioned
    sign_ins_valid_from duplicate_of was_guest`,
  tenantry_refused_delegates: 'organization_id kind',
  tenantry_shares: 'id organization_id row_id member_id team_id holder_id level',
  tenantry_team_members: 'organization_id team_id member_id',
  tenantry_team_roles: 'organization_id team_id role_id',
  tenantry_teams: 'id organization_id name description created_at',
  users: 'id email name avatar_url',
  webhook_deliveries: `id organization_id webhook_id event_id event_type status attempts
    last_attempt_at response_status error created_at tenantry_retry_at`,
  webhooks: `id organization_id url description event_types is_enabled disabled_reason created_at
    receives_restricted tenantry_permissions`,
};
