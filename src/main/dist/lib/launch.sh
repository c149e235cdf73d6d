# shellcheck shell=sh disable=SC2154
# Starts the command line, for ./berth and for bin/berth. They set:
#   berth_home  the folder that has examples/
#   berth_app   the packaged service, whose jars the command line shares
#   berth_lib   the folder that has embedded/ and natives/

cache=${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/berth

# Java decodes arguments and file names by the locale, and falls back on ASCII if the one named is not installed.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX | *[Uu][Tt][Ff]*8*) export LC_ALL=C.UTF-8 ;;
esac

fail() {
  printf '%s\n' "$1" >&2
  exit 4
}

find_java() {
  if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at Java 17 or later."
  else
    java=$(command -v java) || fail "Java was not found. Install Java 17 or later, or set JAVA_HOME."
  fi
  case $berth_home in *:*) fail "Java cannot run from $berth_home. Move Berth to a path without a colon." ;; esac
}

check_java() {
  version=$("$java" -version 2>&1 | sed -n 's/.* version "\(1\.\)\{0,1\}\([0-9][0-9]*\).*/\2/p')
  [ -n "$version" ] || fail "$java does not run. Install Java 17 or later, or set JAVA_HOME."
  [ "$version" -ge 17 ] || fail "Berth needs Java 17 or later, but $java is Java $version. Install one, or set JAVA_HOME."
}

# Sets $path to the jars of the commands that use no server. Each jar more would slow their start.
short_class_path() {
  path=
  main=$berth_app/lib/main
  for jar in "$berth_app"/app/*.jar "$main"/info.picocli.* "$main"/*.jackson-core-* "$main"/de.siegmar.* \
    "$main"/org.yaml.* "$main"/com.google.ortools.* "$main"/com.google.protobuf.* "$main"/net.java.dev.jna.* \
    "$main"/org.dhatim.* "$main"/*.opczip-* "$main"/*.aalto-xml-* "$main"/*.stax2-api-* \
    "$main"/org.apache.commons.* "$main"/commons-*; do
    path=${path:+$path:}$jar
  done
}

# Keeps the classes that a few typical runs load, parsed and verified, in an archive that later runs map into memory.
share_classes() {
  draft=$1.$$
  example=$berth_home/examples/families.json
  mkdir "$draft"
  {
    train "$draft/1" solve "$example"
    train "$draft/4" solve "$berth_home/examples/long" --out "$draft/result.csv"
    train "$draft/5" solve "$berth_home/examples/graphmatching.txt" --out "$draft/result.csv"
  } &
  train "$draft/2" solve "$example" --objective max-size --json --out "$draft/result.json"
  train "$draft/3" verify "$example" --matching "$draft/result.json"
  wait
  cat "$draft"/[0-9] | sed 's/ id: [0-9]*$//' | awk '!seen[$0]++' >"$draft/classes"
  # An empty file records that this Java cannot make one.
  "$java" -Xshare:dump -XX:SharedClassListFile="$draft/classes" -XX:SharedArchiveFile="$draft/archive" -cp "$path" ||
    : >"$draft/archive"
  mv -f "$draft/archive" "$1"
  rm -rf "$draft"
}

train() {
  list=$1
  shift
  "$java" -XX:DumpLoadedClassList="$list" -XX:TieredStopAtLevel=1 -Djava.library.path="$natives" -cp "$path" \
    dev.berth.cli.Berth "$@"
}

launch() {
  short_class_path
  for natives in "$berth_lib"/natives/ortools-*; do :; done

  # What is kept in the cache holds for one Java and one build in one place.
  # shellcheck disable=SC2012
  kept=$(ls -lLi "$java" "$berth_app"/app/*.jar | cksum)
  kept=$cache/launch-${kept%% *}
  if [ -s "$kept.java" ]; then
    read -r version <"$kept.java"
  else
    check_java
    (umask 077 && mkdir -p "$cache" && echo "$version" >"$kept.java") 2>/dev/null || true
  fi

  options="-XX:-UsePerfData -Xlog:disable -Xlog:all=error:stderr"
  [ "$version" -lt 23 ] || options="$options --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow"
  collector=-XX:+UseSerialGC
  case ${1:-} in
    up | demo | serve | submit | audit | -* | '')
      path="$path:$berth_app/lib/main/*:$berth_app/lib/boot/*:$berth_lib/embedded/*"
      options="$options -Djava.util.logging.manager=org.jboss.logmanager.LogManager"
      ;;
    *)
      if [ ! -e "$kept.jsa" ] && [ -w "$cache" ]; then
        (share_classes "$kept.jsa") </dev/null >/dev/null 2>&1 || true
      fi
      ;;
  esac
  case ${1:-} in
    up) collector= ;;
    demo | serve) options="$options -XX:TieredStopAtLevel=1" ;;
    *)
      # A market is a few large arrays that live to the end. They need little room for garbage, and fewer page faults.
      options="$options -XX:MaxRAMPercentage=75"
      collector="$collector -XX:MaxNewSize=48m"
      # Most loops run once, over a whole market, so they are compiled early. Less inlining keeps each compilation short.
      options="$options -XX:Tier3BackEdgeThreshold=4000 -XX:Tier0BackedgeNotifyFreqLog=8 -XX:InlineSmallCode=500"
      # The optimising compiler would spend longer on a method that runs once for each agent than that method runs.
      options="$options -XX:Tier4InvocationThreshold=60000 -XX:Tier4MinInvocationThreshold=30000"
      options="$options -XX:Tier4CompileThreshold=2000000 -XX:Tier4BackEdgeThreshold=1500000"
      [ ! -d /sys/kernel/mm/transparent_hugepage ] || options="$options -XX:+UseTransparentHugePages"
      ;;
  esac
  # Java refuses to start with two collectors.
  case "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in *-XX:+Use*GC*) collector= ;; esac

  set -- dev.berth.cli.Berth "$@"
  [ ! -s "$kept.jsa" ] || set -- -XX:SharedArchiveFile="$kept.jsa" "$@"
  set -f
  # shellcheck disable=SC2086 # These three are lists of words.
  exec "$java" $options $collector ${JAVA_OPTS:-} -Djava.library.path="$natives" \
    -Dberth.home="$berth_home" -Dberth.app="$berth_app" -cp "$path" "$@"
}
