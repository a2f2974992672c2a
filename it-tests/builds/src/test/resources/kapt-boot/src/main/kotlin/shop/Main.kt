package shop

import java.net.HttpURLConnection
import java.net.URI
import org.springframework.boot.runApplication

/** Starts, prints its own answers to the paths that it is given, and stops. */
fun main(paths: Array<String>) {
    runApplication<Shop>().use { context ->
        val port = context.environment.getProperty("local.server.port")
        for (path in paths) {
            println("$path: ${get(port, path, "none")}, ${get(port, path, "sesame")}")
        }
    }
}

private fun get(port: String?, path: String, token: String): String {
    val call = URI("http://127.0.0.1:$port$path").toURL().openConnection() as HttpURLConnection
    call.setRequestProperty("Token", token)
    return if (call.responseCode == 200) call.inputStream.reader().readText() else "${call.responseCode}"
}
