export default async function stopPostgres() {
  await globalThis.postgres.stop();
}
