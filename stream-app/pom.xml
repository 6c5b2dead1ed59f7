<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fepls</groupId>
    <artifactId>fepls</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>fepls-stream-app</artifactId>
  <description>The monitor as a Kafka Streams topology.</description>

  <dependencies>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-health</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-monitor</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams-test-utils</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-monitor</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
