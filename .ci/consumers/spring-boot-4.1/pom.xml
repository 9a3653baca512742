<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>consumer</groupId><artifactId>consumers</artifactId><version>1</version></parent>
  <artifactId>with-spring-boot-4.1</artifactId>
  <properties><spring-boot.version>4.1.3</spring-boot.version></properties>
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-dependencies</artifactId>
        <version>${spring-boot.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>
  <dependencies>
    <dependency><groupId>dev.linkage</groupId><artifactId>jsonapi-spring-boot</artifactId></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-webmvc</artifactId></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-data-jpa</artifactId></dependency>
    <dependency><groupId>com.h2database</groupId><artifactId>h2</artifactId><version>2.5.252</version></dependency>
  </dependencies>
  <build>
    <sourceDirectory>../spring-boot-jpa/src/main/java</sourceDirectory>
    <resources><resource><directory>../spring-boot-jpa/src/main/resources</directory></resource></resources>
  </build>
</project>
