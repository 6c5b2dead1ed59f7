/** Nested records, such as JSON's, as flat rows. A file of them and a topic of them are read alike. */
package org.fepls.producer.file.internal.nested;
