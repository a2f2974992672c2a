package dev.chainsmith.runtime.internal.dispatch;

import dev.chainsmith.runtime.FilterChainDecorator;
import dev.chainsmith.runtime.FirewalledRequest;
import dev.chainsmith.runtime.HttpFirewall;
import dev.chainsmith.runtime.StrictHttpFirewall;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import dev.chainsmith.runtime.internal.firewall.StrictRequest;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.Selection;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes each dispatch one way: firewall, routing, members, out. */
public final class Dispatcher {
  private final HttpFirewall firewall;
  private final Router router;
  private final Refusals refusals;
  private final FilterChainDecorator[] decorators;
  private final Runnable[] cleanUps;
  private final List<Consumer<Dispatch>> onEntry;
  private final List<Consumer<Dispatch>> onLaterEntry;
  private final List<Predicate<HttpServletRequest>> welcomeForwards;

  /** Gets a request whose URI is not its plain path, with that path, and may refuse it. */
  private final BiConsumer<HttpServletRequest, String> onRespeltPath;

  /** Whether this thread is inside a dispatch. A JDK type, so it pins no class loader. */
  @SuppressWarnings("ThreadLocalUsage") // Each proxy has its own.
  private final ThreadLocal<boolean[]> inside = ThreadLocal.withInitial(() -> new boolean[1]);

  public Dispatcher(
      HttpFirewall firewall,
      Router router,
      Refusals refusals,
      List<FilterChainDecorator> decorators,
      List<Runnable> cleanUps,
      IntegrationPlugs plugs,
      BiConsumer<HttpServletRequest, String> onRespeltPath) {
    this.firewall = firewall;
    this.router = router;
    this.refusals = refusals;
    this.decorators = decorators.toArray(new FilterChainDecorator[0]);
    this.cleanUps = cleanUps.toArray(new Runnable[0]);
    onEntry = List.copyOf(plugs.onEntry);
    onLaterEntry = List.copyOf(plugs.onLaterEntry);
    welcomeForwards = List.copyOf(plugs.welcomeForwards);
    this.onRespeltPath = onRespeltPath;
  }

  public void dispatch(
      HttpServletRequest request, HttpServletResponse response, FilterChain application)
      throws IOException, ServletException {
    boolean[] flag = inside.get();
    DispatcherType type = request.getDispatcherType();
    boolean nested = flag[0];
    Dispatch dispatch = new Dispatch(router, request, type, nested, application);
    flag[0] = true;
    try {
      for (int i = 0; i < onEntry.size(); i++) {
        onEntry.get(i).accept(dispatch);
      }
      if (type != DispatcherType.REQUEST) {
        onLaterEntry.forEach(plug -> plug.accept(dispatch));
      }
      run(dispatch, route(dispatch), response);
    } catch (IOException | ServletException | RuntimeException e) {
      if (!refusals.answer(e, dispatch, response)) {
        throw e;
      }
    } finally {
      try {
        if (!dispatch.nested) {
          flag[0] = false;
          cleanUp();
        }
        refusals.logIfCaught(dispatch);
      } finally {
        dispatch.leave();
      }
    }
  }

  /** Returns the request that the members get. */
  private FirewalledRequest route(Dispatch dispatch) {
    Dispatch folder = dispatch.nested ? folderOfWelcomePage(dispatch) : null;
    dispatch.welcomePage = folder != null;
    FirewalledRequest checked =
        firewall instanceof StrictHttpFirewall strict
            ? strict.getFirewalledRequest(dispatch.request)
            : OwnFirewall.ask(firewall, dispatch.request);
    RequestPath path = RequestPath.ofChecked(checked);
    Selection selection = PathReadings.select(router, checked, path, dispatch.type);
    dispatch.selection =
        folder == null
            ? selection
            : PathReadings.ofWelcomePage(
                router, checked, path.decoded, folder.selection, selection);
    PathReadings.checkHandshake(router, dispatch, checked, path.decoded);
    if (dispatch.type == DispatcherType.REQUEST && !path.isPlain) {
      onRespeltPath.accept(checked, path.decoded);
    }
    if (checked instanceof StrictRequest strict) {
      strict.routing = dispatch;
    } else {
      OwnFirewall.attach(checked, dispatch);
    }
    return checked;
  }

  /** The client's request that this dispatch serves a welcome page for, if it does. */
  private @Nullable Dispatch folderOfWelcomePage(Dispatch dispatch) {
    Dispatch outer = dispatch.type == DispatcherType.FORWARD ? Dispatch.of(dispatch.request) : null;
    return outer != null
            && outer.type == DispatcherType.REQUEST
            && welcomeForwards.stream().anyMatch(test -> test.test(dispatch.request))
        ? outer
        : null;
  }

  private void run(Dispatch dispatch, FirewalledRequest checked, HttpServletResponse response)
      throws IOException, ServletException {
    if (Log.LOGGER.isLoggable(Level.DEBUG)) {
      DebugLog.follow(dispatch);
    }
    if (dispatch.selection == Selection.DENIED) {
      response.sendError(HttpServletResponse.SC_FORBIDDEN);
      return;
    }
    HttpServletResponse guarded =
        firewall instanceof StrictHttpFirewall strict
            ? strict.getFirewalledResponse(response)
            : OwnFirewall.response(firewall, dispatch.request, response);
    if (decorators.length == 0) {
      dispatch.step(0, checked, guarded);
      return;
    }
    FilterChain chain = new Step(dispatch, 0);
    for (int i = decorators.length - 1; i >= 0; i--) {
      chain = decorators[i].decorateChain(dispatch.chainName(), chain);
    }
    chain.doFilter(checked, guarded);
  }

  private void cleanUp() {
    for (Runnable cleanUp : cleanUps) {
      try {
        cleanUp.run();
      } catch (RuntimeException e) {
        Log.LOGGER.log(Level.WARNING, "A clean-up hook failed", e);
      }
    }
  }
}
