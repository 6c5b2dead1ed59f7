<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fepls</groupId>
    <artifactId>fepls</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>fepls-monitor</artifactId>
  <description>Minutes in, forecasts and alerts out, as a library that needs no Kafka.</description>

  <dependencies>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-display</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-estimator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-schemas</artifactId>
      <exclusions>
        <!-- Only the Avro records and the names are used, and they need no Kafka. -->
        <exclusion>
          <groupId>org.apache.kafka</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <!-- The topology's tests use this module's markets. A build without tests still has to find the jar. -->
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
