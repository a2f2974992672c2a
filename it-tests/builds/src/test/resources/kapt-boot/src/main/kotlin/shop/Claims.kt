package shop

import dev.chainsmith.annotations.Behind
import dev.chainsmith.annotations.ChainMember
import dev.chainsmith.annotations.Unguarded
import jakarta.servlet.http.HttpFilter
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.RestController
import org.springframework.web.servlet.ModelAndView

@ChainMember(order = 2, pattern = ["/api/audited/**"])
class Audit : HttpFilter()

/** No member runs on a forward, so only the check on each request stands before its target. */
@RestController
class Forwards {
    @Unguarded("Its target decides")
    @GetMapping("/go", "/api/go")
    fun go(@RequestParam to: String) = ModelAndView("forward:$to")
}

/** kapt shows the class, and none of its handlers. */
@RestController
class Invoices {
    @GetMapping("/api/invoices/{id}")
    fun one(@PathVariable id: OrderId) = "invoice"
}

class Audited {
    @Behind(Audit::class)
    annotation class Audited
}

interface Quiet {
    @JvmSynthetic @Behind(Audit::class) fun quiet(): String

    @JvmSynthetic @Behind(Audit::class) fun repeated(): String
}

interface Defaults {
    @Behind(Audit::class) @GetMapping("/api/audited/default") fun withBody() = "default"

    @Unguarded("It is for all") @GetMapping("/help") fun help() = "help"
}

@RestController
class Ledger : Quiet, Defaults {
    @Audited.Audited @GetMapping("/api/audited/twin") fun twin() = "twin"

    @GetMapping("/api/audited/quiet") override fun quiet() = "quiet"

    @Behind(Audit::class) @GetMapping("/api/audited/repeated") override fun repeated() = "repeated"
}
