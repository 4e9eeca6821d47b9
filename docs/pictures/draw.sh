#!/bin/sh
# Redraws the pictures in the manual. Needs pdftoppm, ImageMagick and Chromium; run it with `make pictures`.
set -eu
out=docs/pictures samples=templates/samples work=$(mktemp -d)
./receiptgen preview --listen 127.0.0.1:7879 --store examples/theme.yaml >/dev/null &
preview=$!
trap 'kill $preview; rm -r "$work"' EXIT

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
printf 'logo: %s\ntheme: {accent: "#0a7d55"}\ndays_to_pay: 14\nbank: {account: "00-00-00, 00000000"}\n' "$PWD/examples/logo.svg" >"$work/store.yaml"
page invoice 100 $samples/unpaid.json -t invoice --store "$work/store.yaml"
page packing-slip 100 $samples/unpaid.json -t packing-slip --store "$work/store.yaml"
page refund 100 $samples/refund.json --refund 2090 --store "$work/store.yaml"
page report 100 report $samples/unpaid.json $samples/refund.json --store "$work/store.yaml"
./receiptgen $samples/unpaid.json -t email --store "$work/store.yaml" -o "$work/email.html"
shoot email 640,1400 "file://$work/email.html"
shoot preview 1400,900 "http://127.0.0.1:7879/?template=invoice&format=pdf"

# The counter's page, with a printer that is off.
mkdir -p "$work/spool/queue" "$work/spool/done"
echo 'receiptgen spool 2' >"$work/spool/VERSION"
cp $samples/unpaid.json "$work/spool/done/000000000001-1.json"
cp $samples/refund.json "$work/spool/done/000000000002-2.json"
cp examples/order.json "$work/spool/queue/000000000003-3.json"
RECEIPTGEN_TOKEN=demo RECEIPTGEN_WEBHOOK_SECRET=demo timeout 15 ./receiptgen serve --listen 127.0.0.1:7880 --locale en_GB \
	--spool "$work/spool" --printer tcp://127.0.0.1:1 2>/dev/null &
sleep 2
shoot counter 500,560 http://till:demo@127.0.0.1:7880/

# The cookbook's commands run as they stand. Its pictures show each PDF's last page.
mkdir "$work/cookbook"
cp -R examples "$work/cookbook"
grep '^receiptgen ' docs/cookbook.md | (PATH=$PWD:$PATH && cd "$work/cookbook" && sh -e)
for pdf in "$work"/cookbook/*.pdf; do
	last=$(pdfinfo "$pdf" | awk '/^Pages/ {print $2}')
	pdftoppm -png -singlefile -f "$last" -scale-to 640 "$pdf" "$work/page"
	keep "cookbook/$(basename "$pdf" .pdf)"
done
