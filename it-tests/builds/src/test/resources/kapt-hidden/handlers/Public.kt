package shop.public

import jakarta.servlet.annotation.WebServlet
import jakarta.servlet.http.*
import jakarta.websocket.server.ServerEndpoint
import jakarta.ws.rs.*
import shop.HIDDEN

class Body

open class Items {
    @GET fun all() = ""
}

class RareItems : Items() {
    @DELETE fun burn() = ""
}

abstract class Crud<T> {
    @PUT open fun save(item: T) = ""
}

@Path("$HIDDEN/catalogue")
class Catalogue : Crud<Body>() {
    override fun save(item: Body) = ""
}

@WebServlet("$HIDDEN/files/*")
class Files : HttpServlet() {
    override fun doGet(request: HttpServletRequest, response: HttpServletResponse) {}
}

/** A test takes this class away, as if it were in an absent library. */
class Optional

@WebServlet("$HIDDEN/partial")
class Partial : HttpServlet() {
    fun use(optional: Optional) = "$optional"
}

@ServerEndpoint("$HIDDEN/chat/{room}")
class Chat
