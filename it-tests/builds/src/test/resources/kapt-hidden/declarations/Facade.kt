@file:JvmName("final")

package app

import dev.chainsmith.annotations.ChainMember

@ChainMember(order = 112) fun inFile(): Cors = Cors()
