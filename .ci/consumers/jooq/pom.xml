<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>consumer</groupId><artifactId>consumers</artifactId><version>1</version></parent>
  <artifactId>with-jooq</artifactId>
  <dependencies>
    <dependency><groupId>dev.linkage</groupId><artifactId>jsonapi-jooq</artifactId></dependency>
    <dependency><groupId>com.h2database</groupId><artifactId>h2</artifactId><version>2.5.252</version></dependency>
  </dependencies>
</project>
