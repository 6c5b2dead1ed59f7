/** Whether the monitor can raise alerts now, as the app and any reader see it from Kafka alone. It is not API. */
package org.fepls.health;
