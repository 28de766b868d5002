#!/bin/sh
# Stands in for the tool that it is named after, on a monitor whose state is the files in $BOX.
tool=${0##*/}
case $tool in
  cat | ls)
    for path; do :; done
    exec busybox "$tool" "$BOX$path"
    ;;
  pidof) exit 1 ;;
esac
(IFS='|' && printf '%s\n' "$tool|$*" >>"$BOX/calls")
[ ! -e "$BOX/no-$tool" ] || exit 127
read -r device <"$BOX/device"
read -r mode <"$BOX/mode"
case "$tool $*" in
  "iw dev") printf 'phy#0\n\tInterface %s\n\t\tifindex 3\n\t\ttype %s\n' "$device" "$mode" ;;
  "iw phy "*) printf '\t\tFrequencies:\n\t\t\t* 2412 MHz [1] (20.0 dBm)\n\t\t\t* 2437 MHz [6] (20.0 dBm)\n' ;;
  "iw "*" set type "*) echo "$5" >"$BOX/mode" ;;
  "iw "*" freq 2484"*) printf 'command failed: Invalid argument (-22)' && exit 234 ;;
  "iw "*" freq 2462"*) exec sleep 300 ;;
  "ip "*" up") echo 0x1003 >"$BOX/sys/class/net/$device/flags" ;;
  "ip "*" down") echo 0x1002 >"$BOX/sys/class/net/$device/flags" ;;
  "tcpdump -h") exec busybox cat "$BOX/help" ;;
  "tcpdump "*)
    read -r link <"$BOX/link"
    trap 'echo "tcpdump: 9 packets captured, 16 packets received by filter, 7 packets dropped by kernel" >&2' USR1
    echo "tcpdump: listening on $2, link-type $link (802.11), snapshot length $4 bytes" >&2
    if [ -e "$BOX/$4.after" ]; then
      until [ -e "$BOX/$(busybox cat "$BOX/$4.after")" ]; do sleep 0.1 >/dev/null 2>&1; done
    fi
    [ ! -e "$BOX/$4.pcap" ] || busybox cat "$BOX/$4.pcap"
    : >"$BOX/$4.sent"
    until [ -e "$BOX/unplugged" ]; do sleep 0.1 >/dev/null 2>&1; done
    echo "tcpdump: pcap_loop: The interface disappeared" >&2
    exit 1
    ;;
esac
