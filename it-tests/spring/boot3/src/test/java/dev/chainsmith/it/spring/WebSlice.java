package dev.chainsmith.it.spring;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;

/** Lets shared tests use an annotation whose package differs between Boot's versions. */
@Retention(RetentionPolicy.RUNTIME)
@WebMvcTest
@interface WebSlice {}
