<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.linkage</groupId>
    <artifactId>jsonapi-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>jsonapi-jooq</artifactId>
  <name>Linkage for jOOQ</name>
  <description>Serves jOOQ tables and records as JSON:API resources.</description>

  <dependencies>
    <dependency>
      <groupId>dev.linkage</groupId>
      <artifactId>jsonapi-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jooq</groupId>
      <artifactId>jooq</artifactId>
    </dependency>
    <!-- jOOQ's Settings carry its annotations, and the compiler warns when it can't see them. -->
    <dependency>
      <groupId>jakarta.xml.bind</groupId>
      <artifactId>jakarta.xml.bind-api</artifactId>
      <version>4.0.4</version>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mariadb.jdbc</groupId>
      <artifactId>mariadb-java-client</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Generated tables and records, for the tests. -->
      <plugin>
        <groupId>org.jooq</groupId>
        <artifactId>jooq-codegen-maven</artifactId>
        <version>${jooq.version}</version>
        <executions>
          <execution>
            <phase>generate-test-sources</phase>
            <goals>
              <goal>generate</goal>
            </goals>
          </execution>
        </executions>
        <dependencies>
          <dependency>
            <groupId>com.h2database</groupId>
            <artifactId>h2</artifactId>
            <version>2.5.252</version>
          </dependency>
        </dependencies>
        <configuration>
          <logging>WARN</logging>
          <jdbc>
            <driver>org.h2.Driver</driver>
            <url>jdbc:h2:mem:library;INIT=runscript from '${project.basedir}/src/test/resources/library.sql'</url>
          </jdbc>
          <generator>
            <database>
              <inputSchema>PUBLIC</inputSchema>
              <recordVersionFields>VERSION</recordVersionFields>
              <recordTimestampFields>MODIFIED</recordTimestampFields>
              <forcedTypes>
                <forcedType>
                  <includeExpression>BOOK.LANGUAGE</includeExpression>
                  <userType>java.util.Locale</userType>
                  <lambdaConverter>
                    <from>Locale::forLanguageTag</from>
                    <to>Locale::toLanguageTag</to>
                  </lambdaConverter>
                </forcedType>
                <forcedType>
                  <includeExpression>BOOK.IN_PRINT</includeExpression>
                  <name>BOOLEAN</name>
                </forcedType>
              </forcedTypes>
            </database>
            <target>
              <packageName>dev.linkage.jsonapi.jooq.library</packageName>
              <directory>${project.build.directory}/generated-test-sources/jooq</directory>
            </target>
          </generator>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.build.testSourceDirectory}</root>
                <root>${project.build.directory}/generated-test-sources/jooq</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
