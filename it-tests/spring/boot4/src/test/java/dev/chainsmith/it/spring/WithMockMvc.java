package dev.chainsmith.it.spring;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;

/** Lets shared tests use an annotation whose package differs between Boot's versions. */
@Retention(RetentionPolicy.RUNTIME)
@AutoConfigureMockMvc
@interface WithMockMvc {}
