/** Reading and writing TOML, CSV and JSON, with messages that name the fault. */
package org.splinefolio.input.internal;
