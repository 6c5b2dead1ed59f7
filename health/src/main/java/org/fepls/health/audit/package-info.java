/** Checks a cluster against what the app relies on, and says how to mend it. It changes nothing, and is not API. */
package org.fepls.health.audit;
