# Shared by demo/run and demo/bench, which set $root first.

# Whether a module was built after every source last changed.
is_built() {
  local built="$root/$1/target/class-path"
  [[ -f $built && -f $root/$1/target/${1##*/}.jar ]] || return 1
  [[ -z $(find "$root"/{pom.xml,filter,agent,admin-war,demo/pom.xml,demo/samples/{shop,blog,boot,launcher},"$1"} \
    \( -name target -o -name test \) -prune -o -type f -newer "$built" -print -quit) ]]
}

# run MODULE MAIN_CLASS ARGUMENT...: builds the module if need be, and becomes its program,
# with any $java_options.
run() {
  local module=$1 main=$2
  shift 2
  if [[ " $* " == *" --help "* ]]; then
    exec cat "$root/$module/usage.txt"
  fi
  # These programs bring their own store, and must never reach one that this shell is set up for.
  for name in $(compgen -e SITEGATE_ || true); do
    unset "$name"
  done
  if ! is_built "$module"; then
    command -v mvn >/dev/null || { echo "Maven is needed to build Sitegate, but mvn is not on PATH." >&2; exit 1; }
    echo "Building Sitegate. The first time, that downloads its libraries and takes a few minutes." >&2
    (cd "$root" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -pl "$module" -am package) >&2
  fi
  exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" ${java_options[@]+"${java_options[@]}"} -Ddemo.root="$root" \
    -cp "$root/$module/target/${module##*/}.jar:$(cat "$root/$module/target/class-path")" "$main" "$@"
}
