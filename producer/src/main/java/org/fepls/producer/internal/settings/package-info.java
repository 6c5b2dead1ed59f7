/** The file of settings, as people save it. */
package org.fepls.producer.internal.settings;
