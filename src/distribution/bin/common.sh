# Sourced by the scripts beside it, which set $home to the unpacked archive. Finds Java as $java.
if [ -n "${JAVA_HOME:-}" ]; then
  java="$JAVA_HOME/bin/java"
  missing="JAVA_HOME is $JAVA_HOME, which has no bin/java"
else
  java=java
  missing="there is no java on the PATH"
fi
if ! command -v "$java" >/dev/null; then
  echo "$(basename "$0"): $missing; set JAVA_HOME to a JDK of version 17 or later" >&2
  exit 2
fi
sandbox_classpath="$home/sandbox/ais-gateway-sandbox.jar:$home/sandbox/lib/*"
