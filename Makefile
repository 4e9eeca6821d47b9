VERSION ?= 0.4.0
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
FUZZTIME ?= 1m
CLDR := 42
BUILD = CGO_ENABLED=0 go build -trimpath -ldflags '-s -w -X github.com/receiptgen/receiptgen/cmd/receiptgen/internal/cli.version=$(VERSION)'

.PHONY: build test lint golden fuzz bench dist locales profiles peers pictures

build:
	$(BUILD) -o receiptgen ./cmd/receiptgen

test:
	go test $(TESTFLAGS) ./...

lint:
	go vet ./...
	golangci-lint run

# Rewrites the precut fonts first, since the golden PDFs hold them.
golden:
	UPDATE_GOLDEN=1 go test -count=1 ./render/internal/pdfout
	UPDATE_GOLDEN=1 go test -count=1 ./golden ./cmd/receiptgen/internal/fields ./render/internal/einvoice

fuzz:
	set -e; for file in $$(git grep -l '^func Fuzz' -- '*_test.go'); do \
		for target in $$(grep -o '^func Fuzz[A-Za-z]*' $$file | cut -c6-); do \
			go test ./$$(dirname $$file) -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 2s; \
		done; \
	done

bench: build
	-$(MAKE) peers
	go test ./internal/testkit/bench -run '^$$' -bench 'WholeWay|Unit' -cpu 1 -benchtime 3s -benchmem
	-node internal/testkit/bench/receiptline.js
	go test ./internal/testkit/bench ./builder/coupon -run '^$$' -bench 'Lines|Quantity' -cpu 1 -benchtime 3s -benchmem
	RECEIPTGEN=$(CURDIR)/receiptgen go test ./internal/testkit/bench -run '^$$' -bench 'Waits|Process|TwoCores|Memory' -benchtime 3s

dist:
	rm -rf dist
	set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*}; arch=$${platform#*/}; name=receiptgen-$(VERSION)-$$os-$$arch; \
		GOOS=$$os GOARCH=$$arch $(BUILD) -o dist/$$name/ ./cmd/receiptgen; \
		cp -R README.md CHANGELOG.md CONTRIBUTING.md NOTICE.md docs examples dist/$$name; \
		mkdir -p dist/$$name/builder/internal/plugin; cp -R builder/internal/plugin/rules dist/$$name/builder/internal/plugin; \
		GOOS=$$os GOARCH=$$arch sh cmd/receiptgen/licences.sh dist/$$name/licences; \
		tar -C dist -czf dist/$$name.tar.gz $$name; rm -r dist/$$name; \
	done

locales:
	npm install --silent --no-save --legacy-peer-deps --prefix . cldr-subdivisions-full@48.2.0 \
		$(foreach part,core dates-full numbers-full localenames-full,cldr-$(part)@$(CLDR))
	go run ./internal/locale/gencldr node_modules internal/locale/data

# Other projects' encoders and PDF reader, which tests and benchmarks run beside ours.
peers:
	npm install --silent --no-save --prefix . @point-of-sale/receipt-printer-encoder@4.0.1 receiptline@4.0.4 pdfjs-dist@4.10.38 bootstrap@5.3.3

profiles: peers
	node internal/profile/generate.mjs node_modules > internal/profile/profiles.tsv

pictures: build
	sh docs/pictures/draw.sh
