# Runs the parts of a script side by side. setup.sh sources this file.

background_jobs=

# in_background COMMAND...: it cannot ask for a password, so apt belongs in the foreground.
in_background() {
  trap stop_background EXIT
  # A process group of its own lets the job be stopped with all that it has started.
  set -m
  (
    set +m
    background_jobs=
    "$@"
  ) </dev/null &
  set +m
  background_jobs+=" $!"
}

# Ends the script if a job has failed.
wait_for_background() {
  local job
  for job in $background_jobs; do
    wait "$job" || fail "a step that ran in the background has failed; its message is above"
  done
  background_jobs=
}

stop_background() {
  local job
  for job in $background_jobs; do kill -- "-$job" 2>/dev/null || true; done
}
