<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>consumer</groupId><artifactId>consumers</artifactId><version>1</version></parent>
  <artifactId>with-hibernate</artifactId>
  <dependencies>
    <dependency><groupId>dev.linkage</groupId><artifactId>jsonapi-hibernate</artifactId></dependency>
    <dependency><groupId>com.h2database</groupId><artifactId>h2</artifactId><version>2.5.252</version></dependency>
    <!-- Only for the module path, where the transaction API that Hibernate brings requires it. -->
    <dependency><groupId>jakarta.enterprise</groupId><artifactId>jakarta.enterprise.cdi-api</artifactId><version>4.0.1</version></dependency>
  </dependencies>
</project>
