package shop

import dev.chainsmith.annotations.ChainConfig
import dev.chainsmith.annotations.ChainMember
import jakarta.servlet.FilterChain
import jakarta.servlet.annotation.WebInitParam
import jakarta.servlet.http.HttpFilter
import jakarta.servlet.http.HttpServletRequest
import jakarta.servlet.http.HttpServletResponse
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.context.annotation.Import
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.RestController

@SpringBootApplication
@Import(FilterChainConfiguration::class)
@ChainConfig(guards = [Token::class], unguarded = ["GET /api/catalogue", "GET /api/invoices/*"])
class Shop

@ChainMember(
    order = 1,
    pattern = ["/api/**"],
    placeholders = true,
    initParams = [WebInitParam(name = "token", value = "\${shop.token}")],
)
class Token : HttpFilter() {
    override fun doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
        if (request.getHeader("Token") == getInitParameter("token")) {
            chain.doFilter(request, response)
        } else {
            response.status = 401
        }
    }
}

@JvmInline
value class OrderId(val text: String)

@RestController
class Orders {
    @GetMapping("/api/orders")
    fun all() = "all"

    @GetMapping("/api/orders/{id}")
    fun one(@PathVariable id: OrderId) = "order ${id.text}"

    @GetMapping("/api/new")
    fun new() = "new"

    @JvmSynthetic
    @GetMapping("/synthetic")
    fun synthetic() = "never mapped"
}
