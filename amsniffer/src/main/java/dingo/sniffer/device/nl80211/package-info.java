/** Tunes a mac80211 radio and reads its channel busy time over generic netlink, without starting a process. */
@NullMarked
package dingo.sniffer.device.nl80211;

import org.jspecify.annotations.NullMarked;
