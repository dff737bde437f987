#!/bin/bash
# bindings.sh [cpp|go|python|julia]...: tests the bindings, from outside the checkout.
set -euo pipefail
# shellcheck source=.ci/common.sh
source .ci/common.sh
need_packages g++ git golang-go
install_and_leave

bindings=$root/bindings

check_cpp() {
  read -ra flags <<<"$(pkg-config --cflags --libs steinercut)"
  c++ -std=c++17 -Wall -Wextra -Werror -I"$root/ctests" "$bindings/cpp/cases.cpp" "${flags[@]}" -o cases
  LD_LIBRARY_PATH=$prefix/lib ./cases <"$bindings/cases.txt" >log || fail "$(tail -n 2 log)"
  tail -n 1 log
}

check_go() {
  # Go's cache does not see the C header, but does see these flags.
  CGO_CFLAGS="-O2 -DHEADER=$(cksum <"$prefix/include/steinercut.h" | cut -d ' ' -f 1)"
  export CGO_CFLAGS LD_LIBRARY_PATH=$prefix/lib
  [[ -z $(gofmt -l "$bindings/go") ]] || fail "run gofmt -w bindings/go"
  cp -r "$bindings/go" "$bindings/cases.txt" .
  (cd go && go vet ./... && GODEBUG=cgocheck=2 go test -race -count=1 ./...)

  mkdir user && cd user
  cp "$bindings/go/example/main.go" .
  go mod init user
  go mod edit -require steinercut@v0.0.0 -replace "steinercut=$bindings/go"
  [[ $(go run .) == '5 [2 3] [1 3]' ]] || fail "a Go module that uses ours is wrong"
}

check_python() {
  need_tools
  local project=$bindings/python
  # An sdist's files all have one old date, so Cargo would take an earlier build for theirs.
  unoptimised cargo clean --quiet --release --manifest-path "$root/Cargo.toml" -p steinercut
  # This builds the sdist, and the wheel from that.
  unoptimised "$tools/bin/python" -m build --no-isolation --outdir dist "$project"
  "$tools/bin/pip" install --quiet --no-deps --target from-wheel dist/*.whl
  PYTHONPATH=$PWD/from-wheel "$tools/bin/pytest" --quiet -p no:cacheprovider "$project/tests"

  unoptimised "$tools/bin/pip" install --quiet --no-deps --target from-git \
    "git+file://$root#subdirectory=bindings/python"
  PYTHONPATH=$PWD/from-git "$tools/bin/python" -m doctest "$project/README.md"
}

# Sets $julia to the one on the path, or else installs the oldest that the binding supports. That
# build warns of its CHOLMOD, which the binding does not use.
find_julia() {
  julia=$(command -v julia) && return
  julia=$root/target/ci-julia/bin/julia
  [[ -x $julia ]] && return
  command -v micromamba >/dev/null || return
  micromamba create --quiet --yes --prefix "$root/target/ci-julia" --override-channels \
    --channel conda-forge julia=1.10 || fail "Julia could not be installed"
}

check_julia() {
  need_tools
  cp -r "$bindings/julia" "$bindings/cases.txt" .
  (cd julia && "$tools/bin/fatou" lint . && "$tools/bin/fatou" format --check --exclude src/raw.jl .)

  # The linter passes over a file whose names it cannot resolve, so see that it reads each one.
  cp -r julia planted
  rm planted/test/runtests.jl
  for file in planted/*/*.jl; do echo 'planted() = no_such_name' >>"$file"; done
  (cd planted && ! "$tools/bin/fatou" lint --output concise . >../findings 2>&1)
  for file in planted/*/*.jl; do
    grep -q "${file#planted/}.*no_such_name" findings || fail "fatou does not check the names in $file"
  done

  if ! find_julia; then
    echo "neither julia nor micromamba is on the path, so the Julia tests were not run"
    return
  fi
  # graphs.jl is left out, as it needs a package from Julia's registry.
  JULIA_DEPOT_PATH=$PWD/depot: STEINERCUT_LIBRARY=$prefix/lib/libsteinercut.so \
    "$julia" --startup-file=no --threads=2 --project=julia \
    -e 'foreach(include, ARGS)' julia/test/{cases,interface}.jl
}

(($#)) || set -- cpp go python julia
# Most steps use one core, so the languages run side by side.
declare -A jobs
for language; do
  mkdir "$language"
  (cd "$language"; "check_$language") >"$language.log" 2>&1 &
  jobs[$language]=$!
done
failed=()
for language; do
  wait "${jobs[$language]}" || failed+=("$language")
  echo "== $language"
  cat "$language.log"
done
((${#failed[@]} == 0)) || fail "these failed: ${failed[*]}"
