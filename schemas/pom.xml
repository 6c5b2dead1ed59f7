<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fepls</groupId>
    <artifactId>fepls</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>fepls-schemas</artifactId>
  <description>The topics, their Avro schemas, and the wire format.</description>

  <dependencies>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-http</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>commons-codec</groupId>
      <artifactId>commons-codec</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.avro</groupId>
        <artifactId>avro-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>schema</goal>
            </goals>
            <configuration>
              <stringType>String</stringType>
              <createSetters>false</createSetters>
              <templateDirectory>${project.basedir}/src/main/avro-templates/</templateDirectory>
              <imports>
                <import>${project.basedir}/src/main/avro/BaselineBounds.avsc</import>
                <import>${project.basedir}/src/main/avro/Bound.avsc</import>
                <import>${project.basedir}/src/main/avro/Contribution.avsc</import>
                <import>${project.basedir}/src/main/avro/Holding.avsc</import>
                <import>${project.basedir}/src/main/avro/HoldingProfit.avsc</import>
                <import>${project.basedir}/src/main/avro/StalePrice.avsc</import>
              </imports>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
