/** The options that several commands share. Each overrides a setting, or says how to read a file. */
package org.fepls.cli.config;
