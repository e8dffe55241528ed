/** What stops one node from working. The analysis turns it into a diagnostic on that node. */
export class NodeProblem extends Error {
  override name = 'NodeProblem';
  readonly code: string;
  readonly port: string | undefined;
  readonly hint: string | undefined;
  readonly line: number | undefined;

  constructor(message: string, details: { code?: string; port?: string; hint?: string; line?: number } = {}) {
    super(message);
    this.code = details.code ?? 'type-mismatch';
    this.port = details.port;
    this.hint = details.hint;
    this.line = details.line;
  }
}
