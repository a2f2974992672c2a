package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import dev.chainsmith.runtime.internal.dispatch.StepWatcher;
import dev.chainsmith.runtime.internal.routing.Selection;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/**
 * Follows a security context that belongs to code outside this dispatch. What anyone cleared stays
 * cleared, and what the application or a security chain set stays set. Only a user whom a member
 * named is taken off. It never writes to a context object, which the session may share.
 */
final class BorrowedContext implements StepWatcher {
  private final Dispatch dispatch;
  private final SecurityContextHolderStrategy holder;
  private final Thread thread = Thread.currentThread();

  /** Deferred, so that an outer chain need not read the session for our sake. */
  private Supplier<SecurityContext> owed;

  private Supplier<SecurityContext> lastSeen;

  /** The user in {@link #lastSeen}, where that is a member's context. */
  private @Nullable Authentication named;

  BorrowedContext(Dispatch dispatch, SecurityContextHolderStrategy holder) {
    this.dispatch = dispatch;
    this.holder = holder;
    owed = current();
    lastSeen = owed;
  }

  @Override
  public void around(int index, ServletRequest request, ServletResponse response, FilterChain step)
      throws IOException, ServletException {
    look(index > 0 && ownsTheContext(index - 1));
    try {
      step.doFilter(request, response);
    } finally {
      look(ownsTheContext(index));
    }
  }

  /** The application does, and so does a chain of Spring Security's, as it would without us. */
  private boolean ownsTheContext(int step) {
    Selection selection = dispatch.selection();
    return step == selection.size || selection.members[step].filter instanceof OwnsSecurityContext;
  }

  void giveBack() {
    look(false);
    if (!isSame(lastSeen, owed)) {
      holder.setDeferredContext(owed);
    }
  }

  @SuppressWarnings("ReferenceEquality") // An equal user may still have signed in anew.
  private void look(boolean afterItsOwner) {
    if (!Thread.currentThread().equals(thread)) {
      return;
    }
    Supplier<SecurityContext> now = current();
    if (!isSame(now, owed)) {
      Authentication user = now.get().getAuthentication();
      boolean changed = user != named || !isSame(now, lastSeen);
      if (user == null
          || user instanceof AnonymousAuthenticationToken
          || (afterItsOwner && changed)) {
        owed = now;
      }
      named = user;
    }
    lastSeen = now;
  }

  @SuppressWarnings("ReferenceEquality") // A strategy with no deferred form gives a live view.
  private Supplier<SecurityContext> current() {
    Supplier<SecurityContext> deferred = holder.getDeferredContext();
    if (deferred == holder.getDeferredContext()) {
      return deferred;
    }
    SecurityContext context = holder.getContext();
    return () -> context;
  }

  @SuppressWarnings("ReferenceEquality") // Equal contexts may belong to different sessions.
  private static boolean isSame(Supplier<SecurityContext> one, Supplier<SecurityContext> other) {
    return one == other || one.get() == other.get();
  }
}
