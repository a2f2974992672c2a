package dev.chainsmith.demo;

import dev.chainsmith.annotations.Behind;
import jakarta.servlet.annotation.WebServlet;

/** No other guard will do here. */
@WebServlet("/admin/users/*")
@Behind(AdminFilter.class)
final class Users extends Page {
  private static final long serialVersionUID = 1;
}
