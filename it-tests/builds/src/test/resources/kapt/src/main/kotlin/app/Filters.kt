package app

import dev.chainsmith.annotations.Chain
import dev.chainsmith.annotations.ChainMember
import dev.chainsmith.annotations.RequireFilter
import jakarta.servlet.Filter
import jakarta.servlet.FilterChain
import jakarta.servlet.ServletRequest
import jakarta.servlet.ServletResponse

const val API = "/api/**"

abstract class Passing : Filter {
    override fun doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain) =
        chain.doFilter(request, response)
}

@ChainMember(order = 10)
@ChainMember(chain = ["api"], order = 10)
class Log : Passing()

@ChainMember(chain = ["api"], after = [Log::class])
class Token(val realm: String = "shop") : Passing()

class Cors : Passing()

class Etag : Passing()

class Csrf : Passing()

@Chain(name = "api", pattern = [API])
@RequireFilter(filter = Token::class, pattern = [API])
class Routes {
    companion object {
        @JvmStatic
        @ChainMember(order = 20)
        fun cors(): Cors = Cors()
    }
}

object Caching {
    @JvmStatic
    @ChainMember(order = 30)
    fun etag(): Etag = Etag()
}

@ChainMember(order = 40)
fun csrf(): Csrf = Csrf()

fun proxy() = FilterChainConfiguration.create()
