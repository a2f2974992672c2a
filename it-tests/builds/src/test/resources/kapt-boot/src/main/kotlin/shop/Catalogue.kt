package shop.public

import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.RestController

@RestController
class Catalogue {
    @GetMapping("/api/catalogue")
    fun list() = "catalogue"
}
