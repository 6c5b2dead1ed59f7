/** What a holding means and what it may be, for those who read holdings and those who value them. */
package org.fepls.schemas.internal.book;
