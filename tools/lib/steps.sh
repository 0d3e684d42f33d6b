# shellcheck shell=bash
# Runs the steps of a check and sums them up. Each step has an id, which names its log.
LOGS=${LOGS:-build/logs}
MOST_QUOTED=12
# How GoogleTest, the sanitizers, Node, Playwright, the desktop's test, compilers and linters name a failure.
FAILURE='^\[  FAILED  \]|^SUMMARY: |^ *✖ |^ +[0-9]+\) .* › |^ +[A-Za-z]*Error: |^FAILED: |[: ] error[: ]|^\[warn\]|SC[0-9]{4}'

mkdir -p "$LOGS"
outcomes=()
failed_logs=()

# record ID NAME STATUS STARTED
record() {
  local outcome=passed
  (($3 == 0)) || outcome=FAILED failed_logs+=("$LOGS/$1.log")
  outcomes+=("$outcome $((SECONDS - $4))s  $2")
}

# step ID NAME COMMAND...
step() {
  local started=$SECONDS status=0
  say "$2"
  "${@:3}" 2>&1 | tee "$LOGS/$1.log" || status=1
  record "$1" "$2" $status $started
}

# start_in_idle_time ID COMMAND...: the command takes only the time that the other steps leave the cores idle.
start_in_idle_time() {
  nice -n 19 "${@:2}" >"$LOGS/$1.log" 2>&1 &
}

# finish_step ID NAME PROCESS
finish_step() {
  local started=$SECONDS status=0
  say "$2"
  wait "$3" || status=1
  cat "$LOGS/$1.log"
  record "$1" "$2" $status $started
}

# What failed comes last, since the end of a long output is often all that is read or kept.
sum_up() {
  local log
  say "Summary, ${SECONDS}s in all"
  printf '%s\n' "${outcomes[@]}"
  ((${#failed_logs[@]} > 0)) || return 0
  for log in "${failed_logs[@]}"; do
    printf '\nFrom %s:\n' "$log"
    { grep -aE "$FAILURE" "$log" || tail -n $MOST_QUOTED "$log"; } |
      awk -v most=$MOST_QUOTED '!seen[$0]++ && ++quoted <= most { print substr($0, 1, 200) }'
  done
  return 1
}
