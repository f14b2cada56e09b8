// What an assistant can call, if the feature `mcp` is listed. Each comment describes its tool.

const FIELDS = 'id name description createdAt';

export const listWidgets = `
  # Lists the organization's widgets. For the next page, give endCursor as after.
  query list_widgets($first: Int, $after: String) {
    organization {
      widgets(first: $first, after: $after) {
        nodes { ${FIELDS} }
        pageInfo { hasNextPage endCursor }
        totalCount
      }
    }
  }`;

export const createWidget = `
  # Adds one to the organization's widgets.
  mutation create_widget($input: CreateWidgetInput!) {
    createWidget(input: $input) { ${FIELDS} }
  }`;
