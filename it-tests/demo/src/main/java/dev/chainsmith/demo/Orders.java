package dev.chainsmith.demo;

import jakarta.servlet.annotation.WebServlet;

/** It claims nothing, so the build proves that it is behind one of the guards. */
@WebServlet("/api/orders/*")
final class Orders extends Page {
  private static final long serialVersionUID = 1;
}
