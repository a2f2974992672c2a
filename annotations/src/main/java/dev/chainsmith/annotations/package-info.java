/** Declares filter chains. Start with {@link dev.chainsmith.annotations.ChainMember}. */
package dev.chainsmith.annotations;
