/** What stops one node from working. The analysis turns it into a diagnostic on that node. */
export class NodeProblem extends Error {
  override name = 'NodeProblem';
  readonly code: string;
  readonly port: string | undefined;
  readonly hint: string | undefined;

  constructor(message: string, details: { code?: string; port?: string; hint?: string } = {}) {
    super(message);
    this.code = details.code ?? 'type-mismatch';
    this.port = details.port;
    this.hint = details.hint;
  }
}
