package dev.chainsmith.it.containers.harness;

import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;

/** Serves a handler on a free loopback port. It uses only what Jetty 11 and 12 have in common. */
public final class LoopbackJetty {
  private LoopbackJetty() {}

  public static Server serve(Handler handler) throws Exception {
    return serve(new HttpConfiguration(), handler);
  }

  static Server serve(HttpConfiguration http, Handler handler) throws Exception {
    var jetty = new org.eclipse.jetty.server.Server();
    ServerConnector connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
    connector.setHost(Server.LOOPBACK);
    jetty.addConnector(connector);
    jetty.setHandler(handler);
    try {
      jetty.start();
    } catch (Exception e) {
      jetty.stop();
      throw e;
    }
    return new Server(connector.getLocalPort(), jetty::stop);
  }
}
