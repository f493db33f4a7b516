# Shared by demo/run and demo/bench, which set $root first.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# Builds a module, and those that it needs, unless its jar is newer than every source.
build_if_stale() {
  local module=$1
  local jar="$root/$module/target/${module##*/}.jar"
  if [[ -f $jar && -f $root/$module/target/class-path ]] &&
    [[ -z $(find "$root" \( -name target -o -name .git -o -name test -o -name data -o -name tests \) -prune -o \
      \( -path '*/src/main/*' -o -name pom.xml \) -newer "$jar" -print -quit) ]]; then
    return
  fi
  command -v mvn >/dev/null || { echo "Maven is needed to build Sitegate, but mvn is not on PATH." >&2; exit 1; }
  echo "Building Sitegate. The first time, that downloads its libraries and takes a few minutes." >&2
  (cd "$root" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -pl "$module" -am package) >&2
  touch "$jar"
}
