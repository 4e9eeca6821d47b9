#!/bin/sh
# Redraws the pictures in the manual. Needs pdftoppm, ImageMagick and Chromium; run it with `make pictures`.
set -eu
out=docs/pictures samples=templates/samples work=$(mktemp -d)
./receiptgen preview --listen 127.0.0.1:7879 --store examples/store.yaml >/dev/null &
trap 'kill $!; rm -r "$work"' EXIT

keep() { convert "$work/page.png" -bordercolor '#d9dde3' -border 1 +dither -colors 255 -strip "$out/$1.png"; }
page() {
	name=$1 dpi=$2
	shift 2
	./receiptgen "$@" -o "$work/page.pdf"
	pdftoppm -png -singlefile -r "$dpi" "$work/page.pdf" "$work/page"
	keep "$name"
}
shoot() {
	[ "$(id -u)" = 0 ] && sandbox=--no-sandbox || sandbox=
	chromium --headless $sandbox --disable-gpu --disable-background-networking --disable-component-update --hide-scrollbars \
		--disable-features=IsolateSandboxedIframes --window-size="$2" --screenshot="$work/page.png" "$3" 2>/dev/null
	keep "$1"
}

page receipt 150 examples/order.json --store examples/store.yaml
page gift 150 examples/order.json --store examples/store.yaml -t gift
page kitchen 150 examples/order.json -t kitchen
page scripts 150 $samples/other-scripts.json
page right-to-left 150 $samples/right-to-left.json
page invoice 100 $samples/unpaid.json -t invoice
page packing-slip 100 $samples/unpaid.json -t packing-slip
page refund 100 $samples/refund.json -t refund
./receiptgen $samples/unpaid.json -t email -o "$work/email.html"
shoot email 640,1180 "file://$work/email.html"
shoot preview 1280,1000 http://127.0.0.1:7879/
