#!/bin/bash
# Runs in scripts/wifi-vm with 6 radios, and leaves in the folder $1 what LabDeploymentTest judges.
#
#   wlan0..wlan2   access points on channels 1, 6 and 11
#   wlan3          a station that pings the one on channel 6
#   wlan4          amsniffer "local" ──────────────────────────────┬─ merger, amcontroller
#   wlan5          in the box ── dropbear ── amsniffer "remote" ───┘
#
# The box has a network namespace and a root of its own, with only BusyBox, dropbear, tcpdump and iw in it.
set -eu
out=$1 box=/run/box
PATH=$PATH:/usr/sbin:/sbin
export DINGO_JAVA_OPTS="-XX:TieredStopAtLevel=1"

# await COMMAND...: until it succeeds.
await() {
  local end=$((SECONDS + 300))
  until "$@"; do
    ((SECONDS < end)) || { echo "gave up on: $*"; tail "$out"/*.err; exit 1; }
    sleep 0.5
  done
}
logged() { (($(grep -c "$2" "$out/$1.err") >= ${3:-1})); }
mark() { echo "${EPOCHREALTIME/./}" >"$out/$1.us"; echo "$SECONDS s: $1"; }
in_box() { ip netns exec box "$@"; }
associated() { ip netns exec station iw dev wlan3 link | grep -q Connected; }
tuned() { iw dev wlan4 info | grep -q "channel $1 " && in_box iw dev wlan5 info | grep -q "channel $1 "; }
both_hop() {
  iw dev wlan4 info | grep -o 'channel [0-9]*' >>/run/local.channels
  in_box iw dev wlan5 info | grep -o 'channel [0-9]*' >>/run/remote.channels
  (($(sort -u /run/local.channels | wc -l) >= 3 && $(sort -u /run/remote.channels | wc -l) >= 3))
}
status() { curl -fsS --noproxy '*' http://127.0.0.1:7480/api/v1/status; }
both_follow() { (($(status | grep -oE '"following": ?true' | wc -l) == 2)); }
status_says() { status >"$out/$1.json" && grep -q "$2" "$out/$1.json"; }

# beacons RADIO MHZ: how many the capture beside that radio's sniffer holds.
beacons() { tcpdump -Z root -nr "/run/$1.pcap" type mgt subtype beacon 2>/dev/null | grep -c " $2 MHz" || true; }
has_beacons() { (($(beacons "$1" "$2") >= $3)); }

# The frames that the remote sniffer has captured, by its last heartbeat.
captured() {
  curl -fsS --noproxy '*' http://127.0.0.1:7480/metrics |
    awk '/event="frames_captured",radio="remote"/ {frames = $NF} END {printf "%d", frames}'
}
has_captured() { (($(captured) >= $1)); }
await_remote_frames() { await has_captured $(($(captured) + 150)); }

# Every process in the box but the listening dropbear.
session() {
  local process
  for process in /proc/[0-9]*; do
    if [[ $process/root -ef $box && $process != "/proc/$listener" ]]; then echo "${process#/proc/}"; fi
  done
}
names() { local pid; for pid in $(session); do cat "/proc/$pid/comm" 2>/dev/null || true; done; }
is_empty() { [[ -z $(session) ]]; }
only_dropbear() { ! names | grep -qv dropbear; }
state() { { in_box iw dev wlan5 info; ip -n box link show wlan5; } >"$out/$1.state"; names >"$out/$1.left"; }

start_air() {
  local radio=0 channel
  for channel in 1 6 11; do
    printf '%s\n' interface=wlan$radio ssid=lab$channel hw_mode=g channel=$channel >/run/ap$radio.conf
    hostapd -B /run/ap$radio.conf >/dev/null
    radio=$((radio + 1))
  done
  ip address add 192.0.2.129/25 dev wlan1
  ip netns add station
  iw phy phy3 set netns name station
  printf 'network={\nssid="lab6"\nkey_mgmt=NONE\nscan_freq=2437\n}\n' >/run/station.conf
  ip netns exec station wpa_supplicant -B -i wlan3 -c /run/station.conf >/dev/null
  ip -n station address add 192.0.2.130/25 dev wlan3
  await associated
  ip netns exec station busybox ping -q -i 0.1 -s 600 192.0.2.129 >/dev/null &
}

# The box gets copies of its libraries, so that it shares no memory with the rest of the lab.
build_box() {
  local programs applet
  mapfile -t programs < <(type -P busybox dropbear tcpdump iw)
  mkdir -p $box/{bin,dev,etc,proc,sys,root/.ssh}
  cp "${programs[@]}" $box/bin
  ldd "${programs[@]}" | grep -o '/[^ ]*\.so[^ ]*' | sort -u | xargs cp -L --parents -t $box
  for applet in sh cat ls ip pidof; do ln -s busybox $box/bin/$applet; done
  printf '%s\n' root:x:0:0::/root:/bin/sh tcpdump:x:99:99::/:/bin/false >$box/etc/passwd
  ssh-keygen -q -t ed25519 -N '' -f /run/key
  cp /run/key.pub $box/root/.ssh/authorized_keys
  echo "192.0.2.2 $(dropbearkey -t ed25519 -f $box/etc/host 2>/dev/null | grep ^ssh-)" >/run/known_hosts
  ip netns add box
  iw phy phy5 set netns name box
  ip link add wire type veth peer name eth0 netns box
  ip address add 192.0.2.1/25 dev wire && ip link set wire up
  ip -n box address add 192.0.2.2/25 dev eth0 && ip -n box link set eth0 up
}

start_dropbear() {
  ip netns exec box sh -ec "mount --bind /dev $box/dev; mount -t proc proc $box/proc; mount -t sysfs sys $box/sys
    exec chroot $box /bin/dropbear -F -E -s -r /etc/host -P /etc/pid -p 192.0.2.2:22" 2>>"$out/dropbear.err" &
  listener=$!
}

# Left alone, a sniffer would stay ten minutes on a channel: if it hops, it follows the controller.
start_sniffer() {
  scripts/amsniffer --id "$@" --merger 127.0.0.1:7400 --controller 127.0.0.1:7401 --channels 1,6,11 \
    --strategy equal --cycle 30m 2>"$out/$1.err" &
}

pin() {
  curl -fsS -o /dev/null --noproxy '*' -H 'Content-Type: application/json' \
    -d "{\"radio\": \"$1\", \"channel\": 6}" http://127.0.0.1:7480/api/v1/pins
}

# A line for each process: its name, then PSS, RSS and anonymous memory in KiB.
measure_memory() {
  local pid
  for pid in $(session); do
    echo "$(<"/proc/$pid/comm") $(awk '/^Rss:/ {r=$2} /^Pss:/ {p=$2} /^Anonymous:/ {print p, r, $2}' \
      "/proc/$pid/smaps_rollup")"
  done >"$out/memory"
}

start_air
build_box
start_dropbear
ip link set hwsim0 up
tcpdump -Z root -i hwsim0 -s 256 -U --immediate-mode -w /run/air.pcap 2>"$out/air.err" &
air=$!
await logged air listening
mark air
# Emulated processors stall for seconds, and a copy that misses the hold is recorded again.
scripts/merger --hold 10s --write /run/merged.pcapng 2>"$out/merger.err" &
merger=$!
scripts/amcontroller --merger 127.0.0.1:7400 --cycle 6s --min-dwell 1500ms --period 10s 2>"$out/controller.err" &
start_sniffer local --interface wlan4
local_sniffer=$!
start_sniffer remote --remote root@192.0.2.2 --interface wlan5 --ssh-option '-F /dev/null' \
  --ssh-option IdentityFile=/run/key --ssh-option UserKnownHostsFile=/run/known_hosts
remote_sniffer=$!
await logged controller 'Radio .* joined' 2
mark joined
await both_hop

# What each radio hears by itself shows where it was, and when.
tcpdump -Z root -i wlan4 -s 256 -U --immediate-mode -w /run/local.pcap 2>"$out/witness4.err" &
witnesses=($!)
ip netns exec box tcpdump -Z root -i wlan5 -s 256 -U --immediate-mode -w /run/remote.pcap 2>"$out/witness5.err" &
witnesses+=($!)
await logged witness4 listening
await logged witness5 listening
mark hopping
# The shortest visit hears 15 beacons, so each radio has come back to each channel.
for radio in local remote; do
  for mhz in 2412 2437 2462; do await has_beacons $radio $mhz 30; done
done
pin local
pin remote
# Hopping also brings both to channel 6. The second plan from here is sure to have begun after the pins.
plans=$(grep -c 'Planned zone' "$out/controller.err")
await logged controller 'Planned zone' $((plans + 2))
await both_follow
await tuned 6
mark pinned
# These beacons take longer than a cycle, so a radio that still hopped would show.
local_beacons=$(beacons local 2437) remote_beacons=$(beacons remote 2437)
await has_beacons local 2437 $((local_beacons + 70))
await has_beacons remote 2437 $((remote_beacons + 70))
kill "${witnesses[@]}"
wait "${witnesses[@]}"
measure_memory

for pid in $(session); do
  if [[ $(<"/proc/$pid/comm") == dropbear ]]; then kill -9 "$pid" "$listener"; fi
done
await is_empty
state server-killed
# The lost connection is the cause only until the next try, whose cause stays as long as the server is down.
await status_says server-killed 'cannot reach'
returns=$(grep -c 'captures again' "$out/remote.err" || true)
start_dropbear
await logged remote 'captures again' $((returns + 1))
mark reconnected
await_remote_frames

ip link set wire down
await only_dropbear
state link-dead
ip link set wire up
await logged remote 'captures again' $((returns + 2))
mark relinked
await_remote_frames

kill -9 "$remote_sniffer"
await is_empty
state sniffer-killed
kill "$local_sniffer" && wait "$local_sniffer"
kill "$merger" && wait "$merger"
kill "$air" && wait "$air"
cp /run/*.pcap /run/merged.pcapng "$out"
mark end
