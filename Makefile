# Needs Go, Node and make; `make help` lists the targets.

VERSION   ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
PKG       ?= ./...
BENCH     ?= .
FUZZTIME  ?= 30s

LINTER_VERSION := v2.15.0
LINTER         ?= bin/$(LINTER_VERSION)/golangci-lint

BINARY  := bin/sislab
ECHARTS := static/vendor/echarts.min.js
NPM     := node_modules/.installed
LINK     = -s -w -X main.release=$(VERSION)
E2E      = CHROMIUM="$$(sh .ci/chromium)" npx playwright test -c web/e2e

# With empty caches most of the time goes to compiling, so the tools get room to
# collect garbage rarely, and leave out what only a debugger reads. The tests themselves get no room.
ROOMY  := GOGC=400 GOMEMLIMIT=3GiB GOFLAGS="$$(go env GOFLAGS) -gcflags=all=-dwarf=false"
GOTEST := $(ROOMY) go test -vet=off -exec 'env -u GOGC -u GOMEMLIMIT'

.PHONY: help run build install vendor dist clean test lint lint-go lint-js \
	test-go test-browser test-dist test-slow chromium bench fuzz baseline pins openapi

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-14s %s\n", $$1, $$2 }' Makefile

run: build ## start the dashboard; ARGS go to `sislab serve`
	@$(BINARY) serve $(ARGS)

build: $(ECHARTS) ## build bin/sislab, which needs no internet
	$(ROOMY) go build -ldflags '$(LINK)' -o $(BINARY) ./cmd/sislab

install: $(ECHARTS) ## install sislab in GOBIN
	$(ROOMY) go install -ldflags '$(LINK)' ./cmd/sislab
	@echo "Installed $$(go list -f '{{.Target}}' ./cmd/sislab)"

dist: $(ECHARTS) ## pack an archive for each of PLATFORMS in dist/
	sh .ci/dist '$(VERSION)' $(PLATFORMS)

vendor: $(ECHARTS) ## copy the pinned ECharts to where the binary embeds it from

$(ECHARTS): $(NPM)
	cp node_modules/echarts/dist/echarts.min.js $@

$(NPM): package-lock.json
	cmp -s $< $@ || npm ci --ignore-scripts --no-audit --no-fund
	@cp $< $@

# The checks run side by side, so that one compiles while another waits. They
# start after the build, whose compiled packages they would else each redo.
test: ## run every check: linters, types, Go tests and browser tests
	@$(MAKE) -j4 $(if $(filter output-sync,$(.FEATURES)),--output-sync=line) --no-print-directory \
		lint-js test-browser test-go lint-go

lint: lint-js lint-go ## run only the linters and the type check

lint-js: $(NPM)
	npx oxlint --deny-warnings
	npx tsc

lint-go: $(LINTER) | build
	@files=$$(gofmt -l cmd server sim static theory web); [ -z "$$files" ] || { echo "Run gofmt -w on" $$files; exit 1; }
	$(ROOMY) nice $(LINTER) run --allow-parallel-runners $(PKG)

# Most of its code is linters that we leave off, and compiles faster unoptimized.
bin/$(LINTER_VERSION)/golangci-lint: | build
	GOBIN='$(abspath $(@D))' $(ROOMY) nice go install -ldflags '-s -w' -gcflags 'github.com/...=-N -l -dwarf=false' \
		github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)

# The race detector slows simulations, so tests are -short under it, and those
# that heed that run again in full. The packages in SERIAL start no goroutine.
# The linter does go vet's part.
SERIAL := ^sislab/(web|sim/(sis|lab|measure|internal|param|network))
test-go: | build ## run only the Go tests
	$(GOTEST) -race -short $$(go list ./... | grep -Ev '$(SERIAL)')
	$(GOTEST) ./sim/... ./theory/... ./web/... $$(grep -rl 'testing.Short()' ./cmd ./server | xargs -n1 dirname | sort -u)

test-browser: build chromium ## run only the browser tests; ARGS go to Playwright
	SISLAB_BIN='$(abspath $(BINARY))' $(E2E) $(ARGS)

chromium: $(NPM)
	@sh .ci/chromium install

test-dist: $(ECHARTS) chromium ## run the main browser test on this machine's archive, unpacked elsewhere
	sh .ci/dist '$(VERSION)' "$$(go env GOOS)/$$(go env GOARCH)"
	dir=$$(mktemp -d) && trap 'rm -r "$$dir"' EXIT && \
		tar -xzf "dist/sislab-$(VERSION)-$$(go env GOOS)-$$(go env GOARCH).tar.gz" -C "$$dir" --strip-components 1 && \
		SISLAB_BIN="$$dir/sislab" $(E2E) --grep @main

test-slow: ## run the long validations too
	go test -tags slow -timeout 0 $(PKG)

bench: ## run the benchmarks in PKG that match BENCH, one at a time
	go test -p 1 -run '^$$' -bench '$(BENCH)' -timeout 0 $(PKG) $(ARGS)

fuzz: ## run each fuzz target in PKG for FUZZTIME
	@set -e; for pkg in $$(go list $(PKG)); do for target in $$(go test -list '^Fuzz' $$pkg | grep '^Fuzz'); do \
		go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) $$pkg; done; done

baseline: ## at a release, record its interfaces; refuses if any released one has broken
	$(GOTEST) -count 1 ./cmd/sislab -run '^TestReleasedInterfacesStillHold$$' -renew-baseline

pins: ## pin the numbers of new studies, and of all once study.EngineVersion has risen
	$(GOTEST) -count 1 ./sim/study -run '^TestNumbersChangeOnlyWithTheEngineVersion$$' -renew-pins

openapi: ## bring docs/openapi.json up to date with the tables of methods, dynamics and theories
	$(GOTEST) -count 1 ./server -run '^TestOpenAPIFollowsTheTables$$' -renew-openapi

clean: ## remove what was built or installed here
	rm -rf bin dist node_modules web/e2e/test-results $(ECHARTS)
