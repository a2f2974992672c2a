package shop;

import dev.chainsmith.annotations.*;
import dev.chainsmith.processor.Agree;
import dev.chainsmith.processor.Pass;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.annotation.WebInitParam;

@ChainConfig(denyUnmatched = true, ignoreCase = true, strictTrailingSlash = true)
@Chain(name = "assets", pattern = {"/css/**", "/js/**"}, methods = "GET", unfiltered = true)
@Chain(name = "<b>`odd`|\"name\"", pattern = "/{v:v1|v2}/é/**", order = 1, matcher = {Shop.Office.class, Shop.Json.class})
@Chain(name = "api", pattern = "/api/**", exclude = "/api/docs/**")
@RequireFilter(filter = Shop.URLToken.class, pattern = "/api/**", exclude = "/api/login")
class Shop {
  static class Office extends Agree {
    Office(String range) {}
  }

  static class Json extends Agree {}

  @ChainMember(chain = "*", order = FilterOrder.CHANNEL, exclude = "/api/login",
      dispatchers = {DispatcherType.ERROR, DispatcherType.REQUEST})
  static Filter log() throws java.io.IOException {
    return new Audit<String>();
  }

  @ChainMember(chain = "api", order = FilterOrder.AUTHENTICATION, exclude = "/api/login",
      initParams = @WebInitParam(name = "realm", value = "\"shop\""))
  static class URLToken extends Pass {
    URLToken(String secret) {}
  }

  @ChainMember(chain = "api", after = URLToken.class, methods = {"POST", "DELETE"}, optional = true)
  static class Audit<T> extends Pass {}
}
