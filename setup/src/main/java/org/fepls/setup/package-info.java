/** The settings, and the rules, clusters and replays that are set up from them. */
package org.fepls.setup;
