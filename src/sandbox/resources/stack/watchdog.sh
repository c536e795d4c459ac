# Cleans up after a JVM, however that ended. Each line on standard input replaces the list of its
# children, as SIGNAL:PID words; the input ends when the JVM does. $1 is its scratch directory.
trap '' HUP INT TERM
children=
while read -r line; do children=$line; done

for child in $children; do
  kill -s CONT "${child#*:}"
  kill -s "${child%:*}" "${child#*:}"
done
for child in $children; do
  tries=50
  while [ "$tries" -gt 0 ] && kill -s 0 "${child#*:}"; do
    tries=$((tries - 1))
    sleep 0.1
  done
  [ "$tries" -gt 0 ] || kill -s KILL "${child#*:}"
done
rm -rf "$1"
