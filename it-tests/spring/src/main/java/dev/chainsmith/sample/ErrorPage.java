package dev.chainsmith.sample;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.View;

/** Boot renders the view of this name for a browser's failed request. */
@Component("error")
class ErrorPage implements View {
  @Override
  public String getContentType() {
    return "text/html";
  }

  @Override
  public void render(
      @Nullable Map<String, ?> model, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.getWriter().print("error page: " + Trail.of(request));
  }
}
