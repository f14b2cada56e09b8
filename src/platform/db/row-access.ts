/** Who looks, inside an organization. The policies of shareable tables go by it. */
export interface RowAccess {
  /** Of the shareable rows: all, the open ones and the shared ones, or as a guest only the shared ones. */
  sees: 'all' | 'open' | 'shared';
  /** Whose shares count: the membership, and then its teams. */
  holderIds: readonly string[];
}

export const ALL_ROWS: RowAccess = { sees: 'all', holderIds: [] };
export const OPEN_ROWS: RowAccess = { sees: 'open', holderIds: [] };
