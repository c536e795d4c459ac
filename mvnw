#!/bin/sh
# Runs the pinned Maven, fetching it on first use: through an installed `mvn` where there is one,
# which honours a company's mirror, and otherwise from Apache's download archive.
set -eu

version=3.9.16
sha512=831a8591fe20c8243b1dbe7d71e3244f31d1665b0804b2e825e38cbbe5ce0cafb8338851f90780735568773e0a6cd07bbec107cda0b896b008b861075358b6f6
cache="${MAVEN_USER_HOME:-$HOME/.m2}/wrapper"
home="$cache/apache-maven-$version"

fail() {
  echo "mvnw: $1" >&2
  exit 1
}

fetch_with_maven() {
  (cd "$work" && mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
    "-Dartifact=org.apache.maven:apache-maven:$version:tar.gz:bin" "-DoutputDirectory=$work") >&2
}

fetch_from_apache() {
  url="https://archive.apache.org/dist/maven/maven-3/$version/binaries/apache-maven-$version-bin.tar.gz"
  if command -v curl >/dev/null 2>&1; then
    curl -fsSL -o "$archive" "$url"
  else
    wget -q -O "$archive" "$url"
  fi
}

checksum() {
  if command -v sha512sum >/dev/null 2>&1; then sha512sum "$1"; else shasum -a 512 "$1"; fi | cut -d ' ' -f 1
}

if [ ! -x "$home/bin/mvn" ]; then
  echo "mvnw: fetching Maven $version" >&2
  mkdir -p "$cache"
  work=$(mktemp -d "$cache/fetch.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  archive="$work/apache-maven-$version-bin.tar.gz"
  if command -v mvn >/dev/null 2>&1; then
    fetch_with_maven || fail "the installed mvn could not fetch Maven $version; check its mirror settings"
  else
    fetch_from_apache || fail "could not download Maven $version; install any mvn, or curl or wget, and try again"
  fi
  [ "$(checksum "$archive")" = "$sha512" ] || fail "the Maven $version archive has the wrong checksum"
  tar -xzf "$archive" -C "$work"
  [ -d "$home" ] || mv "$work/apache-maven-$version" "$home"
  rm -rf "$work"
fi

cd "$(dirname "$0")"
exec "$home/bin/mvn" "$@"
