#!/bin/sh
# Copies the licence texts of Go, and of each module that the binary links, into the folder $1. `make dist` runs it.
set -eu
{
	echo "go $(go env GOROOT)"
	go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/receiptgen | sort -u
} | while read -r module dir; do
	texts=$(cd "$dir" && find . -maxdepth 2 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) ! -name '*.go')
	if [ -z "$texts" ]; then
		echo "$module has no licence text" >&2
		exit 1
	fi
	for text in $texts; do
		mkdir -p "$1/$module/$(dirname "$text")"
		cat "$dir/$text" >"$1/$module/$text"
	done
done
