package dev.chainsmith.sample;

import jakarta.servlet.http.HttpServletRequest;
import java.util.concurrent.Callable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.View;

/** Answers with the request's trail. */
@Controller
public class ShopController {
  @RequestMapping("/**")
  @ResponseBody
  String page(HttpServletRequest request) {
    return Trail.of(request);
  }

  @GetMapping("/api/later")
  Callable<View> later() {
    // The view is rendered in the ASYNC dispatch, so it sees that dispatch's marks too.
    return () -> (model, request, response) -> response.getWriter().print(Trail.of(request));
  }

  @GetMapping("/*/broken")
  String broken() {
    throw new IllegalStateException("broken on purpose");
  }
}
