/** Looks up what a deployment has published of one pair or book, for readers that know nothing of Kafka. */
package org.fepls.schemas.internal.lookup;
