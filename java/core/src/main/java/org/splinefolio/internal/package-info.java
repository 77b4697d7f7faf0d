/** What the project's own modules need from behind the facade. */
package org.splinefolio.internal;
