/** Tunes and surveys a mac80211 radio over generic netlink, without starting a process. */
@NullMarked
package dingo.sniffer.device.nl80211;

import org.jspecify.annotations.NullMarked;
