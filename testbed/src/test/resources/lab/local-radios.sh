#!/bin/bash
# Runs in scripts/wifi-vm with 7 radios, and leaves in the folder $1 what LocalRadiosTest judges.
#
#   wlan0, wlan1   access points on channels 1 and 36, the second 80 MHz wide
#   wlan2..wlan5   for `amsniffer check`
#   wlan6          becomes radio0, under one amsniffer that meets fault after fault
set -eu
out=$1 wrapper=(env)
PATH=$PATH:/usr/sbin:/sbin
export DINGO_JAVA_OPTS="-XX:TieredStopAtLevel=1"

# await COMMAND...: until it succeeds.
await() {
  local end=$((SECONDS + 180))
  until "$@"; do
    ((SECONDS < end)) || { echo "gave up on: $*"; tail "$out"/*.err; exit 1; }
    sleep 0.5
  done
}
logged() { (($(grep -c "$1" "$out/sniffer.err") >= ${2:-1})); }
state() { { iw dev "$1" info; ip link show "$1"; } >"$out/$2.state"; }
check() {
  local name=$1 status=0
  shift
  "${wrapper[@]}" scripts/amsniffer check --listen 1s "$@" >"$out/$name.out" 2>"$out/$name.err" || status=$?
  echo "$status" >"$out/$name.status"
}
# On a slow machine an attempt can time out.
associate() { timeout 20 iw dev "$1" connect -w lab1 2412; iw dev "$1" link | grep -q Connected; }
rfkill() { echo "$1" | tee /sys/class/ieee80211/phy6/rfkill*/soft >/dev/null; }
serves_wide() { iw dev wlan1 info | grep -q 'width: 80 MHz'; }
seen_all_widths() {
  iw dev radio0 info | grep channel >>"$out/widths"
  grep -q '(2412' "$out/widths" && grep -q '(5180' "$out/widths" && grep -q '(6135' "$out/widths"
}

checks() {
  ip link set wlan2 up
  iw dev wlan2 scan freq 2412 >/dev/null # fills the survey
  check nl80211 --interface wlan2 --channels 1,36,6g:37
  state wlan2 nl80211

  iw dev wlan3 set type monitor && ip link set wlan3 up && iw dev wlan3 set channel 11
  check iw --interface wlan3 --driver iw --channels 1,14,36
  state wlan3 iw

  check iwconfig --interface wlan4 --driver iwconfig --channels 1,14,36
  state wlan4 iwconfig

  iw dev wlan3 set channel 1
  check lying --interface wlan3 --tune-command 'true {interface} {mhz}' --channels 6

  local wrapper=(setpriv --bounding-set=-all --inh-caps=-all)
  check powerless --interface wlan4
  state wlan4 powerless
}

iw reg set US
scripts/merger --listen 127.0.0.1:7400 --write "$out/merged.pcapng" 2>"$out/merger.err" &
merger=$!
scripts/amsniffer --id am01 --merger 127.0.0.1:7400 --interface radio0 \
  --channels 1,14,36,6g:37 --width 160 --strategy equal --cycle 3s 2>"$out/sniffer.err" &
sniffer=$!
printf '%s\n' interface=wlan0 ssid=lab1 hw_mode=g channel=1 >/run/ap0.conf
printf '%s\n' interface=wlan1 ssid=lab36 hw_mode=a channel=36 ieee80211n=1 'ht_capab=[HT40+]' \
  ieee80211ac=1 vht_oper_chwidth=1 vht_oper_centr_freq_seg0_idx=42 >/run/ap1.conf
hostapd -B /run/ap0.conf /run/ap1.conf
await serves_wide
await logged "no interface 'radio0'"
checks &
checker=$!

ip link set wlan6 up
iw phy phy6 interface add radio0 type monitor
await logged 'wlan6 is up on the same radio'
rfkill 1
await logged 'blocked by rfkill'
: >/run/sta.conf
wpa_supplicant -B -i wlan6 -c /run/sta.conf -P /run/sta.pid
rfkill 0
await logged 'wpa_supplicant holds wlan6'
kill "$(</run/sta.pid)"
iw dev wlan6 del
await logged 'captures again'
await seen_all_widths

iw dev radio0 del
await logged 'has vanished'
iw phy phy6 interface add radio0 type managed
await logged 'captures again' 2
rfkill 1
await logged 'blocked by rfkill' 2
rfkill 0
await logged 'captures again' 3
state radio0 running

kill "$sniffer"
wait "$sniffer"
state radio0 stopped
kill "$merger"
wait "$merger"

check serving --interface wlan0
state wlan0 serving
ip link set wlan5 up
await associate wlan5
check associated --interface wlan5
state wlan5 associated
wait "$checker"
