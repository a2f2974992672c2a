package app

import dev.chainsmith.annotations.*
import jakarta.servlet.Filter

@ChainMember(order = 101) class `Odd Name` : Passing()

@ChainMember(order = 102) class native : Passing()

class default {
    @ChainMember(order = 103) class Inside : Passing()
}

class Twin {
    @ChainMember(order = 104) class Twin : Passing()
}

@ChainMember(order = 105) fun new(): Filter = Cors()

@ChainMember(order = 106) fun `with space`(): Filter = Cors()

@JvmSynthetic @ChainMember(order = 107) fun synthetic(): Filter = Cors()

@Deprecated("", level = DeprecationLevel.HIDDEN) @ChainMember(order = 108) fun withdrawn(): Filter = Cors()

@JvmInline value class Limit(val count: Int)

@ChainMember(order = 109) fun limited(limit: Limit): Filter = Token("$limit")

@ChainMember(order = 110) fun rate(): app.public.RateLimit = app.public.RateLimit()

fun local(): Filter {
    @ChainMember(order = 111)
    class Local : Passing()
    return Local()
}

@Chain(name = "assets", pattern = ["/css/**"], unfiltered = true)
@Chain(name = "images", pattern = ["/img/**"], unfiltered = true)
class `Static Files`

@RequireFilter(filter = Token::class, pattern = ["/**"]) class `The Rules`

@ChainConfig(denyUnmatched = true) class `The Settings`
