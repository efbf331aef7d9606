/** What every suite shares: the real storms, and the table that it prints. */
@NullMarked
package io.firstlook.benchmarks.suite;

import org.jspecify.annotations.NullMarked;
