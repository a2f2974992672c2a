package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.sample.StampFilter;
import dev.chainsmith.sample.TrailFilter;
import jakarta.annotation.PreDestroy;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebInitParam;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.autoproxy.BeanNameAutoProxyCreator;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Scope;

/** Between Spring, the server and the proxy, each member is started once and stopped once. */
@Chain(name = "life", pattern = "/life/**")
class LifecycleTest {
  static class Plain extends TrailFilter {
    private final Events events;

    Plain(Events events) {
      super("plain");
      this.events = events;
    }

    @Override
    public void init(FilterConfig config) throws ServletException {
      events.add(
          "init "
              + config.getFilterName()
              + " "
              + config.getInitParameter("size")
              + " on "
              + config.getServletContext().getServerInfo().split("/", -1)[0]);
    }

    @Override
    public void destroy() {
      events.add("destroy");
    }
  }

  @ChainMember(
      chain = "life",
      order = 1,
      optional = true,
      initParams = @WebInitParam(name = "size", value = "3"))
  static class Sized extends Plain {
    Sized(Events events) {
      super(events);
    }
  }

  @Import({Events.class, Sized.class})
  static class Ordinary {}

  @Import(Events.class)
  static class WithDestroyMethod {
    @Bean(destroyMethod = "destroy")
    Sized sized(Events events) {
      return new Sized(events);
    }
  }

  static class Annotated extends Sized {
    Annotated(Events events) {
      super(events);
    }

    @Override
    @PreDestroy
    public void destroy() {
      super.destroy();
    }
  }

  @Import({Events.class, Annotated.class})
  static class WithPreDestroy {}

  static class Disposable extends Sized implements DisposableBean {
    Disposable(Events events) {
      super(events);
    }
  }

  @Import({Events.class, Disposable.class})
  static class AsDisposableBean {}

  @Import(Events.class)
  static class AsDisposablePrototype {
    @Bean
    @Scope("prototype")
    Sized sized(Events events) {
      return new Disposable(events);
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Ordinary.class,
        WithDestroyMethod.class,
        WithPreDestroy.class,
        AsDisposableBean.class,
        AsDisposablePrototype.class
      })
  void aPlainFilterGetsInitAndDestroy(Class<?> declaration) throws Exception {
    assertThat(eventsOf(declaration, "plain"))
        .containsExactly("init sized 3 on Apache Tomcat", "destroy");
  }

  static class Generic extends StampFilter {
    private final Events events;

    Generic(Events events) {
      super("generic");
      this.events = events;
    }

    @Override
    protected void initFilterBean() {
      events.add(getFilterConfig() == null ? "started as a bean" : "started as a filter");
    }

    @Override
    public void destroy() {
      events.add("destroy");
    }
  }

  @Import(Events.class)
  static class WithoutParameters {
    @Bean
    @ChainMember(chain = "life", order = 2, optional = true)
    Generic generic(Events events) {
      return new Generic(events);
    }
  }

  @Test
  void aGenericFilterBeanIsLeftToSpring() throws Exception {
    assertThat(eventsOf(WithoutParameters.class, "generic"))
        .containsExactly("started as a bean", "destroy");
  }

  @Import(Events.class)
  static class WithParameters {
    @Bean
    static BeanNameAutoProxyCreator proxies() {
      BeanNameAutoProxyCreator creator = new BeanNameAutoProxyCreator();
      creator.setBeanNames("configured");
      creator.setProxyTargetClass(true);
      return creator;
    }

    @Bean
    @ChainMember(
        chain = "life",
        order = 3,
        optional = true,
        initParams = @WebInitParam(name = "mark", value = "bound"))
    Generic configured(Events events) {
      return new Generic(events);
    }
  }

  @Test
  void aGenericFilterBeanGetsInitToBindItsParametersEvenBehindAProxy() throws Exception {
    assertThat(eventsOf(WithParameters.class, "bound"))
        .containsExactly("started as a bean", "started as a filter", "destroy");
  }

  @ChainMember(chain = "life", order = 4, optional = true)
  static class Foreign extends Generic {
    Foreign(Events events) {
      super(events);
    }
  }

  static class AsRegisteredSingleton {
    @Bean
    static BeanFactoryPostProcessor singletons() {
      return beans -> {
        Events events = new Events();
        beans.registerSingleton("events", events);
        beans.registerSingleton("foreign", new Foreign(events));
      };
    }
  }

  @Import(Events.class)
  static class AsFactoryBeanProduct {
    @Bean
    FactoryBean<Foreign> foreign(Events events) {
      return new FactoryBean<>() {
        @Override
        public Foreign getObject() {
          return new Foreign(events);
        }

        @Override
        public Class<?> getObjectType() {
          return Foreign.class;
        }
      };
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {AsRegisteredSingleton.class, AsFactoryBeanProduct.class})
  void aGenericFilterBeanThatSpringDoesNotManageGetsBothCalls(Class<?> declaration)
      throws Exception {
    assertThat(eventsOf(declaration, "generic")).containsExactly("started as a filter", "destroy");
  }

  static class Failing {
    @Bean
    Sized sized(Events events) {
      return new Sized(events);
    }

    @Bean
    @ChainMember(chain = "life", order = 5, optional = true)
    Filter failing(Events events) {
      return new Plain(events) {
        @Override
        public void init(FilterConfig config) throws ServletException {
          throw new ServletException("no key file");
        }
      };
    }
  }

  @Test
  void aFailedInitStopsStartUpAndTheMembersAlreadyStarted() {
    Events events = new Events();
    SpringApplication application = new SpringApplication(BootApp.TestMembers.class, Failing.class);
    application.addInitializers(
        context -> context.getBeanFactory().registerSingleton("events", events));

    assertThatThrownBy(() -> application.run("--server.port=0").close())
        .hasMessageContaining("Unable to start web server");
    assertThat(events.all()).containsExactly("init sized 3 on Apache Tomcat", "destroy");
  }

  private static List<String> eventsOf(Class<?> declaration, String trail) throws Exception {
    Events events;
    try (BootApp app = BootApp.testMembersWith(declaration)) {
      events = app.bean(Events.class);
      assertThat(app.get("/life")).isEqualTo(Reply.ok(trail));
    }
    return events.all();
  }
}
