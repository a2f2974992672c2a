package app.public

import dev.chainsmith.annotations.ChainMember
import jakarta.servlet.http.HttpFilter

@ChainMember(order = 5) class RateLimit : HttpFilter()
