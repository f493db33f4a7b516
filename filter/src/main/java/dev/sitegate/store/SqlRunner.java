package dev.sitegate.store;

/** Runs work on some connection to the database. */
interface SqlRunner {
  /**
   * Each statement commits by itself.
   *
   * @throws StoreException if the work fails
   */
  <T> T run(Database.Work<T> work);
}
