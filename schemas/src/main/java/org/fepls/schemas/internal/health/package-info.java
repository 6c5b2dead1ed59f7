/** What the released {@code StreamApp.latestLoss} returns, which therefore keeps its name. */
package org.fepls.schemas.internal.health;
