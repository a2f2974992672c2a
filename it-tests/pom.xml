<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.chainsmith</groupId>
    <artifactId>chainsmith-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>chainsmith-it-tests</artifactId>
  <packaging>pom</packaging>
  <description>The demo, and tests of Chainsmith as its users run it. Not published.</description>

  <modules>
    <module>containers</module>
    <module>peers</module>
    <module>spring</module>
    <module>builds</module>
    <module>benchmarks</module>
    <!-- Last, so that all is built before it starts to serve. -->
    <module>demo</module>
  </modules>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.chainsmith</groupId>
      <artifactId>chainsmith-runtime</artifactId>
    </dependency>
    <!-- It is used from the processor path; this only makes the reactor build it first. -->
    <dependency>
      <groupId>dev.chainsmith</groupId>
      <artifactId>chainsmith-processor</artifactId>
      <type>pom</type>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
