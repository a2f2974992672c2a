package dev.chainsmith.demo;

import dev.chainsmith.annotations.Unguarded;
import jakarta.servlet.annotation.WebServlet;

/** Whatever no other page serves. */
@WebServlet("/")
@Unguarded("Anyone may look around")
final class ShopWindow extends Page {
  private static final long serialVersionUID = 1;
}
