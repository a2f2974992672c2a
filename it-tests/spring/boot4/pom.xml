<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.chainsmith</groupId>
    <artifactId>chainsmith-it-spring</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>chainsmith-it-boot4</artifactId>
  <description>The shared Spring tests on Spring Boot 4.</description>

  <properties>
    <boot.version>${boot4.version}</boot.version>
    <session.version>4.2.0</session.version>
    <jersey.version>4.0.2</jersey.version>
    <jasper.version>11.0.27</jasper.version>
    <keyvalue.version>4.2.0</keyvalue.version>
    <springdoc.version>3.2.0</springdoc.version>
    <h2.version>2.5.252</h2.version>
    <h2-console.artifact>spring-boot-h2console</h2-console.artifact>
    <security-test.group>boot</security-test.group>
    <security-test.artifact>spring-boot-starter-security-test</security-test.artifact>
    <security-test.version>${boot4.version}</security-test.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-dependencies</artifactId>
        <version>${boot4.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-security</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc-test</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-webflux</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
