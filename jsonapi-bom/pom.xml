<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, whose versions of Jackson, Hibernate and the rest it would impose on those who import it. -->
  <groupId>dev.linkage</groupId>
  <artifactId>jsonapi-bom</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>

  <name>Linkage BOM</name>
  <description>Keeps the modules of Linkage at one version.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.linkage</groupId>
        <artifactId>jsonapi-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.linkage</groupId>
        <artifactId>jsonapi-hibernate</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.linkage</groupId>
        <artifactId>jsonapi-jooq</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.linkage</groupId>
        <artifactId>jsonapi-web</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.linkage</groupId>
        <artifactId>jsonapi-openapi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.linkage</groupId>
        <artifactId>jsonapi-spring-boot</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
