// What an assistant can call, if the feature `mcp` is listed. Each comment describes its tool.

const FIELDS = 'id name description createdAt';

export const listProjects = `
  # Lists the organization's projects. For the next page, give endCursor as after.
  query list_projects($first: Int, $after: String) {
    organization {
      projects(first: $first, after: $after) {
        nodes { ${FIELDS} }
        pageInfo { hasNextPage endCursor }
        totalCount
      }
    }
  }`;

export const createProject = `
  # Adds one to the organization's projects.
  mutation create_project($input: CreateProjectInput!) {
    createProject(input: $input) { ${FIELDS} }
  }`;
