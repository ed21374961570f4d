/** Counts the documents that stopped being as they were read, for a host that keeps what it knows of their nodes. */
export const changes = { count: 0 };
