<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fepls</groupId>
    <artifactId>fepls</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>fepls-producer</artifactId>
  <description>Prices in, minute returns out.</description>

  <dependencies>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-estimator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-display</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-http</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fepls</groupId>
      <artifactId>fepls-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.parquet</groupId>
      <artifactId>parquet-column</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
    </dependency>
    <dependency>
      <groupId>org.brotli</groupId>
      <artifactId>dec</artifactId>
    </dependency>
  </dependencies>
</project>
