/** The exception for input that the caller can mend. */
package org.splinefolio.base;
