<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.chainsmith</groupId>
    <artifactId>chainsmith-it-tests</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>chainsmith-it-peers</artifactId>
  <packaging>pom</packaging>
  <description>Compares Chainsmith with Spring and Spring Security, and fuzzes its parsers.</description>
</project>
