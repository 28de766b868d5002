# shellcheck shell=dash disable=SC3045,SC2317
# Runs on the monitor, given its own text, a marker, and the seconds of silence after which it ends.
# It obeys one line of standard input at a time. Standard output is tcpdump's alone; all else goes to standard error.
marker=$2 patience="-t $3" job='' dump='' bodies='' undo=''
# shellcheck disable=SC2034 # Quoted words spell a line break this way.
nl='
'
PATH=$PATH:/usr/sbin:/sbin:/usr/local/sbin:/usr/local/bin LC_ALL=C
export PATH LC_ALL

# dash cannot read with a time limit.
if ! echo | read -r -t 5 line 2>/dev/null; then
  if [ -z "${4-}" ] && command -v bash >/dev/null; then exec bash -c "$1" "$0" "$@" again; fi
  patience=''
fi
exec 3>&1 >&2

# In the background, so that a command that hangs cannot keep the end of the session from being seen.
run() {
  (
    trap 'kill -9 $!; wait; exit' TERM
    id=$1
    shift
    (exec "$@") &
    wait $!
    echo "$marker done $id $?"
  ) </dev/null 3>&- &
  job=$!
}

capture() {
  end_capture
  tcpdump "$@" </dev/null >&3 3>&- &
  dump=$!
}

capture_bodies() {
  tcpdump "$@" </dev/null >&3 2>/dev/null 3>&- &
  bodies=$!
}

end_capture() {
  [ -z "$bodies" ] || { kill -9 "$bodies" && wait "$bodies"; } 2>/dev/null
  [ -z "$dump" ] || { kill -9 "$dump" && wait "$dump"; } 2>/dev/null
  dump='' bodies=''
}

# Forgets the children that have ended, whose numbers may be given to others.
reap() {
  jobs >/dev/null
  [ -z "$job" ] || kill -0 "$job" 2>/dev/null || job=''
  [ -z "$bodies" ] || kill -0 "$bodies" 2>/dev/null || bodies=''
  [ -z "$dump" ] || kill -0 "$dump" 2>/dev/null || { dump='' && echo "$marker ended"; }
}

beat() {
  reap
  [ -z "$dump" ] || [ -z "${1-}" ] || kill -USR1 "$dump"
  echo "$marker alive"
}

finish() {
  trap '' HUP INT TERM PIPE
  exec </dev/null >/dev/null 2>&1 3>&-
  reap
  [ -z "$job" ] || { kill "$job" && wait "$job"; }
  end_capture
  eval "$undo"
  exit 0
}

trap finish HUP INT TERM PIPE
echo "$marker ready"
# shellcheck disable=SC2086,SC2229 # $patience is an option and its value, or nothing.
while IFS='' read -r $patience line; do eval "$line"; done
finish
