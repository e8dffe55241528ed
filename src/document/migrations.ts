type Data = Readonly<Record<string, unknown>>;

/** Entry N turns a file of version N + 1 into the next version. Every released version keeps a test fixture. */
export const MIGRATIONS: readonly ((data: Data) => Data)[] = [];

/** Brings the data of any version up to now, the current one. */
export function migrate(data: Data): Data {
  return MIGRATIONS.slice(Number(data.version) - 1).reduce((older, step) => step(older), data);
}
