/**
 * The one HTTP client of all modules, with the reading of {@code Retry-After} and the loop that tries again. What an
 * answer means is left to each caller. This is not API.
 */
package org.fepls.http;
