package dev.chainsmith.runtime.spring;

import dev.chainsmith.runtime.internal.access.file.TableFile;
import dev.chainsmith.runtime.internal.access.file.Verification;
import dev.chainsmith.runtime.internal.access.live.Applications;
import dev.chainsmith.runtime.internal.access.table.Access;
import dev.chainsmith.runtime.internal.access.table.ClientRequest;
import java.nio.file.Path;
import org.springframework.context.ApplicationContext;

/**
 * Says who can reach each endpoint of a live application, and fails a test when that changes.
 *
 * <pre>{@code
 * AccessTable.of(context).verify(Path.of("access.md"));
 * }</pre>
 *
 * <p>It reads Spring Security's rules, method security and Chainsmith's own chains. It sends no
 * request, and calls none of the application's managers, matchers or expressions.
 */
public final class AccessTable {
  private final Access access;
  private final TableFile table;

  private AccessTable(Access access) {
    this.access = access;
    table = TableFile.of(access);
  }

  /**
   * Reads a context. It needs no server, and may create lazy beans.
   *
   * @throws IllegalStateException for a test slice, or a Spring Security that cannot be read
   */
  @SuppressWarnings("exports") // Spring is optional, and whoever calls this has it.
  public static AccessTable of(ApplicationContext context) {
    return new AccessTable(new Access(Applications.read(context)));
  }

  /**
   * The condition on which a client's request reaches a handler, such as {@code ROLE_ADMIN}. Where
   * parameters, headers or versions choose between several handlers, theirs are joined with "or".
   *
   * @param path below the context path, encoded as a client sends it, with any query
   * @throws IllegalArgumentException if the path is one that a firewall would refuse or rewrite
   */
  public synchronized String who(String method, String path) {
    return access.who(ClientRequest.of(method, path)).toString();
  }

  /**
   * Compares the application with a committed table. With the system property {@code
   * chainsmith.access.update} set to {@code true}, it writes the file instead, and keeps its
   * waivers.
   *
   * @throws AssertionError with all faults that are not waived, and all differences
   */
  public synchronized void verify(Path baseline) {
    Verification.run(access, table, baseline, Boolean.getBoolean(Verification.UPDATE));
  }

  /** The text of the file. */
  @Override
  public String toString() {
    return table.toString();
  }
}
