/** How wrong a period is. */
package org.splinefolio.bellman.internal.audit;
