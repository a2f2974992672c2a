package shop

import dev.chainsmith.annotations.*
import jakarta.servlet.annotation.WebServlet
import jakarta.servlet.http.*
import jakarta.ws.rs.*

/** Where the handlers that kapt hides are. A test moves them out from behind the guard. */
const val HIDDEN = "/api"

@ChainConfig(guards = [Token::class])
class Routes

@ChainMember(order = 1, pattern = ["/api/**", "/admin/**"], exclude = ["/api/help/**"])
class Token : HttpFilter()

@ChainMember(order = 2, pattern = ["/admin/**"])
class Admin : HttpFilter()

@JvmInline
value class OrderId(val text: String)

interface Inherited {
    @GET @Path("$HIDDEN/inherited/{id}") fun inherited(@PathParam("id") id: OrderId): String
}

@Path("/")
class Orders : Inherited {
    @GET @Path("/api/plain") fun plain() = ""

    @GET @Path("/api/internal") internal fun withinModule() = ""

    @GET @Path("/api/suspend") suspend fun suspending() = ""

    @get:GET @get:Path("/api/property") val property = ""

    @GET @Path("/api/overload") fun overload() = ""

    @POST @Path("$HIDDEN/overload") fun overload(body: shop.public.Body) = "$body"

    @GET @Path("$HIDDEN/export/{id}") fun export(@PathParam("id") id: OrderId) = id.text

    @GET @Path("$HIDDEN/returned") fun returned() = OrderId("")

    @GET @Path("$HIDDEN/unsigned") fun unsigned(@QueryParam("n") n: UInt) = "$n"

    @GET @Path("$HIDDEN/result") fun result() = Result.success("")

    @GET @Path("$HIDDEN/new") fun new() = ""

    @GET @Path("$HIDDEN/spaced") fun `with space`() = ""

    @GET @Path("$HIDDEN/renamed") @JvmName("re-named") fun renamed() = ""

    @GET @Path("$HIDDEN/body") fun body() = shop.public.Body()

    @Path("$HIDDEN/items") fun items(): shop.public.Items = shop.public.RareItems()

    override fun inherited(id: OrderId) = id.text

    @Unguarded("Anyone may ask") @GET @Path("/status/{id}") fun status(@PathParam("id") id: OrderId) = id.text

    @GET @Path("/synthetic") @JvmSynthetic fun synthetic() = ""

    @GET @Path("/withdrawn") @Deprecated("", level = DeprecationLevel.HIDDEN) fun withdrawn() = ""
}

/** kapt shows it with no handler for its claim. */
@Behind(Admin::class)
@Path("/")
class Reports {
    @GET @Path("/admin/reports/{id}") fun report(@PathParam("id") id: OrderId) = id.text
}

@Behind(Admin::class)
annotation class `admin-only`

class Audit {
    @Behind(Admin::class)
    annotation class Audit
}

/** kapt hides one of these claims with its handler, and the other without. */
@Path("/")
class Ledgers {
    @`admin-only` @GET @Path("/admin/reports") fun new() = ""

    @Audit.Audit @POST @Path("/admin/reports") fun close() = ""
}

@Path("$HIDDEN/odd")
class `Odd Name` {
    @GET fun get() = ""
}

@Path("$HIDDEN/native")
class native {
    @GET fun get() = ""
}

class Twin {
    class Twin {
        @Path("$HIDDEN/twin")
        class Inner {
            @GET fun get() = ""
        }
    }
}

fun local(): Any {
    @Path("$HIDDEN/local")
    class Local {
        @GET fun get() = ""
    }
    return Local()
}

/** The container calls it all the same. */
@WebServlet("$HIDDEN/quiet")
class Quiet : HttpServlet() {
    @JvmSynthetic override fun doGet(request: HttpServletRequest, response: HttpServletResponse) {}

    @Unguarded("Anyone may post") override fun doPost(request: HttpServletRequest, response: HttpServletResponse) {}
}
