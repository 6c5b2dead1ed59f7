<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fepls</groupId>
    <artifactId>fepls</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>fepls-setup</artifactId>
  <description>The settings, and the parts that are set up from them.</description>

  <dependencies>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-producer</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-stream-app</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-dashboard</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-delivery</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-local</artifactId>
    </dependency>
  </dependencies>
</project>
