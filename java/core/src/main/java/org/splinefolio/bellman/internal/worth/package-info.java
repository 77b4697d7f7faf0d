/** A value function as every search reads it, in columns, whether it is stored or worked out. */
package org.splinefolio.bellman.internal.worth;
