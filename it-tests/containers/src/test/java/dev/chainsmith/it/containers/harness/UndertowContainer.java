package dev.chainsmith.it.containers.harness;

import dev.chainsmith.it.containers.harness.Container.Mode;
import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.handlers.PathHandler;
import io.undertow.server.handlers.resource.PathResourceManager;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.servlet.api.FilterInfo;
import io.undertow.servlet.api.ServletContainerInitializerInfo;
import io.undertow.servlet.util.ImmediateInstanceFactory;
import io.undertow.websockets.jsr.WebSocketDeploymentInfo;
import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Undertow 2.3. It reads no {@code web.xml}, so the descriptor goes through its API. */
final class UndertowContainer implements Container {
  @Override
  public Server start(Mode mode, List<Application> applications) throws Exception {
    PathHandler contexts = new PathHandler();
    List<DeploymentManager> managers = new ArrayList<>();
    for (Application application : applications) {
      DeploymentInfo deployment = describe(application);
      DeploymentManager manager = Servlets.newContainer().addDeployment(deployment);
      manager.deploy();
      contexts.addPrefixPath(deployment.getContextPath(), manager.start());
      managers.add(manager);
    }
    Undertow.Builder builder =
        Undertow.builder().addHttpListener(0, Server.LOOPBACK).setHandler(contexts);
    if (mode != Mode.DEFAULT) {
      builder.setServerOption(
          UndertowOptions.ALLOW_UNESCAPED_CHARACTERS_IN_URL, mode == Mode.UNUSUAL);
      builder.setServerOption(UndertowOptions.DECODE_SLASH, true);
    }
    Undertow undertow = builder.build();
    undertow.start();
    InetSocketAddress address = (InetSocketAddress) undertow.getListenerInfo().get(0).getAddress();
    return new Server(
        address.getPort(),
        () -> {
          undertow.stop();
          for (DeploymentManager manager : managers) {
            manager.stop();
            manager.undeploy();
          }
        });
  }

  private static DeploymentInfo describe(Application application) throws IOException {
    DeploymentInfo deployment =
        Servlets.deployment()
            .setDeploymentName("application" + application.contextPath)
            .setContextPath(application.contextPath.isEmpty() ? "/" : application.contextPath)
            .setClassLoader(UndertowContainer.class.getClassLoader())
            .setResourceManager(new PathResourceManager(application.unpack()))
            .setEagerFilterInit(application.eagerFilters)
            .addServletContextAttribute(
                WebSocketDeploymentInfo.ATTRIBUTE_NAME, new WebSocketDeploymentInfo())
            .addWelcomePages(application.welcomeFiles)
            .addServletContainerInitializer(
                new ServletContainerInitializerInfo(
                    application.initializer.getClass(),
                    new ImmediateInstanceFactory<>(application.initializer),
                    Set.of()));
    for (String path : application.errorPages) {
      deployment.addErrorPage(Servlets.errorPage(path));
    }
    for (Application.DeclaredFilter declared : application.filters) {
      FilterInfo filter = Servlets.filter(declared.name(), declared.type()).setAsyncSupported(true);
      declared.parameters().forEach(filter::addInitParam);
      deployment.addFilter(filter);
      for (DispatcherType type : DispatcherType.values()) {
        deployment.addFilterUrlMapping(declared.name(), "/*", type);
      }
    }
    return deployment;
  }
}
